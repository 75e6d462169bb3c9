// How definite clauses with at most two goals are written for a prover that is to list their consequences.
// docs/engines.md tells why each encoding lists them all.
import { compound } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import type { Names } from './tptp-names.js';

export interface Listing {
  readonly clauses: readonly DefiniteClause[];
  /** Atoms, as `writeCompound` gives them and the adapters read them. */
  readonly units: readonly (readonly string[])[];
  /** An atom without arguments, at which the run may end. */
  readonly conjecture?: string;
  /** Whether a predicate's units need not be printed. */
  readonly isUnread?: (predicate: string) => boolean;
  /** About how many units a predicate has. */
  readonly sizeOf?: (predicate: string) => number | undefined;
}

export interface ListingEncoding {
  /** The prover's indexes grow with the number of symbols, so many constants are spelled with few. */
  readonly fewSymbols: boolean;
  write(listing: Listing, names: Names): string;
}

export function writeUnits({ units }: Listing, write: (atom: string) => string): string {
  const lines: string[] = [];
  for (const atoms of units) for (const atom of atoms) lines.push(`cnf(a,axiom,${write(atom)}).\n`);
  return lines.join('');
}

/** A saturation says nothing of the units unless they were printed. This one shows that, and that a join works. */
export const SENTINEL = 'listed';

/** The function term also makes Vampire count its strategy as complete. */
export const SENTINEL_CLAUSES: readonly DefiniteClause[] = [
  { head: compound('left', [compound('!sentinel', [0])]), body: [] },
  { head: compound('right', [0]), body: [] },
  { head: compound(SENTINEL, []), body: [compound('left', [0]), compound('right', [0])] },
];
