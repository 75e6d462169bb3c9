// Which provers `prove` runs.
import { cvc5 } from './cvc5.js';
import { findExecutable, requireExecutable, requireProver } from './locate.js';
import { commanded } from './prover-command.js';
import type { Searcher } from './searcher.js';
import { tptpSearcher } from './tptp-searcher.js';

const NAMES = ['vampire', 'e', 'cvc5'] as const;

export function requireSearcher(name: (typeof NAMES)[number]): Searcher {
  return name === 'cvc5' ? cvc5(requireExecutable(name)) : tptpSearcher(requireProver(name));
}

export function installedSearchers(): Searcher[] {
  return NAMES.filter(findExecutable).map(requireSearcher);
}

export function chooseSearchers(
  engine: 'auto' | (typeof NAMES)[number],
  command?: string | readonly string[],
): Searcher[] {
  if (command !== undefined) return [commanded(command)];
  const installed = engine === 'auto' ? installedSearchers() : [];
  return installed.length ? installed : [requireSearcher(engine === 'auto' ? 'e' : engine)];
}
