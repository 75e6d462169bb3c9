// Runs many problems side by side. Problems of one KB stand together, so each KB is loaded once and then let go.
import pLimit from 'p-limit';
import { EngineError } from '../engines/engine.js';
import { KnowledgeBase } from '../library/knowledge-base.js';
import { PROVE_ENGINES, type AskOptions, type KbOptions } from '../library/options.js';
import { prove } from '../library/proving.js';
import type { CheckedQuery } from '../library/queries.js';
import { Theory } from '../library/theory.js';
import type { Proof } from '../results/proofs.js';
import type { Solved } from '../results/result.js';
import { InputError, inputError } from '../syntax/diagnostics.js';
import { isConjectureFile, type Problem } from './case-files.js';

export interface Attempt<T> {
  readonly problem: Problem;
  readonly seconds: number;
  /** What the work gave, or the fault in this problem, which does not stop the others. */
  readonly outcome: T | InputError;
}

/** Asks a query, or proves a conjecture. Prolog proves none, so for those it stands for the installed provers. */
export function solve(
  kb: KnowledgeBase | Theory,
  query: CheckedQuery,
  options: AskOptions,
): Promise<Solved | Proof> {
  if (kb instanceof KnowledgeBase) return kb.ask(query, options);
  return prove(kb, query, {
    ...options,
    engine: PROVE_ENGINES.find((one) => one === options.engine),
  });
}

export async function runProblems<T>(
  problems: readonly Problem[],
  options: KbOptions & { readonly jobs: number },
  work: (kb: KnowledgeBase | Theory, query: CheckedQuery, problem: Problem) => Promise<T>,
  onDone: (attempt: Attempt<T>) => void,
): Promise<void> {
  let current: { file: string; isTheory: boolean; kb: Promise<KnowledgeBase | Theory> } | undefined;
  let missing: EngineError | undefined;
  const attempt = async (problem: Problem): Promise<void> => {
    if (missing) return;
    if (problem.fault) return onDone({ problem, seconds: 0, outcome: inputError(problem.fault) });
    let start = performance.now();
    const isTheory = isConjectureFile(problem.query);
    if (current?.file !== problem.kb || current.isTheory !== isTheory)
      current = {
        file: problem.kb,
        isTheory,
        kb: (isTheory ? Theory : KnowledgeBase).load({ file: problem.kb }, options),
      };
    let outcome: T | InputError;
    try {
      const kb = await current.kb;
      start = performance.now();
      const query =
        typeof problem.query === 'number'
          ? kb.ownQueries()[problem.query]
          : await kb.readQuery({ file: problem.query });
      outcome = await work(kb, query, problem);
    } catch (error) {
      if (error instanceof EngineError) return void (missing = error);
      if (!(error instanceof InputError)) throw error;
      outcome = error;
    }
    onDone({ problem, seconds: (performance.now() - start) / 1000, outcome });
  };
  await pLimit(options.jobs).map(problems, attempt);
  if (missing) throw missing;
}
