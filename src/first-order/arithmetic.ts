// For a prover with arithmetic, each scale gets a function `measure:S` to the real numbers, and its order is theirs.
// What a built-in function computes is stated where it is called. One law for all arguments would leave no finite model.
import { valueOf } from '../builtins/values.js';
import { EQUAL } from '../logic/clauses.js';
import { compound, key, isLiteral, type Compound, type Term } from '../logic/terms.js';
import type { Decimal } from '../syntax/datatypes/decimals.js';
import { IS_INTEGER, isCall } from './calls.js';
import { below, computation, difference, exceedsRounding, measure, same } from './computations.js';
import { constantsIn } from './laws.js';
import { ISO_LESS, isInteger, isOn, scalesIn } from './orders.js';
import { NUMBERS, SCALES } from './scales.js';
import {
  and,
  equal,
  holds,
  iff,
  implies,
  junction,
  law,
  literal,
  literalsIn,
  mapAtoms,
  not,
  or,
  termsOf,
  variablesIn,
  type Sentence,
  type Statement,
} from './sentences.js';

function callsIn(sentence: Sentence): Compound[] {
  return sentence.kind === 'literal'
    ? termsOf(sentence.atom).filter(
        (term): term is Compound => typeof term === 'object' && isCall(term.symbol),
      )
    : [];
}

/** Each computation is true, so it may be added anywhere. It goes where the conditions that limit its inputs hold. */
function withComputations(sentence: Sentence, thresholds: readonly Decimal[]): Sentence {
  if ('body' in sentence) return { ...sentence, body: withComputations(sentence.body, thresholds) };
  const [kind, given] =
    sentence.kind === 'literal' ? (['and', [sentence]] as const) : [sentence.kind, sentence.parts];
  const calls = new Map(given.flatMap(callsIn).map((call) => [key(call), call]));
  const results = given.flatMap((part) =>
    part.kind === 'literal' && part.atom.symbol === EQUAL && callsIn(part).length ? part.atom.args : [],
  );
  const usesCall = (part: Sentence): boolean =>
    part.kind !== 'literal' ||
    callsIn(part).length > 0 ||
    results.some((result) => variablesIn(part).has(result as number));
  const using = given
    .filter(usesCall)
    .map((part) => (part.kind === 'literal' ? part : withComputations(part, thresholds)));
  return junction(kind, [
    ...given.filter((part) => !usesCall(part)),
    and(...[...calls.values()].map((call) => computation(call, thresholds)), junction(kind, using)),
  ]);
}

function byMeasures(atom: Compound): Sentence {
  const scale = SCALES.find(({ name }) => atom.symbol === `less:${name}`);
  if (!scale) return literal(atom);
  const [a, b] = atom.args;
  return and(isOn(scale, a), isOn(scale, b), below(measure(scale, a), measure(scale, b)));
}

/** A law about any arguments gets no computations. */
export function measured(statement: Statement, thresholds: readonly Decimal[] = []): Statement {
  const { topic, sentence } = statement;
  return {
    ...statement,
    sentence: mapAtoms(
      topic === 'types' || topic === 'excluded' ? sentence : withComputations(sentence, thresholds),
      byMeasures,
    ),
  };
}

const MOST_THRESHOLDS = 20;

/** For statements whose comparisons are lowered. */
export function withArithmetic(statements: readonly Statement[]): Statement[] {
  const symbols = new Set(
    literalsIn(statements.filter(({ topic }) => topic !== 'kinds')).map(({ atom }) => atom.symbol),
  );
  const scales = scalesIn(statements);
  const size = (term: Term): Term => measure(NUMBERS, term);
  const numbers = (a: Term, b: Term): Sentence => and(isOn(NUMBERS, a), isOn(NUMBERS, b));
  const laws = constantsIn(statements)
    .filter(isLiteral)
    .flatMap((one) =>
      scales
        .filter((scale) => scale.measure(valueOf(one)))
        .map((scale) =>
          law('measure', 0, () => same(compound(`measure:${scale.name}`, [one]), measure(scale, one))),
        ),
    );
  if (scales.includes(NUMBERS))
    laws.push(
      law('measure', 2, (a, b) =>
        implies(and(numbers(a, b), same(size(a), size(b)), iff(isInteger(a), isInteger(b))), equal(a, b)),
      ),
    );
  if (symbols.has(IS_INTEGER))
    laws.push(law('measure', 1, (a) => or(not(isInteger(a)), holds('$is_int', size(a)))));
  if (symbols.has(ISO_LESS))
    laws.push(
      law('measure', 2, (a, b) =>
        implies(
          and(numbers(a, b), exceedsRounding(difference(size(b), size(a)), [size(a), size(b)])),
          holds(ISO_LESS, a, b),
        ),
      ),
    );
  const thresholds = constantsIn(statements)
    .flatMap((one) =>
      isLiteral(one) && /^-?\d+(?:\.\d+)?$/.test(one) && one.length <= 15
        ? NUMBERS.measure(valueOf(one))!
        : [],
    )
    .slice(0, MOST_THRESHOLDS);
  return [...statements.map((one) => measured(one, thresholds)), ...laws];
}
