// Work that the loop does between two runs goes in steps, so that the time limit, an abort and an engine beside this
// one are heard meanwhile.
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Budget } from '../engines/engine.js';
import { OutOfTime } from '../results/outcome.js';

const STEP_MS = 2;
const GIVING_WAY_MS = 16;

export class Pace {
  private stepEnds = performance.now() + STEP_MS;

  constructor(private readonly budget: Budget) {}

  get isDue(): boolean {
    return performance.now() > this.stepEnds;
  }

  /** With `givesWay`, it is longer if another engine is the likelier winner. */
  async pause(givesWay = false): Promise<void> {
    const { yieldOn, signal, deadline } = this.budget;
    await (givesWay && yieldOn?.aborted ? setTimeout(GIVING_WAY_MS) : setImmediate());
    signal?.throwIfAborted();
    if (performance.now() > deadline) throw new OutOfTime();
    this.stepEnds = performance.now() + STEP_MS;
  }
}
