// The passes from translated clauses to the problems that provers get, in order.
import { valueOf } from '../builtins/values.js';
import { isComputed, withArithmetic } from './arithmetic.js';
import { REFUSED, isCall, isLiteral, type Calls } from './calls.js';
import { evaluateGround, evaluatedFacts } from './evaluation.js';
import { Folding, objectifyAll } from './folding.js';
import { canGrow, isEquation } from './growth.js';
import {
  bagLaws,
  classLaws,
  constantsIn,
  constructorLaws,
  functionTermsIn,
  literalLaws,
  subclassLaws,
} from './laws.js';
import { isConstructor } from './library.js';
import { kindLaws, lowerComparisons, orderLaws, scalesIn, typeLaws } from './orders.js';
import { relevant } from './relevance.js';
import { equal, junction, law, literalsIn, literalsOf, type Statement } from './sentences.js';
import type { Refusal, Translated } from './translation.js';

export interface Selection {
  /** What bears on the result, with the laws of PSOA. */
  readonly statements: readonly Statement[];
  readonly folding?: Folding;
  /** What bears on it too, but is not first-order. The statements are without its clauses. */
  readonly refusals: readonly Refusal[];
}

/** Then a prover's model is only a candidate, which must be checked. */
export function hasBuiltins(statements: readonly Statement[]): boolean {
  return (
    literalsIn(statements).some(({ atom }) => isCall(atom.symbol)) ||
    (hasEquations(statements) && functionTermsIn(statements).some(isConstructor))
  );
}

function hasEquations(statements: readonly Statement[]): boolean {
  return literalsIn(statements).some(isEquation);
}

export function refusalsIn(statement: Statement & Partial<Translated>): Refusal[] {
  if (!statement.refusals?.size) return [];
  return literalsOf(statement.sentence).flatMap(({ atom }) =>
    atom.symbol.startsWith(REFUSED) ? statement.refusals!.get(atom.symbol)! : [],
  );
}

/** The paper's encoding, with its laws. */
export function unfolded(given: readonly Statement[]): Statement[] {
  const statements = objectifyAll(given);
  return [...statements, ...subclassLaws(statements), ...classLaws(statements)];
}

export function select(given: readonly Statement[]): Selection {
  const folding = new Folding(given);
  const all = folding.foldsClasses ? [...given, ...subclassLaws(given)] : unfolded(given);
  const folded = relevant(folding.apply(all));
  const stays = folding.canKeepApart(folded, hasBuiltins(folded));
  const kept = stays ? folded : relevant(unfolded(given));
  // Where the size of the domain is limited, each literal takes room.
  const literals = canGrow(kept) ? [] : [...new Set(given.flatMap((statement) => statement.literals ?? []))];
  if (literals.length > 1)
    kept.push(
      law('room', 0, () =>
        junction(
          'and',
          literals.map((one) => equal(one, one)),
        ),
      ),
    );
  return {
    statements: kept.filter((statement) => !refusalsIn(statement).length),
    folding: stays ? folding : undefined,
    refusals: kept.flatMap(refusalsIn),
  };
}

/** The axioms of an order are not true of `NaN`, nor is arithmetic of `INF`. */
function isFinite(statements: readonly Statement[]): boolean {
  return constantsIn(statements).every((one) => !isLiteral(one) || typeof valueOf(one) !== 'number');
}

export interface Problem {
  readonly statements: readonly Statement[];
  readonly logic: 'plain' | 'arithmetic';
  /** The selected statements, in the problem's own symbols for built-ins. */
  readonly own: readonly Statement[];
}

function withLaws(statements: readonly Statement[], computes: boolean): Statement[] {
  const all = [...statements, ...bagLaws(statements, computes || hasEquations(statements))];
  return computes || hasEquations(all) ? [...all, ...literalLaws(all)] : all;
}

/** A problem for models has no laws that would make them large or infinite. There may be no arithmetic to use. */
export async function problemOf(
  given: readonly Statement[],
  logic: Problem['logic'],
  purpose: 'proof' | 'model',
  calls: Calls,
): Promise<Problem> {
  if (!hasBuiltins(given)) return { statements: withLaws(given, false), logic: 'plain', own: given };
  const evaluated = await calls.settle(() => evaluateGround(given, calls));
  const isWanted = (symbol: string): boolean =>
    !(purpose === 'model' && symbol.startsWith('value:')) && !(logic === 'arithmetic' && isComputed(symbol));
  const facts = await calls.settle(() => evaluatedFacts(evaluated, calls, isWanted, purpose === 'proof'));
  const extra = [...facts, ...(purpose === 'proof' ? constructorLaws(evaluated) : [])];
  if (!isFinite([...given, ...evaluated, ...facts]))
    return { statements: withLaws([...evaluated, ...extra], true), logic: 'plain', own: evaluated };
  const own = lowerComparisons(evaluated);
  const typed = [...own, ...lowerComparisons(extra), ...typeLaws(evaluated)];
  const kinds = [...typed, ...kindLaws(typed)];
  return logic === 'arithmetic' && scalesIn(typed).length
    ? { statements: withLaws(withArithmetic(kinds), true), logic, own }
    : { statements: withLaws([...kinds, ...orderLaws(typed)], true), logic: 'plain', own };
}
