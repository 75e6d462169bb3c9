// Vampire 5.
import { HORN } from '../targets/tptp-horn.js';
import { backstopSeconds } from './engine.js';
import type { Adapter, Strategy } from './prover.js';

// Unit-resulting resolution alone. With `-updr on`, predicates that no goal uses would be dropped.
const LISTING = '-av off -updr off -fsr off -urr full -br off --show_active on'.split(' ');

const SEARCHES: Partial<Record<Strategy, string>> = {
  derivation: '-p tptp -sa discount',
  arithmetic: '-p tptp -sa discount -alasca on',
  // A symbol that preprocessing removes would be missing from the model.
  model: '-p tptp -sa fmb -updr off -fde none',
};

const UNIT = /^\[SA\] active: \d+\. ([a-z]\w*(?= )|[a-z]\S*(?=,t\) ))\S* \[/;

export const VAMPIRE: Adapter = {
  name: 'vampire',
  title: 'Vampire',
  args: (strategy, budget) => [
    ...`--input_syntax tptp ${SEARCHES[strategy] ?? '-p off -sa discount'} -t ${backstopSeconds(budget)} -m ${budget.memoryMb}`.split(
      ' ',
    ),
    ...(strategy === 'listing' || strategy === 'deep' ? LISTING : []),
  ],
  encoding: HORN,
  unit: (line) => {
    const atom = UNIT.exec(line)?.[1];
    return atom?.includes('(') ? `${atom})` : atom;
  },
  bytesPerUnit: 1000,
  exitCodes: { proved: 0, saturated: 0 },
};
