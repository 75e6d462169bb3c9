// One query on the engine, or the engines, that the user chose.
import type { EngineName } from '../engines/engine.js';
import { preferredProver, requireProver } from '../engines/locate.js';
import type { Task } from '../results/outcome.js';
import type { Solved } from '../results/result.js';
import { askEngine, proverOption, type Question } from './asking.js';
import { askEither } from './auto.js';
import { race } from './portfolio.js';

export type EngineChoice = EngineName | 'auto' | 'portfolio';

export function answer(question: Question, engine: EngineChoice, task: Task): Promise<Solved> {
  if (engine === 'portfolio') return race(question, task);
  if (engine !== 'auto') return askEngine(question, engine, task);
  const prover = preferredProver();
  const needsProver = proverOption(question) ?? question.kb.aliases;
  if (!prover && needsProver) requireProver('e');
  return prover && !needsProver
    ? askEither(question, prover, task)
    : askEngine(question, prover ?? 'prolog', task);
}
