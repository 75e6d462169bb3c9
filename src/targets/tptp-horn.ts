// Definite clauses for Vampire's unit-resulting resolution. A new unit may meet either goal, so both are looked up.
// Its index of a predicate branches first on the first argument in which the first two units differ. So each joined
// predicate starts with two decoys that differ in all. Every true atom, and every goal, has `t`
// for an added last argument, and a decoy does not; so no clause can use one.
import type { Compound } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import { fuseCycles } from './cycles.js';
import { Copies } from './key-first.js';
import { writeUnits, type ListingEncoding } from './tptp-listing.js';
import { writeCompound } from './tptp-names.js';

const tagged = (atom: string): string => (atom.endsWith(')') ? `${atom.slice(0, -1)},t)` : atom);

function decoys(goals: readonly Compound[]): string[] {
  const arities = new Map(goals.map(({ symbol, args }) => [symbol, args.length]));
  return [...arities].flatMap(([symbol, arity]) =>
    arity < 2
      ? []
      : ['u', 'w'].map((decoy) => `cnf(a,axiom,${symbol}(${decoy}${`,${decoy}`.repeat(arity)})).\n`),
  );
}

export const HORN: ListingEncoding = {
  fewSymbols: false,
  // The conjecture is left out: as a negative unit it would set the clauses off backwards. Vampire prints each line
  // at once, so the run can be stopped at the atom itself.
  write(listing, names) {
    const copies = new Copies();
    const joins = fuseCycles(listing, copies).map(({ head, body }) => ({
      head,
      body: body.length === 2 ? body.map((atom, place) => copies.keyFirst(atom, body[1 - place])) : body,
    }));
    const write = ({ head, body }: DefiniteClause): string =>
      `cnf(a,axiom,${[head, ...body].map((atom) => tagged(writeCompound(atom, names))).join('|~')}).\n`;
    const joined = joins.flatMap(({ body }) => (body.length > 1 ? body : []));
    return [...decoys(joined), ...[...joins, ...copies.clauses].map(write), writeUnits(listing, tagged)].join(
      '',
    );
  },
};
