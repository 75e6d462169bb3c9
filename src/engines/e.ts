// E 2.6 and E 3. Comments start with `#` up to E 3.2 and with `%` after.
import { backstopSeconds } from './engine.js';
import type { Adapter } from './prover.js';

// `--auto` may prune axioms and need not select a literal, so the strategy is spelled out.
const LISTING = [
  '--output-level=1',
  '-WSelectSmallestNegLit',
  '-H(1*FIFOWeight(ConstPrio))',
  '--no-preprocessing',
  // E would take the unit `p(X)` for a definition, and drop it without printing it.
  '--no-eq-unfolding',
];

// If `--auto` prunes axioms, E says GaveUp instead of CounterSatisfiable.
const PROOF = ['--auto', '--silent'];

export const E: Adapter = {
  name: 'e',
  title: 'E',
  args: (strategy, budget) => [
    '--tstp-format',
    `--cpu-limit=${backstopSeconds(budget)}`,
    `--memory-limit=${budget.memoryMb}`,
    ...(strategy === 'listing' ? LISTING : PROOF),
  ],
  unit: /^[#%]cnf\(\w+, \w+, \(([a-z][^|]*)\)\)\.\s*$/,
  exitCodes: { proved: 0, saturated: 1 },
};
