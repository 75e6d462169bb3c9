// For a program that has no flags for them, the system holds the limits on memory and time, where it can.
import { backstopSeconds, type Budget } from './engine.js';
import { findCommand } from './locate.js';

export function limited(path: string, args: readonly string[], budget: Budget): [string, string[]] {
  const limiter = findCommand('prlimit');
  return limiter
    ? [
        limiter,
        [
          `--data=${budget.memoryMb * 2 ** 20}`,
          `--cpu=${backstopSeconds(budget)}`,
          '--core=0',
          '--',
          path,
          ...args,
        ],
      ]
    : [path, [...args]];
}
