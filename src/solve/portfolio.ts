// Races the installed engines. The first to finish its job wins, and the rest are stopped.
import { eitherSignal, type EngineName } from '../engines/engine.js';
import { findExecutable } from '../engines/locate.js';
import { askEngine, proverOption, type Question } from './asking.js';
import type { Task } from '../results/outcome.js';
import { isFinal, type Solved } from '../results/result.js';

function entrants(question: Question): EngineName[] {
  const suited: EngineName[] =
    question.kb.aliases || proverOption(question) ? ['vampire', 'e'] : ['vampire', 'prolog', 'e'];
  const installed = suited.filter(findExecutable);
  return installed.length ? installed : ['prolog'];
}

export async function race(question: Question, task: Task): Promise<Solved> {
  const finish = new AbortController();
  const signal = eitherSignal(task.signal, finish.signal);
  let winner: Solved | undefined;
  const settled = await Promise.allSettled(
    entrants(question).map(async (engine, rank) => {
      const result = await askEngine(question, engine, {
        ...task,
        signal,
        yieldOn: rank >= 2 ? AbortSignal.abort() : undefined,
      });
      if (isFinal(result)) {
        winner ??= result;
        finish.abort();
      }
      return result;
    }),
  );
  task.signal?.throwIfAborted();
  if (winner) return winner;
  const rejected = settled.find((one) => one.status === 'rejected');
  if (rejected) throw rejected.reason;
  const merit = ({ answers, szs }: Solved): number => answers.length + (szs === 'Error' ? 0 : 0.5);
  return settled
    .flatMap((one) => (one.status === 'fulfilled' ? [one.value] : []))
    .sort((a, b) => merit(b) - merit(a))[0];
}
