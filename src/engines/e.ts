// E 2.6 and E 3. Comments start with `#` up to E 3.2 and with `%` after.
import { EQUATIONS } from '../targets/tptp-equations.js';
import { backstopSeconds } from './engine.js';
import type { Adapter, Strategy } from './prover.js';

// `--auto` may prune axioms and need not select a literal, so the strategy is spelled out.
const LISTING = [
  '--output-level=1',
  '-WSelectSmallestNegLit',
  '-H(1*FIFOWeight(ConstPrio))',
  '--no-preprocessing',
  // E would take the unit `p(X)` for a definition, and drop it without printing it.
  '--no-eq-unfolding',
  // The ordering that the equations are written for.
  '-tKBO6',
  '-wconstant',
  '-c1',
  '-Garity',
];

// The default index sees only the first two arguments of a term. This one sees all, at a cost that is quadratic in depth.
const WHOLE_TERMS = '--fp-index=NPDT';

// `--auto` may prune axioms, and on a long search it turns on a SAT solver at which Debian's E 2.6 aborts.
const PROOF = [
  '--silent',
  '--definitional-cnf=24',
  '--presat-simplify',
  '--simul-paramod',
  '--forward-context-sr',
  '--destructive-er',
  '--destructive-er-aggressive',
  '-F1',
  '-WSelectComplexExceptUniqMaxHorn',
  '-tKBO6',
  '-winvfreqrank',
  '-c1',
  '-Ginvfreq',
  '-H(4*ConjectureRelativeSymbolWeight(SimulateSOS,0.5,100,100,100,100,1.5,1.5,1),4*Refinedweight(ConstPrio,2,1,1.5,1.1,1),1*FIFOWeight(ConstPrio))',
];

const STRATEGIES: Partial<Record<Strategy, readonly string[]>> = {
  listing: [...LISTING, WHOLE_TERMS],
  deep: LISTING,
  proof: PROOF,
  derivation: [...PROOF, '--proof-object'],
};

const UNIT = /^[#%]cnf\(\w+, \w+, \((?:([a-z][^|=!]*)=t|t=([a-z][^|=!]*))\)\)\.\s*$/;

export const E: Adapter = {
  name: 'e',
  title: 'E',
  args: (strategy, budget) => [
    '--tstp-format',
    `--cpu-limit=${backstopSeconds(budget)}`,
    `--memory-limit=${budget.memoryMb}`,
    ...(STRATEGIES[strategy] ?? []),
  ],
  encoding: EQUATIONS,
  unit: (line) => {
    const found = UNIT.exec(line);
    const atom = found?.[1] ?? found?.[2];
    return atom?.endsWith('(t)') ? atom.slice(0, -3) : atom;
  },
  bytesPerUnit: 8000,
  exitCodes: { proved: 0, saturated: 1 },
};
