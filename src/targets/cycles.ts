// For Vampire, a stated table that closes a cycle becomes a third goal of the join, so that the join is not stored.
// The table has no index for half a key, so it must be looked up last. Vampire takes stated units before so heavy a
// clause, so they start no lookup. It then tries the literals by weight, so the other three are padded.
import { compound, variablesOf, type Compound } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import { fusedJoins } from './fusion.js';
import type { Copies } from './key-first.js';
import { SENTINEL_CLAUSES, type Listing } from './tptp-listing.js';

function covers(atoms: readonly Compound[], atom: Compound): boolean {
  const known = variablesOf(atoms);
  return [...variablesOf([atom])].every((variable) => known.has(variable));
}

/** Whether the goal only tests the join, and needs both its sides for that. Most of such a join is thrown away. */
const closesCycle = (join: readonly Compound[], goal: Compound): boolean =>
  covers(join, goal) && !join.some((atom) => covers([atom], goal));

/** A function term could outweigh any padding. */
function isFlat({ clauses, units }: Listing): boolean {
  const isNested = ({ head, body }: DefiniteClause): boolean =>
    [head, ...body].some(({ args }) => args.some((arg) => typeof arg === 'object'));
  return (
    clauses.every((clause) => SENTINEL_CLAUSES.includes(clause) || !isNested(clause)) &&
    units.every((atoms) => atoms.every((atom) => atom.indexOf('(') === atom.lastIndexOf('(')))
  );
}

export function fuseCycles(listing: Listing, copies: Copies): readonly DefiniteClause[] {
  const derived = new Set(listing.clauses.map(({ head }) => head.symbol));
  const fused = fusedJoins(
    listing,
    (join, { body: [, goal] }) => !derived.has(goal.symbol) && closesCycle(join.body, goal),
  );
  if (!fused.size || !isFlat(listing)) return listing.clauses;
  const absorbed = new Set(fused.values());
  return listing.clauses.flatMap((clause, number): DefiniteClause[] => {
    const next = fused.get(clause);
    if (!next) return absorbed.has(clause) ? [] : [clause];
    const { head, body } = clause;
    const [, test] = next.body;
    const sides = body.map((atom, place) =>
      copies.padded(atom, body[1 - place], test.args.length - 1, head.symbol),
    );
    const closed = compound(`y${number}_${head.symbol}`, [...head.args, ...test.args]);
    return [
      { head: closed, body: [...sides, test] },
      { head: next.head, body: [closed] },
    ];
  });
}
