// One run of a first-order prover, and what its SZS status establishes.
import {
  OUT_OF_MEMORY,
  TIMEOUT,
  type Budget,
  type Inconclusive,
  type Listener,
  type ProverName,
} from './engine.js';
import type { ListingEncoding } from '../targets/tptp-listing.js';
import { runProcess } from './process.js';
import type { Ending } from './supervision.js';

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
  /** The exit statuses that go with a proof and with a saturation. */
  readonly exitCodes: { readonly proved: number; readonly saturated: number };
}

export interface Prover {
  readonly adapter: Adapter;
  readonly path: string;
}

export type Verdict = 'proved' | 'saturated' | 'stopped' | Inconclusive;

const SZS: ReadonlyMap<string, Verdict> = new Map<string, Verdict>([
  ['Theorem', 'proved'],
  ['Unsatisfiable', 'proved'],
  ['Satisfiable', 'saturated'],
  ['CounterSatisfiable', 'saturated'],
  [
    'ContradictoryAxioms',
    {
      szs: 'ContradictoryAxioms',
      reason: 'the prover found the axioms contradictory (ContradictoryAxioms), so no answer can be trusted',
    },
  ],
  ['Timeout', TIMEOUT],
  ['MemoryOut', OUT_OF_MEMORY],
  ['ResourceOut', { szs: 'ResourceOut', reason: 'the prover ran out of time or memory' }],
  ...['GaveUp', 'Unknown', 'Incomplete'].map((name): [string, Verdict] => [
    name,
    { szs: 'GaveUp', reason: `the prover gave up (${name})` },
  ]),
]);

/** Vampire gives no SZS line when it meets a limit. */
const TERMINATIONS: Readonly<Record<string, string>> = {
  'Time limit': 'Timeout',
  'Memory limit': 'MemoryOut',
  'Refutation not found': 'GaveUp',
};

export function statusOf(line: string): string | undefined {
  const found =
    /^[#%]+ *(?:SZS status (\w+)|Termination reason: (Time limit|Memory limit|Refutation not found))/.exec(
      line,
    );
  return found ? (found[1] ?? TERMINATIONS[found[2]]) : undefined;
}

/** With glibc, a heap of huge pages spares a prover most of its page faults. */
const HUGE_PAGES = 'glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304:glibc.malloc.mmap_threshold=33554432';

export function failure(
  { adapter }: { readonly adapter: Pick<Adapter, 'title'> },
  what: string,
): Inconclusive {
  return { szs: 'Error', reason: `${adapter.title} failed: ${what}` };
}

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

/** Without `exitCodes`, any status with which the prover ends by itself will do. */
export function verdictOf(
  statuses: ReadonlySet<string>,
  ending: Ending,
  { title, exitCodes }: Pick<Adapter, 'title'> & Partial<Pick<Adapter, 'exitCodes'>>,
): Verdict {
  if (ending === 'stopped' || 'szs' in ending) return ending;
  const verdicts = [...new Set([...statuses].map((status) => SZS.get(status)))];
  const [verdict] = verdicts;
  if (typeof verdict === 'object') return verdict;
  if (
    verdicts.length === 1 &&
    (verdict === 'proved' || verdict === 'saturated') &&
    (exitCodes ? ending.code === exitCodes[verdict] : ending.code !== undefined)
  )
    return verdict;
  return failure(
    { adapter: { title } },
    `${statuses.size ? `SZS status ${[...statuses].join(', ')}` : 'no SZS status'}, ${ending.description}`,
  );
}
