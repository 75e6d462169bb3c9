// RIF-DTB's built-ins on dates and times, which are XPath's. A value with no zone is compared as if it were in UTC.
import { floorDivide, negated, plus, scaled, split, type Decimal } from '../syntax/datatypes/decimals.js';
import { duration, reversed, type Duration } from '../syntax/datatypes/durations.js';
import {
  MIDNIGHT,
  REFERENCE_DAY,
  dayAt,
  dayNumber,
  daysInMonth,
  type Moment,
  type MomentType,
} from '../syntax/datatypes/moments.js';
import { compareNumbers, integerIfWhole } from './arithmetic.js';
import {
  COMPARISONS,
  DATE,
  DATE_TIME,
  DAY_TIME,
  TIME,
  YEAR_MONTH,
  predicate,
  row,
  type Parameter,
  type Row,
  type Section,
} from './rows.js';
import type { Result } from './values.js';

/** Seconds since the start of 1970 on a clock that is `behind` minutes behind the moment's own. */
function secondsOf(moment: Moment, behind: number): Decimal {
  const minutes = dayNumber(moment) * 1440n + BigInt(moment.hour * 60 + moment.minute - behind);
  return plus(scaled(minutes * 60n), moment.second);
}

/** Seconds since the start of 1970 in UTC. */
export function instantOf(moment: Moment): Decimal {
  return secondsOf(moment, moment.zone ?? 0);
}

/** Drops the parts that the type lacks. */
export function asType(moment: Moment, kind: MomentType): Moment {
  return { ...moment, kind, ...(kind === 'date' ? MIDNIGHT : kind === 'time' ? REFERENCE_DAY : {}) };
}

export function addSeconds(moment: Moment, { seconds }: Duration): Moment {
  const [minutes, second] = split(plus(secondsOf(moment, 0), seconds), 60n);
  const days = floorDivide(minutes, 1440n);
  const ofDay = Number(minutes - days * 1440n);
  return asType(
    { ...moment, ...dayAt(days), hour: Math.trunc(ofDay / 60), minute: ofDay % 60, second },
    moment.kind,
  );
}

/** A day that the new month lacks becomes its last. */
function addMonths(moment: Moment, { months }: Duration): Moment {
  const total = moment.year * 12n + BigInt(moment.month - 1) + months;
  const year = floorDivide(total, 12n);
  const month = Number(total - year * 12n) + 1;
  return { ...moment, year, month, day: Math.min(moment.day, daysInMonth(year, month)) };
}

function shifts(
  types: readonly Parameter<Moment>[],
  by: Parameter<Duration>,
  shift: typeof addMonths,
): Row[] {
  return types.flatMap((type) => [
    row(`add-${by.name}-to-${type.name}`, [type, by], type.name, ([moment, length]) => shift(moment, length)),
    row(`subtract-${by.name}-from-${type.name}`, [type, by], type.name, ([moment, length]) =>
      shift(moment, reversed(length)),
    ),
  ]);
}

type Part = readonly [name: string, result: string, take: (moment: Moment) => Result];

const DATE_PARTS: readonly Part[] = [
  ['year', 'integer', ({ year }) => year],
  ['month', 'integer', ({ month }) => BigInt(month)],
  ['day', 'integer', ({ day }) => BigInt(day)],
];
const TIME_PARTS: readonly Part[] = [
  ['hours', 'integer', ({ hour }) => BigInt(hour)],
  ['minutes', 'integer', ({ minute }) => BigInt(minute)],
  ['seconds', 'number', ({ second }) => integerIfWhole(second)],
];
const ZONE: Part = [
  'timezone',
  DAY_TIME.name,
  ({ zone }) => (zone === undefined ? undefined : duration(0n, scaled(BigInt(zone * 60)))),
];

function parts(type: Parameter<Moment>, all: readonly Part[]): Row[] {
  return all.map(([name, result, take]) =>
    row(`${name}-from-${type.name}`, [type], result, ([one]) => take(one)),
  );
}

const TYPES = [DATE_TIME, DATE, TIME];

export const DATES: Section = {
  predicates: TYPES.flatMap((type) =>
    COMPARISONS.map(([name, , , holds]) =>
      predicate(`${type.name}-${name}`, [type, type], ([a, b]) =>
        holds(compareNumbers(instantOf(a), instantOf(b))),
      ),
    ),
  ),
  functions: [
    ...parts(DATE_TIME, [...DATE_PARTS, ...TIME_PARTS, ZONE]),
    ...parts(DATE, [...DATE_PARTS, ZONE]),
    ...parts(TIME, [...TIME_PARTS, ZONE]),
    ...TYPES.map((type) =>
      row(`subtract-${type.name}s`, [type, type], DAY_TIME.name, ([a, b]) =>
        duration(0n, plus(instantOf(a), negated(instantOf(b)))),
      ),
    ),
    ...shifts([DATE_TIME, DATE], YEAR_MONTH, addMonths),
    ...shifts(TYPES, DAY_TIME, addSeconds),
  ],
};
