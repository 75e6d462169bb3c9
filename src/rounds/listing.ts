// One prover run that lists the units that follow from a set of clauses.
import { anyOnCycle } from '../analysis/graph.js';
import { failure, type Budget } from '../engines/engine.js';
import { runProver, type Prover } from '../engines/prover.js';
import type { Verdict } from '../engines/szs.js';
import { isGround, type Compound } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import { SENTINEL, SENTINEL_CLAUSES, type Listing } from '../targets/tptp-listing.js';
import { NumberedNames } from '../targets/tptp-names.js';
import { readAtom } from '../targets/tptp-reader.js';
import { THRESHOLDS } from './thresholds.js';

export function namesFor({ adapter }: Prover, { plainConstants } = THRESHOLDS): NumberedNames {
  return new NumberedNames(adapter.encoding.fewSymbols ? plainConstants : Infinity);
}

/** With more stated units than this, the joins matter more than the depth of terms. */
const FEW_UNITS = 500;

/** Whether the work is likely in a recursion that builds terms or takes them apart, as on lists or Peano numbers. */
function isDeep({ clauses, units }: Listing): boolean {
  if (units.reduce((sum, { length }) => sum + length, 0) > FEW_UNITS) return false;
  const nesting = clauses.filter(({ head, body }) =>
    [head, ...body].some(({ args }) => args.some((arg) => typeof arg === 'object' && !isGround(arg))),
  );
  if (!nesting.length) return false;
  const writers = groupBy(clauses, ({ head }) => head.symbol);
  return anyOnCycle(
    nesting.flatMap(({ head, body }) => body.map(({ symbol }) => [head.symbol, symbol] as const)),
    nesting.map(({ head }) => head.symbol),
    (predicate) => (writers.get(predicate) ?? []).flatMap(({ body }) => body.map(({ symbol }) => symbol)),
  );
}

export interface Reading {
  /** Whether to read the atoms of a predicate. It is asked for every unit, and may stop the run. */
  wants(predicate: string, text: string): boolean | 'stop';
  /** Returns true to stop the run. */
  onAtom(atom: Compound, text: string): boolean;
}

export async function listUnits(
  prover: Prover,
  listing: Listing,
  names: NumberedNames,
  budget: Budget,
  reading: Reading,
): Promise<Verdict> {
  let listed = false;
  let unreadable: string | undefined;
  const verdict = await runProver(
    prover,
    prover.adapter.encoding.write({ ...listing, clauses: [...SENTINEL_CLAUSES, ...listing.clauses] }, names),
    isDeep(listing) ? 'deep' : 'listing',
    budget,
    (text) => {
      listed ||= text === SENTINEL;
      const bracket = text.indexOf('(');
      const wanted = reading.wants(bracket < 0 ? text : text.slice(0, bracket), text);
      if (wanted !== true) return wanted === 'stop';
      const atom = readAtom(text, names);
      if (!atom) unreadable = text;
      return !atom || reading.onAtom(atom, text);
    },
  );
  if (unreadable !== undefined)
    return failure(prover.adapter.title, `its output cannot be read: ${unreadable.slice(0, 80)}`);
  return verdict === 'saturated' && !listed
    ? failure(prover.adapter.title, 'it did not print the clauses that it derived')
    : verdict;
}
