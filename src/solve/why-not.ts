// Gives why-not an engine to ask.
import type { Task } from '../results/outcome.js';
import type { Solved, WhyNot } from '../results/result.js';
import { Oracle, type Ask } from '../why-not/oracle.js';
import { whyNot } from '../why-not/why-not.js';
import type { Question } from './asking.js';
import { answer, type EngineChoice } from './choice.js';

/** All its queries share one compilation and one clock reading with the query, and a time limit of their own. */
export function askWhyNot(
  question: Question,
  choice: EngineChoice,
  result: Solved,
  task: Task,
  milliseconds: number,
): Promise<WhyNot[]> {
  const { kb, query, prefixes } = question;
  // A race is won once. If Prolog won it, it has the data loaded.
  const engine = choice === 'auto' && result.engine !== 'prolog' ? choice : result.engine;
  const ask: Ask = async (formula, maxAnswers, deadline) => {
    task.signal?.throwIfAborted();
    const compiled = kb.compile({ formula, at: query.written.at });
    const limits = { ...task, maxAnswers, deadline, onStart: undefined };
    return answer({ ...question, query: compiled, explain: false, emit: false }, engine, limits);
  };
  const { written: clauses, aliases, context } = kb;
  const rules = [...kb.clauses.rules, ...query.clauses.rules];
  const setting = { clauses, rules, aliases, constants: context.constants, prefixes };
  return whyNot(query.written, setting, new Oracle(ask, milliseconds));
}
