// What all engines have in common.

export type ProverName = 'vampire' | 'e';
export type EngineName = ProverName | 'prolog';
/** cvc5 answers no queries. It serves `prove`. */
export type ToolName = EngineName | 'cvc5';

/** An engine is missing, or cannot be installed. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

export interface Budget {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  readonly memoryMb: number;
  readonly signal?: AbortSignal;
  /** From this signal on, a prover gives way to other processes. */
  readonly yieldOn?: AbortSignal;
}

/** A signal that follows the caller's, if there is one, and a search's own. */
export function eitherSignal(given: AbortSignal | undefined, own: AbortSignal): AbortSignal {
  return given ? AbortSignal.any([given, own]) : own;
}

/** A run that established nothing. `szs` is the nearest SZS status; `Error` means that the engine failed. */
export interface Inconclusive {
  readonly szs: 'Timeout' | 'ResourceOut' | 'GaveUp' | 'ContradictoryAxioms' | 'Error';
  readonly reason: string;
}

export const TIMEOUT: Inconclusive = { szs: 'Timeout', reason: 'the time limit was reached' };
export const OUT_OF_MEMORY: Inconclusive = { szs: 'ResourceOut', reason: 'the memory limit was reached' };

/** Gets each line or atom as it comes. Returns true to stop the engine. */
export type Listener = (text: string) => boolean;

/** The engine's own limit, a little after ours. It ends an engine that we were killed too hard to stop. */
export function backstopSeconds({ deadline }: Budget): number {
  return Math.min(1e6, Math.ceil(Math.max(0, deadline - performance.now()) / 1000) + 2);
}

/** The engine is at fault, or cannot be trusted, so no other may cover it up. */
export const isFault = (szs: string): boolean => szs === 'Error' || szs === 'ContradictoryAxioms';

export function failure(title: string, what: string): Inconclusive {
  return { szs: 'Error', reason: `${title} failed: ${what}` };
}
