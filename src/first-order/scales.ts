// The kinds of value that one number measures, and whose comparisons are those of their measures.
import { asDecimal, integerIfWhole } from '../builtins/arithmetic.js';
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
  /** A value of that measure, or of one near it. */
  at(measure: Decimal): Value;
  /** The distances from a known value at which a counterexample is looked for. */
  readonly steps: readonly Decimal[];
}

export const NUMBERS: Scale = {
  name: 'number',
  prefix: 'pred:numeric-',
  measure: (value) => (isNumber(value) && typeof value !== 'number' ? asDecimal(value) : undefined),
  at: integerIfWhole,
  steps: [scaled(1n), scaled(5n, -1), scaled(1n, -3), scaled(1n, 3), scaled(1n, 6)],
};

export const DAY = 86_400n;

const MOMENTS = (
  [
    [DATE, 'date', DAY],
    [DATE_TIME, 'dateTime', 1n],
    [TIME, 'time', 1n],
  ] as const
).map(([type, kind, step]): Scale => ({
  name: kind,
  prefix: `pred:${kind}-`,
  measure: (value) => (type.admits(value) ? instantOf(value) : undefined),
  at: (seconds) =>
    addSeconds({ kind, year: 1970n, month: 1, day: 1, ...MIDNIGHT, zone: undefined }, duration(0n, seconds)),
  steps: [step, 400n * DAY, 40_000n * DAY].map((seconds) => scaled(seconds)),
}));

const LENGTHS = DURATIONS.map((scale): Scale => ({
  name: scale.type.name,
  prefix: `pred:${scale.type.name}-`,
  measure: (value) => (scale.type.admits(value) ? scale.measure(value) : undefined),
  at: (measure) => scale.make(measure),
  steps: [scaled(1n), scaled(DAY)],
}));

export const SCALES: readonly Scale[] = [NUMBERS, ...MOMENTS, ...LENGTHS];

/** The duration of no length is of both kinds. No other value is on two scales. */
export function overlap(a: Scale, b: Scale): boolean {
  return LENGTHS.includes(a) && LENGTHS.includes(b);
}
