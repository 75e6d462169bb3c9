// The options of loading and asking, with their defaults.
import type { CheckOptions } from '../check/checks.js';
import type { LoadOptions } from '../load/load.js';
import type { Task } from '../results/outcome.js';
import type { EngineChoice } from '../solve/choice.js';
import type { CompileOptions } from '../solve/compilation.js';
import { inputError } from '../syntax/diagnostics.js';

export interface KbOptions extends LoadOptions, CompileOptions, CheckOptions {
  /** A local name without `_` is an error. */
  readonly explicitLocals?: boolean;
}

export interface AskOptions {
  readonly engine?: EngineChoice;
  /** In seconds, for all the runs that the query takes. The default is 30. */
  readonly timeout?: number;
  /** In megabytes, for each run of an engine. The default is 2048. */
  readonly memory?: number;
  readonly maxAnswers?: number;
  readonly explain?: boolean;
  /** For a `No`, find where each way to a `Yes` fails. */
  readonly whyNot?: boolean;
  /** Keep the TPTP problem that decided the query. */
  readonly emit?: boolean;
  /** Keep the prover's TSTP derivation. */
  readonly proof?: boolean;
  /** Have a second prover prove the result again, from the axioms that the first used. */
  readonly verify?: boolean;
  readonly signal?: AbortSignal;
}

/** Not part of the public interface. */
export type WatchedOptions = AskOptions & Pick<Task, 'onStart'>;

export const DEFAULTS = { timeout: 30, memory: 2048 } as const;
export const ASK_ENGINES = ['auto', 'vampire', 'e', 'prolog', 'portfolio'] as const;

export const PROVE_ENGINES = ['auto', 'vampire', 'e', 'cvc5'] as const;

export function validateLimits({ timeout = 1, memory = 64, maxAnswers = 1 }: AskOptions): void {
  if (!(timeout > 0)) throw inputError('the timeout must be a positive number of seconds');
  if (!Number.isInteger(memory) || memory < 64)
    throw inputError('the memory limit must be a whole number of megabytes, at least 64');
  if (!(maxAnswers >= 1) || maxAnswers !== Math.floor(maxAnswers))
    throw inputError('the most answers must be a positive whole number');
}
