// The kinds of value that one number measures, and whose comparisons are those of their measures.
import { add, asDecimal, subtract } from '../builtins/arithmetic.js';
import { addSeconds, instantOf } from '../builtins/dates.js';
import { SCALES as DURATIONS } from '../builtins/durations.js';
import { DATE, DATE_TIME, TIME } from '../builtins/rows.js';
import { isNumber, type Value } from '../builtins/values.js';
import { scaled, type Decimal } from '../syntax/datatypes/decimals.js';
import { duration } from '../syntax/datatypes/durations.js';
import { MIDNIGHT } from '../syntax/datatypes/moments.js';

export interface Scale {
  readonly name: string;
  /** How the names of its comparisons start. */
  readonly prefix: string;
  /** `undefined` for a value of another kind. */
  measure(value: Value): Decimal | undefined;
  /** Values to try in a counterexample: one to start from, and those beside a given one. */
  readonly sample: Value;
  beside(value: Value): Value[];
}

export const NUMBERS: Scale = {
  name: 'number',
  prefix: 'pred:numeric-',
  measure: (value) => (isNumber(value) && typeof value !== 'number' ? asDecimal(value) : undefined),
  sample: 0n,
  beside: (value) =>
    isNumber(value) ? [1n, scaled(5n, -1), scaled(1n, -3), scaled(0n)].flatMap((step) => [add(value, step), subtract(value, step)]) : [],
};

const MOMENTS = ([[DATE, 'date', 86_400n], [DATE_TIME, 'dateTime', 1n], [TIME, 'time', 1n]] as const).map(
  ([type, kind, step]): Scale => ({
    name: kind,
    prefix: `pred:${kind}-`,
    measure: (value) => (type.admits(value) ? instantOf(value) : undefined),
    sample: { kind, year: 2000n, month: 1, day: 1, ...MIDNIGHT, zone: undefined },
    beside: (value) =>
      type.admits(value) ? [step, -step].map((seconds) => addSeconds(value, duration(0n, scaled(seconds)))) : [],
  }),
);

const LENGTHS = DURATIONS.map(
  (scale): Scale => ({
    name: scale.type.name,
    prefix: `pred:${scale.type.name}-`,
    measure: (value) => (scale.type.admits(value) ? scale.measure(value) : undefined),
    sample: scale.make(scaled(1n)),
    beside: (value) =>
      scale.type.admits(value) ? [1n, -1n].map((step) => scale.make(asDecimal(add(scale.measure(value), step) as Decimal))) : [],
  }),
);

export const SCALES: readonly Scale[] = [NUMBERS, ...MOMENTS, ...LENGTHS];

/** The duration of no length is of both kinds. No other value is on two scales. */
export function overlap(a: Scale, b: Scale): boolean {
  return LENGTHS.includes(a) && LENGTHS.includes(b);
}
