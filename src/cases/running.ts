// Runs many problems side by side. Problems of one KB stand together, so each KB is loaded once and then let go.
import pLimit from 'p-limit';
import { EngineError } from '../engines/engine.js';
import { KnowledgeBase, type CheckedQuery, type KbOptions } from '../library/knowledge-base.js';
import { InputError, inputError } from '../syntax/diagnostics.js';
import type { Problem } from './case-files.js';

export interface Attempt<T> {
  readonly problem: Problem;
  readonly seconds: number;
  /** What the work gave, or the fault in this problem, which does not stop the others. */
  readonly outcome: T | InputError;
}

export async function runProblems<T>(
  problems: readonly Problem[],
  options: KbOptions & { readonly jobs: number },
  work: (kb: KnowledgeBase, query: CheckedQuery, problem: Problem) => Promise<T>,
  onDone: (attempt: Attempt<T>) => void,
): Promise<void> {
  let current: { file: string; kb: Promise<KnowledgeBase> } | undefined;
  let missing: EngineError | undefined;
  const attempt = async (problem: Problem): Promise<void> => {
    if (missing) return;
    if (problem.fault) return onDone({ problem, seconds: 0, outcome: inputError(problem.fault) });
    let start = performance.now();
    if (current?.file !== problem.kb)
      current = { file: problem.kb, kb: KnowledgeBase.load({ file: problem.kb }, options) };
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
