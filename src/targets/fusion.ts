// A join that only starts one more need not be stored: its clause can go on to the next one's other goal.
import { key, variablesOf } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import { groupBy } from '../syntax/collections.js';
import type { Listing } from './tptp-listing.js';

/** Whether two clauses have in common just the variables that the first hands to the second, in the same places. */
function agree({ head, body }: DefiniteClause, next: DefiniteClause): boolean {
  const [own, handed] = [variablesOf(body), variablesOf([head])];
  return (
    key(head) === key(next.body[0]) &&
    [...variablesOf([next.head, ...next.body])].every(
      (variable) => handed.has(variable) || !own.has(variable),
    )
  );
}

/** From a join to the clause that alone reads it, as its first goal. No clause is in two pairs. */
export function fusedJoins(
  { clauses, isUnread }: Pick<Listing, 'clauses' | 'isUnread'>,
  pays: (join: DefiniteClause, next: DefiniteClause) => boolean = () => true,
): Map<DefiniteClause, DefiniteClause> {
  const readers = groupBy(
    clauses.flatMap((clause) => clause.body.map((atom) => ({ atom, clause }))),
    ({ atom }) => atom.symbol,
  );
  const writers = groupBy(clauses, ({ head }) => head.symbol);
  const fused = new Map<DefiniteClause, DefiniteClause>();
  const absorbed = new Set<DefiniteClause>();
  for (const clause of clauses.toReversed()) {
    const { head, body } = clause;
    const [reader, ...others] = readers.get(head.symbol) ?? [];
    if (!reader || others.length || body.length < 2 || !isUnread?.(head.symbol)) continue;
    const next = reader.clause;
    if (writers.get(head.symbol)!.length > 1 || next.body.length < 2 || next.body[0] !== reader.atom)
      continue;
    if (fused.has(next) || absorbed.has(clause) || next === clause) continue;
    if (!agree(clause, next) || !pays(clause, next)) continue;
    fused.set(clause, next);
    absorbed.add(next);
  }
  return fused;
}
