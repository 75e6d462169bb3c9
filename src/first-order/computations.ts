// What the built-in functions compute, in the arithmetic of real numbers. Where that cannot be said exactly, a bound is.
import { times } from '../builtins/arithmetic.js';
import { valueOf } from '../builtins/values.js';
import { compound, isLiteral, type Compound, type Term } from '../logic/terms.js';
import { digitsOf, plainText, scaled, split, type Decimal } from '../syntax/datatypes/decimals.js';
import { builtinOf } from './calls.js';
import { isInteger, lowered } from './orders.js';
import { DAY, NUMBERS, SCALES, type Scale } from './scales.js';
import { TRUE, and, holds, iff, implies, literalsOf, not, type Sentence } from './sentences.js';

/** A real constant is this and its digits. The other symbols of arithmetic are TPTP's, and `$equal`. */
export const REAL = '$real ';

const real = (value: Decimal): Term => compound(REAL + plainText(digitsOf(value)), []);
const operation =
  (symbol: string) =>
  (a: Term, b: Term): Term =>
    compound(symbol, [a, b]);
export const [sum, difference, product] = ['$sum', '$difference', '$product'].map(operation);
const relation =
  (symbol: string) =>
  (a: Term, b: Term): Sentence =>
    holds(symbol, a, b);
export const [below, atMost, same] = ['$less', '$lesseq', '$equal'].map(relation);
const ZERO = real(scaled(0n));

export function measure(scale: Scale, term: Term): Term {
  const known = isLiteral(term) && scale.measure(valueOf(term));
  return known ? real(known) : compound(`measure:${scale.name}`, [term]);
}

/** Whether `amount` exceeds any error that rounding `terms` to doubles can make. */
export function exceedsRounding(amount: Term, terms: readonly Term[]): Sentence {
  const sums = terms.reduce<Term[]>(
    (partial, term) => partial.flatMap((one) => [sum(one, term), difference(one, term)]),
    [real(scaled(1n, -15))],
  );
  return and(...sums.map((size) => below(product(real(scaled(1n, -15)), size), amount)));
}

/** From the measures of the result and the arguments, and those terms themselves. */
type Computation = (
  result: Term,
  args: readonly Term[],
  call: Compound,
  thresholds: readonly Decimal[],
) => Sentence;

const keepsKind = (call: Compound): Sentence => iff(isInteger(call), and(...call.args.map(isInteger)));
const exact =
  (operate: typeof sum) =>
  (result: Term, [a, b]: readonly Term[]): Sentence =>
    same(result, operate(a, b));
const numeric =
  (operate: typeof sum): Computation =>
  (result, args, call) =>
    and(exact(operate)(result, args), keepsKind(call));
const onIntegers =
  (operate: typeof sum): Computation =>
  (result, args, call) =>
    and(keepsKind(call), implies(isInteger(call), exact(operate)(result, args)));

/**
 * A quotient ends if the divisor has no prime factors but those of ten. Any other may be rounded, but not
 * past a number that a double holds as it is.
 */
const divide: Computation = (result, [a, b], call, thresholds) => {
  const divisor = isLiteral(call.args[1]) ? NUMBERS.measure(valueOf(call.args[1])) : undefined;
  const ends = divisor?.units && 10n ** BigInt(divisor.units.toString(2).length) % divisor.units === 0n;
  const [back, sign] = [product(result, b), divisor ? a : product(a, b)];
  const near = and(
    not(exceedsRounding(difference(back, a), [a, b])),
    not(exceedsRounding(difference(a, back), [a, b])),
  );
  const signed = divisor ? back : result;
  const kept = (divisor ? thresholds : []).flatMap((threshold) => {
    const bound = real(times(threshold, divisor!));
    return [implies(atMost(bound, a), atMost(bound, back)), implies(atMost(a, bound), atMost(back, bound))];
  });
  return and(
    not(isInteger(call)),
    ends
      ? same(back, a)
      : and(
          near,
          ...kept,
          iff(below(ZERO, sign), below(ZERO, signed)),
          iff(below(sign, ZERO), below(signed, ZERO)),
        ),
  );
};

/** Toward zero, for a positive divisor. */
const wholeQuotient: Computation = (result, [a, b]) => {
  const rest = difference(a, product(result, b));
  const isWithin = (amount: Term): Sentence => and(atMost(ZERO, amount), below(amount, b));
  const bounds = and(
    implies(atMost(ZERO, a), isWithin(rest)),
    implies(atMost(a, ZERO), isWithin(difference(ZERO, rest))),
  );
  return and(holds('$is_int', result), implies(below(ZERO, b), bounds));
};

/** A date drops what is left of the day. */
const toDate =
  (operate: typeof sum): Computation =>
  (result, [a, b], { args: [, length] }) => {
    const seconds =
      isLiteral(length) && SCALES.map((scale) => scale.measure(valueOf(length))).findLast(Boolean);
    if (seconds && !split(seconds, DAY)[1].units) return same(result, operate(a, b));
    return and(atMost(result, operate(a, b)), below(operate(a, b), sum(result, real(scaled(DAY)))));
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
  'func:numeric-integer-divide': wholeQuotient,
  'func:add-dayTimeDuration-to-date': toDate(sum),
  'func:subtract-dayTimeDuration-from-date': toDate(difference),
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
  return literalsOf(known).every(({ atom }) => /^(?:is|less):/.test(atom.symbol));
}

export function computation(call: Compound, thresholds: readonly Decimal[]): Sentence {
  const { name, signature } = builtinOf(call.symbol)!;
  const compute = COMPUTATIONS[name];
  if (!compute) return TRUE;
  const scales = signature
    .match(/\w+/g)!
    .map((type) => SCALES.find((scale) => scale.name === type) ?? NUMBERS);
  const args = call.args.map((arg, place) => measure(scales[place], arg));
  return implies(
    lowered(compound(`defined:${name}`, call.args)),
    compute(measure(scales.at(-1)!, call), args, call, thresholds),
  );
}
