// For a prover with arithmetic, each scale gets a function `measure:S` to the real numbers, and its order is theirs.
// What a built-in function computes is stated where it is called. One law for all arguments would leave no finite model.
import { valueOf } from '../builtins/values.js';
import { EQUAL } from '../logic/clauses.js';
import { compound, key, type Compound, type Term } from '../logic/terms.js';
import { digitsOf, plainText, scaled, type Decimal } from '../syntax/datatypes/decimals.js';
import { IS_INTEGER, builtinOf, isCall, isLiteral } from './calls.js';
import { constantsIn } from './laws.js';
import { ISO_LESS, isInteger, isOn, lowered, scalesIn } from './orders.js';
import { NUMBERS, SCALES, type Scale } from './scales.js';
import {
  TRUE,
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
} from './sentences.js';
import type { Sentence, Statement } from './sentences.js';

/** A real constant is this and its digits. The other symbols of arithmetic are TPTP's, and `$equal`. */
export const REAL = '$real ';

const real = (value: Decimal): Term => compound(REAL + plainText(digitsOf(value)), []);
const operation =
  (symbol: string) =>
  (a: Term, b: Term): Term =>
    compound(symbol, [a, b]);
const [sum, difference, product] = ['$sum', '$difference', '$product'].map(operation);
const relation =
  (symbol: string) =>
  (a: Term, b: Term): Sentence =>
    holds(symbol, a, b);
const [below, atMost, same] = ['$less', '$lesseq', '$equal'].map(relation);
const ZERO = real(scaled(0n));

function measure(scale: Scale, term: Term): Term {
  const known = isLiteral(term) && scale.measure(valueOf(term));
  return known ? real(known) : compound(`measure:${scale.name}`, [term]);
}

/** Whether `amount` exceeds any error that rounding `terms` to doubles can make. */
function exceedsRounding(amount: Term, terms: readonly Term[]): Sentence {
  const sums = terms.reduce<Term[]>(
    (partial, term) => partial.flatMap((one) => [sum(one, term), difference(one, term)]),
    [real(scaled(1n, -15))],
  );
  return and(...sums.map((size) => below(product(real(scaled(1n, -15)), size), amount)));
}

/** From the measures of the result and the arguments, and those terms themselves. */
type Computation = (result: Term, args: readonly Term[], call: Compound) => Sentence;

const keepsKind = (call: Compound): Sentence => iff(isInteger(call), and(...call.args.map(isInteger)));
const exact =
  (operate: typeof sum): Computation =>
  (result, [a, b]) =>
    same(result, operate(a, b));
const numeric =
  (operate: typeof sum): Computation =>
  (result, args, call) =>
    and(exact(operate)(result, args, call), keepsKind(call));
const onIntegers =
  (operate: typeof sum): Computation =>
  (result, args, call) =>
    and(keepsKind(call), implies(isInteger(call), exact(operate)(result, args, call)));

/** A quotient ends if the divisor has no prime factors but those of ten. Any other may be rounded. */
const divide: Computation = (result, [a, b], call) => {
  const divisor = isLiteral(call.args[1]) ? NUMBERS.measure(valueOf(call.args[1])) : undefined;
  const ends = divisor?.units && 10n ** BigInt(divisor.units.toString(2).length) % divisor.units === 0n;
  const [back, sign] = [product(result, b), divisor ? a : product(a, b)];
  const near = and(
    not(exceedsRounding(difference(back, a), [a, b])),
    not(exceedsRounding(difference(a, back), [a, b])),
  );
  const signed = divisor ? back : result;
  return and(
    not(isInteger(call)),
    ends
      ? same(back, a)
      : and(near, iff(below(ZERO, sign), below(ZERO, signed)), iff(below(sign, ZERO), below(signed, ZERO))),
  );
};

