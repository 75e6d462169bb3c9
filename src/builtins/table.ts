// The one table of built-ins, by topic. The tables of docs/built-ins.md are generated from it.
import { CUSTOMARY } from '../syntax/namespaces.js';
import type { Term } from '../syntax/tree.js';
import { RDF_CASTS, SCHEMA_CASTS } from './casts.js';
import { DATES } from './dates.js';
import { DURATIONS } from './durations.js';
import { GUARDS } from './guards.js';
import { ISO } from './iso.js';
import { LISTS } from './lists.js';
import { BOOLEANS, NUMBERS } from './numbers.js';
import { PLAIN_LITERALS } from './plain-literals.js';
import type { Row, Section } from './rows.js';
import { STRINGS } from './strings.js';
import { XML_LITERALS } from './xml-literals.js';

export { AGGREGATES } from './aggregates.js';

/** The namespaces that hold nothing but built-ins. Those of the casts also hold datatypes and plain names. */
export const RESERVED = [CUSTOMARY.pred, CUSTOMARY.func, CUSTOMARY.isopl, CUSTOMARY.xsb];

export interface Builtin extends Row {
  readonly iri: string;
  /** With its customary prefix, for messages. */
  readonly name: string;
  /** A clock is a predicate that binds its argument to a reading. */
  readonly kind: 'function' | 'predicate' | 'clock';
}

/** A clock evaluates to its zone's distance from UTC in minutes, given the instant. */
function clock(name: string, zone: string, distance: (instant: Date) => number): Row {
  return {
    name,
    arity: [1, 1],
    signature: '(datime(year month day hour minute second))',
    prolog: `clock(${zone})`,
    evaluate: ([instant]) => BigInt(Math.round(distance(new Date(Number(instant))))),
  };
}

const CLOCKS = [
  clock('datime', 'utc', () => 0),
  clock('local_datime', 'local', (now) => -now.getTimezoneOffset()),
];

function named(prefix: keyof typeof CUSTOMARY, kind: Builtin['kind'], rows: readonly Row[]): Builtin[] {
  return rows.map((row) => ({
    ...row,
    iri: CUSTOMARY[prefix] + row.name,
    name: `${prefix}:${row.name}`,
    kind,
  }));
}

function rif({ predicates, functions }: Section): Builtin[] {
  return [...named('pred', 'predicate', predicates), ...named('func', 'function', functions)];
}

export const TOPICS: Readonly<Record<string, readonly Builtin[]>> = {
  numbers: rif(NUMBERS),
  iso: [...named('isopl', 'predicate', ISO.predicates), ...named('isopl', 'function', ISO.functions)],
  booleans: rif(BOOLEANS),
  strings: rif(STRINGS),
  'plain-literals': rif(PLAIN_LITERALS),
  'xml-literals': rif(XML_LITERALS),
  dates: rif(DATES),
  durations: rif(DURATIONS),
  lists: rif(LISTS),
  guards: rif(GUARDS),
  casts: [...named('xs', 'function', SCHEMA_CASTS), ...named('rdf', 'function', RDF_CASTS)],
  clocks: named('xsb', 'clock', CLOCKS),
};

export const BUILTINS: readonly Builtin[] = Object.values(TOPICS).flat();

const BY_USE = new Map(BUILTINS.map((builtin) => [`${builtin.kind === 'function'} ${builtin.iri}`, builtin]));

/** `isopl:float` is both a function and a predicate, so the place of the call decides. */
export function findBuiltin(op: Term, use: 'term' | 'formula'): Builtin | undefined {
  return op.kind === 'constant' && op.type === 'iri'
    ? BY_USE.get(`${use === 'term'} ${op.value}`)
    : undefined;
}

/** Year, month, day, hour, minute and second. */
export function readClock(clock: Builtin, instant: number): bigint[] {
  const shifted = new Date(instant + Number(clock.evaluate([BigInt(instant)])) * 60_000);
  return shifted.toISOString().split(/\D/).slice(0, 6).map(BigInt);
}
