// Judges one problem: against its answer file, or one engine against another.
import type { AskOptions } from '../library/options.js';
import type { CheckedQuery } from '../library/queries.js';
import { difference, type CrossCheck } from '../results/comparison.js';
import type { KnowledgeBase } from '../library/knowledge-base.js';
import type { Theory } from '../library/theory.js';
import { formatRow } from '../results/result.js';
import { inputError } from '../syntax/diagnostics.js';
import { readAnswers } from './answer-file.js';
import type { Problem } from './case-files.js';
import { solve } from './running.js';

export interface Verdict {
  readonly kind: 'passed' | 'failed' | 'not compared';
  /** What went wrong, one line each. */
  readonly details: readonly string[];
  readonly engine?: string;
}

export async function againstAnswers(
  kb: KnowledgeBase | Theory,
  query: CheckedQuery,
  { answer }: Problem,
  options: AskOptions,
): Promise<Verdict> {
  if (!answer) throw inputError('it has no answer file');
  const expected = await readAnswers(answer, kb.loaded.document.prefixes);
  const result = { variables: [], ...(await solve(kb, query, options)) };
  const [missing, extra] = difference({ answers: expected, generated: [] }, { ...result, generated: [] });
  const details = [
    ...(result.complete ? [] : [`incomplete: ${result.reason}`]),
    ...missing.map((row) => `missing: ${formatRow(row)}`),
    ...extra.map((row) => `extra: ${formatRow(row, result.variables)}`),
  ];
  return { kind: details.length ? 'failed' : 'passed', details };
}

export function crossCheckVerdict({ verdict, prover, onlyProver, onlyProlog, reason }: CrossCheck): Verdict {
  const details = [
    ...(reason === undefined ? [] : [reason]),
    ...onlyProver.map((row) => `only ${prover.engine}: ${formatRow(row, prover.variables)}`),
    ...onlyProlog.map((row) => `only prolog: ${formatRow(row, prover.variables)}`),
  ];
  return {
    kind: verdict === 'agree' ? 'passed' : verdict === 'disagree' ? 'failed' : verdict,
    details,
    engine: prover.engine,
  };
}
