// Definite clauses for Vampire's unit-resulting resolution. A new unit may meet either goal, so both are looked up.
// Its index of a predicate branches first on the first argument in which the first two units differ. So each joined
// predicate starts with two decoys that differ in all. Every true atom, and every goal, has `t`
// for an added last argument, and a decoy does not; so no clause can use one.
import { variablesOf, type Compound } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import { fusedJoins } from './fusion.js';
import { Copies } from './key-first.js';
import { writeNumbered, writeUnits, type Listing, type ListingEncoding } from './tptp-listing.js';

const tagged = (atom: string): string => (atom.endsWith(')') ? `${atom.slice(0, -1)},t)` : atom);

function decoys(goals: readonly Compound[]): string[] {
  const arities = new Map(goals.map(({ symbol, args }) => [symbol, args.length]));
  return [...arities].flatMap(([symbol, arity]) =>
    arity < 2
      ? []
      : ['u', 'w'].map((decoy) => `cnf(a,axiom,${symbol}(${decoy}${`,${decoy}`.repeat(arity)})).\n`),
  );
}

const covers = (atoms: readonly Compound[], atom: Compound): boolean => {
  const known = variablesOf(atoms);
  return [...variablesOf([atom])].every((variable) => known.has(variable));
};

/** Whether the goal only tests the join, and needs both its sides for that. Most of such a join is thrown away. */
const closesCycle = (join: readonly Compound[], goal: Compound): boolean =>
  covers(join, goal) && !join.some((atom) => covers([atom], goal));

/**
 * A stated table that closes a cycle becomes a third goal of the join. Vampire takes the stated units before so heavy a
 * clause, so they start no lookup. It looks up the heaviest goal first, so the other two are padded.
 */
function arrange(listing: Listing, copies: Copies): DefiniteClause[] {
  const derived = new Set(listing.clauses.map(({ head }) => head.symbol));
  const fused = fusedJoins(
    listing,
    (join, { body: [, goal] }) => !derived.has(goal.symbol) && closesCycle(join.body, goal),
  );
  const absorbed = new Set(fused.values());
  return listing.clauses.flatMap((clause) => {
    const { head, body } = clause;
    if (absorbed.has(clause)) return [];
    if (body.length < 2) return clause;
    const next = fused.get(clause);
    if (!next) return { head, body: body.map((atom, place) => copies.keyFirst(atom, body[1 - place])) };
    const [, test] = next.body;
    const sides = body.map((atom, place) =>
      copies.padded(atom, body[1 - place], test.args.length - 1, next.head.symbol),
    );
    return { head: next.head, body: [...sides, test] };
  });
}

export const HORN: ListingEncoding = {
  fewSymbols: false,
  // The conjecture is left out: as a negative unit it would set the clauses off backwards. Vampire prints each line
  // at once, so the run can be stopped at the atom itself.
  write(listing, names) {
    const copies = new Copies();
    const joins = arrange(listing, copies);
    const write = ({ head, body }: DefiniteClause): string =>
      `cnf(a,axiom,${[head, ...body].map((atom) => tagged(writeNumbered(atom, names))).join('|~')}).\n`;
    const joined = joins.flatMap(({ body }) => (body.length > 1 ? body : []));
    return [...decoys(joined), ...[...joins, ...copies.clauses].map(write), writeUnits(listing, tagged)].join(
      '',
    );
  },
};
