// What an engine found for one query, before it is spelled for the user.
import { TIMEOUT, type Budget, type Inconclusive } from '../engines/engine.js';
import { inputError, where, type InputError, type Position } from '../syntax/diagnostics.js';
import { LimitReached, tooDeep } from '../syntax/limits.js';
import { Findings } from './findings.js';

export interface Task extends Budget {
  readonly maxAnswers: number;
  /** The one clock reading of the query, in milliseconds since 1970. */
  readonly now: number;
  /** Gets each engine's findings as it starts, to show its progress. */
  readonly onStart?: (findings: Findings) => void;
  /** Hears that a prover's plan is made, and about how many units it will take. */
  readonly onPlan?: (units: number) => void;
}

/** `complete` only when the engine established it; `enough` when it was stopped at the answers wanted. */
export type Ending = 'complete' | 'enough' | Inconclusive;

export const UNDEFINED: Inconclusive = {
  szs: 'GaveUp',
  reason: 'recursion through Naf leaves an answer undefined',
};

/** The time limit passed while our own code, and no engine, was at work. */
export class OutOfTime extends Error {}

export function unboundInput(at: Position | undefined, what = 'a built-in'): InputError {
  return inputError(`${what} is called here with an input that nothing binds`, at);
}

export function endlessRows(at: Position): LimitReached {
  return new LimitReached(
    `the formula of the Aggregate at ${where(at)} leaves a variable unbound, so its rows are endless`,
  );
}

/** Turns a limit met on the way into an ending. */
export async function withinLimits(solve: () => Promise<Ending>): Promise<Ending> {
  try {
    return await solve();
  } catch (error) {
    if (error instanceof OutOfTime) return TIMEOUT;
    if (error instanceof LimitReached) return { szs: 'ResourceOut', reason: error.message };
    // Written terms are within the limit, but equations can stack them up.
    if (error instanceof RangeError && /call stack/.test(error.message))
      return { szs: 'ResourceOut', reason: tooDeep().message };
    throw error;
  }
}
