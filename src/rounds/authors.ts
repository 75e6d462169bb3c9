// Which of the user's rules is at work when a prover prints a unit.
import type { Problem } from '../specialize/problem.js';
import type { Position } from '../syntax/diagnostics.js';
import { groupBy } from '../syntax/collections.js';

/** By predicate. Of several rules for one, a recursive one or else one with a join is taken to do the work. */
export function authors({ clauses }: Problem): Map<string, Position> {
  const own = clauses.filter(({ rule }) => rule && !rule.at.source.bundled);
  return new Map(
    [...groupBy(own, ({ head }) => head.symbol)].map(([predicate, some]) => {
      const best =
        some.find(({ body }) => body.some(({ symbol }) => symbol === predicate)) ??
        some.findLast(({ body }) => body.length > 1) ??
        some[0];
      return [predicate, best.rule!.at];
    }),
  );
}
