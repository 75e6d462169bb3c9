// The passes from translated clauses to the problems that provers get, in order.
import { valueOf } from '../builtins/values.js';
import { isLiteral } from '../logic/terms.js';
import { withArithmetic } from './arithmetic.js';
import { REFUSED, isCall, type Calls } from './calls.js';
import { isComputed } from './computations.js';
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
import { equal, junction, literalsIn, literalsOf, type Statement } from './sentences.js';
import { RELATIONSHIP, type Refusal, type Translated } from './translation.js';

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

/** The axioms of an order are not true of `NaN`, nor is arithmetic of `INF`. Only a cast makes them unwritten. */
const isEndless = (constant: string): boolean => isLiteral(constant) && typeof valueOf(constant) === 'number';

/** A statement's literals exist, though all else in it may have no bearing. That matters if they are not finite, or the domain is limited. */
function roomFor({ role, at, literals = [] }: Statement, isLimited: boolean): Statement[] {
  const parts = literals.filter((one) => isLimited || isEndless(one)).map((one) => equal(one, one));
  return parts.length
    ? [{ role: role === 'clause' ? role : 'law', at, topic: 'room', sentence: junction('and', parts) }]
    : [];
}

/** Without the laws of library predicates that only plain calls reach, since those are unfolded. */
export function withNeededLaws(statements: readonly Statement[]): readonly Statement[] {
  if (!statements.some(({ defines }) => defines)) return statements;
  const own = statements.filter(({ role }) => role !== 'law');
  const written = new Set(constantsIn(own));
  const openArities = new Set(
    literalsIn(own).flatMap(({ atom: { symbol, args } }) => {
      const place = [RELATIONSHIP, 'prdtupterm'].indexOf(symbol);
      return place < 0 || typeof args[place] === 'string' ? [] : args.length - place - 1;
    }),
  );
  return statements.filter(
    ({ defines }) => !defines || written.has(defines.name) || openArities.has(defines.arity),
  );
}

export function select(statements: readonly Statement[]): Selection {
  const given = withNeededLaws(statements);
  const folding = new Folding(given);
  const all = folding.foldsClasses ? [...given, ...subclassLaws(given)] : unfolded(given);
  const folded = relevant(folding.apply(all));
  const stays = folding.canKeepApart(folded, hasBuiltins(folded));
  const kept = stays ? folded : relevant(unfolded(given));
  const isLimited = !canGrow(kept);
  return {
    statements: [
      ...kept.filter((statement) => !refusalsIn(statement).length),
      ...given.flatMap((statement) => roomFor(statement, isLimited)),
    ],
    folding: stays ? folding : undefined,
    refusals: kept.flatMap(refusalsIn),
  };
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
  const casts = functionTermsIn(evaluated).some(({ symbol }) => /^value:xs:(?:double|float)$/.test(symbol));
  if (casts || constantsIn([...given, ...evaluated]).some(isEndless))
    return { statements: withLaws([...evaluated, ...extra], true), logic: 'plain', own: evaluated };
  const own = lowerComparisons(evaluated);
  const typed = [...own, ...lowerComparisons(extra), ...typeLaws(evaluated)];
  const kinds = [...typed, ...kindLaws(typed)];
  return logic === 'arithmetic' && scalesIn(typed).length
    ? { statements: withLaws(withArithmetic(kinds), true), logic, own }
    : { statements: withLaws([...kinds, ...orderLaws(typed)], true), logic: 'plain', own };
}
