// One run of a first-order prover.
import type { Budget, Listener, ProverName } from './engine.js';
import type { ListingEncoding } from '../targets/tptp-listing.js';
import { runProcess } from './process.js';
import { statusOf, verdictOf, type Verdict, type ExitCodes } from './szs.js';

/**
 * `listing` saturates in a way that derives every positive unit, and prints each clause as it is processed. `deep` is
 * the same for few facts and deep terms. `proof` is a general strategy, and `derivation` also prints
 * the proof. `arithmetic` and `model` are Vampire's: a derivation in TFF, and a finite model.
 */
export type Strategy = 'listing' | 'deep' | 'proof' | 'derivation' | 'arithmetic' | 'model';

export interface Adapter {
  readonly name: ProverName;
  readonly title: string;
  args(strategy: Strategy, budget: Budget): string[];
  /** How the clauses of a `listing` are written. */
  readonly encoding: ListingEncoding;
  /** The atom, if the line is a processed clause that is one positive atom. */
  unit(line: string): string | undefined;
  /** About how much memory the prover takes for each unit. */
  readonly bytesPerUnit: number;
  readonly exitCodes: ExitCodes;
}

export interface Prover {
  readonly adapter: Adapter;
  readonly path: string;
}

/** With glibc, a heap of huge pages spares a prover most of its page faults. */
const HUGE_PAGES = 'glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304:glibc.malloc.mmap_threshold=33554432';

export async function runProver(
  prover: Prover,
  problem: string,
  strategy: Strategy,
  budget: Budget,
  onUnit: Listener = () => false,
): Promise<Verdict> {
  const { adapter, path } = prover;
  const statuses = new Set<string>();
  const ending = await runProcess(
    path,
    adapter.args(strategy, budget),
    problem,
    budget,
    (line) => {
      const unit = adapter.unit(line);
      if (unit) return onUnit(unit);
      const status = statusOf(line);
      if (status) statuses.add(status);
      return false;
    },
    { GLIBC_TUNABLES: process.env.GLIBC_TUNABLES ?? HUGE_PAGES },
  );
  return verdictOf(statuses, ending, adapter);
}
