// Constants that a reader could take for each other: by a slip of the finger, or as the same text in another type.
import { distance } from 'fastest-levenshtein';
import { PLAIN_LITERAL } from './constants.js';
import type { Constant } from './tree.js';

/** A local name without the mark that renames an import's names apart. */
export function ownName({ value }: Constant): string {
  return value.includes('__') ? value.replace(/(?<=.)__+\d+$/, '') : value;
}

/** What is left of a constant without its type, its namespace, its letter case, or the mark of its import. */
export function bareText(constant: Constant): string {
  const { type, value, datatype } = constant;
  if (type === 'iri') return value.replace(/^.*[#/:](?=.)/, '').toLowerCase();
  if (type === 'local') return ownName(constant).toLowerCase();
  const text = datatype === PLAIN_LITERAL ? value.replace(/@[^@]*$/, '') : value.trim();
  return text.replace(/^(-?\d+)(?:\.0*|(\.\d*?)0*)$/, '$1$2').toLowerCase();
}

/** Two neighbours in each other's place count as one. */
function edits(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const swapped = a.slice(0, at) + a.slice(at + 1, at + 2) + a.slice(at, at + 1) + a.slice(at + 2);
  return Math.min(distance(a, b), 1 + distance(swapped, b));
}

/** As `height` is beside `weight`, `employer` beside `employee`, and `maxAge` beside `minAge`. */
function isOtherWord(a: string, b: string, count: number): boolean {
  if (a.length !== b.length) return count > 1 && a[0] !== b[0];
  return count > 1 || a.slice(1) === b.slice(1) || a.slice(0, -1) === b.slice(0, -1);
}

/** A name's digits, and a last part of one or two letters. */
const codeOf = (text: string): string => text.match(/\d|(?<=[-_])\p{L}{1,2}$/gu)?.join('') ?? '';

const DENIAL = /^(?:un|in|im|il|ir|non|not|dis|a)[-_]?/;

/**
 * How many slips make one bare text of the other, or `Infinity` if they are more likely two words. So are those that
 * differ in a code, as `art12` and `art13` or `plan_a` and `plan_b` do, or of which one denies the other.
 */
export function typos(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => text.replace(/[-_ ]/g, ''));
  if (left === right) return 0;
  const longest = Math.max(left.length, right.length);
  const allowed = longest < 3 ? 0 : longest < 6 ? 1 : 2;
  if (Math.abs(left.length - right.length) > allowed || longest > 100) return Infinity;
  if (codeOf(a) !== codeOf(b)) return Infinity;
  if (a.replace(DENIAL, '') === b || b.replace(DENIAL, '') === a) return Infinity;
  const count = edits(left, right);
  return count <= allowed && !isOtherWord(left, right, count) ? count : Infinity;
}
