// Runs queries side by side, and prints their results in order.
import { join } from 'node:path';
import pLimit from 'p-limit';
import { crossCheckVerdict } from '../cases/verdicts.js';
import type { AskOptions } from '../library/options.js';
import type { CheckedQuery } from '../library/queries.js';
import type { CrossCheck } from '../results/comparison.js';
import type { KnowledgeBase } from '../library/knowledge-base.js';
import { renderCsv } from '../results/csv.js';
import { resultJson, shortfall, type Solved } from '../results/result.js';
import { InputError, inputError, printable } from '../syntax/diagnostics.js';
import { uniqueNames } from '../targets/file-names.js';
import { note, print, report, save } from './output.js';
import type { ProofFile } from './proof-file.js';
import { QueryProgress } from './query-progress.js';
import { renderResult } from './rendering.js';
import { STATUS, gravest, statusOf, type Status } from './status.js';

export interface Presentation {
  readonly format: 'text' | 'json' | 'csv';
  readonly crossCheck: boolean;
  readonly jobs: number;
  /** The folder for the deciding problems. */
  readonly emit?: string;
  readonly proofs?: ProofFile;
}

interface Outcome {
  readonly result: Solved;
  readonly comparison?: CrossCheck;
}

function showComparison(comparison: CrossCheck, label: string): Status {
  const { kind, details } = crossCheckVerdict(comparison);
  const engines = `${comparison.prover.engine} and prolog`;
  note(
    `${label}cross-check: ${kind === 'not compared' ? `${engines} were not compared` : `${engines} ${comparison.verdict}`}`,
  );
  for (const line of details) note(`  ${line}`);
  if (comparison.prolog?.szs === 'Error') return STATUS.engineFailed;
  if (kind === 'not compared') return comparison.prover.truncated ? STATUS.ok : STATUS.incomplete;
  return kind === 'passed' ? STATUS.ok : STATUS.disagreed;
}

export function showVerification({ verification }: Pick<Solved, 'verification'>, label: string): Status {
  if (!verification) return STATUS.ok;
  const { verdict, engine, reason } = verification;
  note(`${label}verify: ${verdict === 'confirmed' ? `confirmed by ${engine}` : `${verdict}: ${reason}`}`);
  return verdict === 'failed' || verdict === 'refuted' ? STATUS.disagreed : STATUS.ok;
}

function show({ result, comparison }: Outcome, format: Presentation['format'], label: string): Status {
  report(result.warnings);
  const crossCheck = comparison && {
    verdict: comparison.verdict,
    onlyProver: comparison.onlyProver,
    onlyProlog: comparison.onlyProlog,
    reason: comparison.reason,
  };
  if (format === 'json') print(`${JSON.stringify({ ...resultJson(result), crossCheck })}\n`);
  else print(format === 'csv' && result.variables.length ? renderCsv(result) : renderResult(result));
  const lacking = shortfall(result);
  if (lacking) note(label + lacking);
  return gravest([
    statusOf(result),
    showVerification(result, label),
    comparison ? showComparison(comparison, label) : STATUS.ok,
  ]);
}

/** An error that only showed while the query ran. The other queries go on. */
export function showError(
  error: InputError,
  { name }: CheckedQuery,
  engine: string | undefined,
  json: boolean,
  several: boolean,
): Status {
  report(error.diagnostics);
  const reason = error.diagnostics[0].message;
  if (json)
    print(
      `${JSON.stringify({ query: name, status: 'unknown', complete: false, engine, szs: 'InputError', answers: [], reason })}\n`,
    );
  else if (several) print('Unknown\n');
  return STATUS.badInput;
}

export async function answerAll(
  kb: KnowledgeBase,
  queries: readonly CheckedQuery[],
  asked: AskOptions,
  { format, crossCheck, jobs, emit, proofs }: Presentation,
): Promise<Status> {
  if (format === 'csv' && queries.length > 1)
    throw inputError(`--format csv writes one table, so it takes one query, not ${queries.length}`);
  const json = format === 'json';
  const giveUp = new AbortController();
  const limit = pLimit(jobs);
  const watchers = queries.map(() => new QueryProgress());
  const running = watchers.map(({ onStart }, index) =>
    limit(async (): Promise<Outcome> => {
      const query = queries[index];
      const options = {
        ...asked,
        emit: emit !== undefined,
        proof: proofs?.isWanted,
        signal: AbortSignal.any([giveUp.signal]),
        onStart,
      };
      if (!crossCheck) return { result: await kb.ask(query, options) };
      const comparison = await kb.crossCheck(query, options);
      return { result: comparison.prover, comparison };
    }).catch((error: Error) => error),
  );
  const several = queries.length > 1;
  const fileName = uniqueNames();
  const statuses: Status[] = [];
  try {
    for (const query of queries) {
      const label = several ? `${query.name}: ` : '';
      const outcome = await watchers.shift()!.show(running.shift()!, label);
      if (outcome instanceof Error && !(outcome instanceof InputError)) throw outcome;
      if (several && !json) print(`% ${printable(query.name)}\n`);
      const file = `${fileName(query.stem)}.p`;
      if (outcome instanceof InputError)
        statuses.push(showError(outcome, query, asked.engine, json, several));
      else {
        if (emit !== undefined && outcome.result.problem)
          await save(join(emit, file), outcome.result.problem);
        proofs?.add(outcome.result);
        statuses.push(show(outcome, format, label));
      }
    }
  } finally {
    giveUp.abort();
  }
  await proofs?.save();
  return gravest(statuses);
}
