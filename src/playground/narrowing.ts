// To explain one answer, the query is asked again with that answer's values.
import type { Bindings } from '../library/bindings.js';
import type { Answer, Explanation } from '../results/result.js';
import { parseTerm } from '../syntax/parser.js';

/**
 * Ways to narrow the query to one answer, narrowest first. A variable cannot be bound, and an object that a rule
 * creates has its number only among all the answers. Its name looks like that of an OID in the KB, which can be bound.
 */
export function narrowings(answer: Answer): Bindings[] {
  const has =
    (pattern: RegExp) =>
    ([, value]: [string, string]): boolean =>
      pattern.test(value.replace(/"(?:[^"\\]|\\.)*"|<[^>]*>/g, ''));
  const [isOpen, isNumbered] = [has(/(?<![^\s([>])Var\d/), has(/(?<![^\s([>])_\d/)];
  const entries = Object.entries(answer);
  const bound = new Map(
    entries.filter((entry) => !isOpen(entry)).map(([name, value]) => [name, parseTerm(value, 'the answer')]),
  );
  if (!entries.some(isNumbered)) return [bound];
  return entries.filter(isOpen).some(isNumbered) ? [new Map()] : [bound, new Map()];
}

/** A narrowed query begins with an equation for each bound value. */
export const isBinding = ({ formula, by }: Explanation): boolean =>
  by === 'builtin' && /^(.*) = \1$/s.test(formula);
