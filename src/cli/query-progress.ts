// The line that tells, on a terminal, how a slow query is getting on.
import { progressOf, type Findings } from '../results/findings.js';
import { progress } from './output.js';

const AFTER_MS = 2000;
const EVERY_MS = 250;

export class QueryProgress {
  private start: number | undefined;
  private readonly engines: Findings[] = [];

  readonly onStart = (findings: Findings): void => {
    this.start ??= performance.now();
    this.engines.push(findings);
  };

  /** Shows the line until the outcome is there. */
  async show<T>(outcome: Promise<T>, label: string): Promise<T> {
    if (!process.stderr.isTTY) return outcome;
    let shown = false;
    const timer = setInterval(() => {
      const time = performance.now() - (this.start ?? Infinity);
      if (time < AFTER_MS) return;
      progress(`${label}${Math.floor(time / 1000)} s, ${progressOf(this.engines)}`);
      shown = true;
    }, EVERY_MS);
    try {
      return await outcome;
    } finally {
      clearInterval(timer);
      if (shown) progress('');
    }
  }
}
