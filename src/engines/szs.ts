// What a prover says of its run, in the SZS ontology, and what that establishes.
import { OUT_OF_MEMORY, TIMEOUT, failure, type Inconclusive } from './engine.js';
import type { Ending } from './supervision.js';

export type Verdict = 'proved' | 'saturated' | 'stopped' | Inconclusive;

/** The exit statuses that go with a proof and with a saturation. */
export type ExitCodes = Readonly<Record<'proved' | 'saturated', number>>;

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

/** Without `exitCodes`, any status with which the prover ends by itself will do. */
export function verdictOf(
  statuses: ReadonlySet<string>,
  ending: Ending,
  { title, exitCodes }: { readonly title: string; readonly exitCodes?: ExitCodes },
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
    title,
    `${statuses.size ? `SZS status ${[...statuses].join(', ')}` : 'no SZS status'}, ${ending.description}`,
  );
}