const rounding =
  (half: 'up' | 'even'): Computation =>
  (result, [a], call) => {
    const [number, places = '0'] = call.args;
    if (typeof places !== 'string' || !/^-?\d\d?$/.test(places)) return TRUE;
    const margin = real(scaled(5n, -Number(places) - 1));
    return and(
      iff(isInteger(call), isInteger(number)),
      holds('$is_int', product(real(scaled(1n, Number(places))), result)),
      atMost(result, sum(a, margin)),
      (half === 'up' ? below : atMost)(difference(a, margin), result),
    );
  };

const COMPUTATIONS: Readonly<Record<string, Computation | undefined>> = {
  'func:numeric-add': numeric(sum),
  'func:numeric-subtract': numeric(difference),
  'func:numeric-multiply': numeric(product),
  'func:numeric-divide': divide,
  'func:round': rounding('up'),
  'func:round-half-to-even': rounding('even'),
  'isopl:add': onIntegers(sum),
  'isopl:sub': onIntegers(difference),
  'isopl:mul': onIntegers(product),
  'func:subtract-dates': exact(difference),
  'func:subtract-dateTimes': exact(difference),
  'func:add-dayTimeDuration-to-dateTime': exact(sum),
  'func:subtract-dayTimeDuration-from-dateTime': exact(difference),
  'func:add-dayTimeDurations': exact(sum),
  'func:subtract-dayTimeDurations': exact(difference),
  'func:add-yearMonthDurations': exact(sum),
  'func:subtract-yearMonthDurations': exact(difference),
};

/** Whether arithmetic says all about a call, so that its values need not be listed. */
export function isComputed(symbol: string): boolean {
  if (symbol.startsWith('value:')) return /^value:func:numeric-(?:add|subtract|multiply)$/.test(symbol);
  const known = lowered(compound(symbol, [0, 1].slice(0, builtinOf(symbol)!.arity[0])));
  return literalsIn([{ role: 'law', sentence: known }]).every(({ atom }) =>
    /^(?:is|less):/.test(atom.symbol),
  );
}

function computation(call: Compound): Sentence {
  const { name, signature } = builtinOf(call.symbol)!;
  const compute = COMPUTATIONS[name];
  if (!compute) return TRUE;
  const scales = signature
    .match(/\w+/g)!
    .map((type) => SCALES.find((scale) => scale.name === type) ?? NUMBERS);
  const args = call.args.map((arg, place) => measure(scales[place], arg));
  return implies(
    lowered(compound(`defined:${name}`, call.args)),
    compute(measure(scales.at(-1)!, call), args, call),
  );
}

function callsIn(sentence: Sentence): Compound[] {
  return sentence.kind === 'literal'
    ? termsOf(sentence.atom).filter(
        (term): term is Compound => typeof term === 'object' && isCall(term.symbol),
      )
    : [];
}

/** Each computation is true, so it may be added anywhere. It goes where the conditions that limit its inputs hold. */
function withComputations(sentence: Sentence): Sentence {
  if ('body' in sentence) return { ...sentence, body: withComputations(sentence.body) };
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
    .map((part) => (part.kind === 'literal' ? part : withComputations(part)));
  return junction(kind, [
    ...given.filter((part) => !usesCall(part)),
    and(...[...calls.values()].map(computation), junction(kind, using)),
  ]);
}

function byMeasures(atom: Compound): Sentence {
  const scale = SCALES.find(({ name }) => atom.symbol === `less:${name}`);
  if (!scale) return literal(atom);
  const [a, b] = atom.args;
  return and(isOn(scale, a), isOn(scale, b), below(measure(scale, a), measure(scale, b)));
}

/** A law about any arguments gets no computations. */
export function measured(statement: Statement): Statement {
  const { topic, sentence } = statement;
  return {
    ...statement,
    sentence: mapAtoms(
      topic === 'types' || topic === 'excluded' ? sentence : withComputations(sentence),
      byMeasures,
    ),
  };
}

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
  return [...statements.map(measured), ...laws];
}
