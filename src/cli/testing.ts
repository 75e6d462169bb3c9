// Runs conformance cases and reports on them.
import { isConjectureFile, type Problem } from '../cases/case-files.js';
import { findProblems } from '../cases/discovery.js';
import { byKb, count, junit, type Judged } from '../cases/junit.js';
import { runProblems } from '../cases/running.js';
import { againstAnswers, crossCheckVerdict, type Verdict } from '../cases/verdicts.js';
import type { AskOptions, KbOptions } from '../library/options.js';
import { InputError, inputError, printable } from '../syntax/diagnostics.js';
import { note, print, progress, reportAll, save, table } from './output.js';
import { STATUS, type Status } from './status.js';

const MOST_DETAILS = 40;

export interface TestOptions {
  readonly crossCheck: boolean;
  readonly jobs: number;
  readonly junit?: string;
}

function describe({ problem, verdict: { kind, details } }: Judged): string {
  const rest = details.length > MOST_DETAILS ? [`and ${details.length - MOST_DETAILS} more`] : [];
  const lines = [
    `${kind === 'failed' ? 'FAIL' : 'NOT COMPARED'} ${problem.query}`,
    ...[...details.slice(0, MOST_DETAILS), ...rest].map((line) => `  ${line}`),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

function engineTable(results: readonly Judged[]): string {
  const prover = results.find(({ verdict }) => verdict.engine)?.verdict.engine ?? 'prover';
  const row = (name: string, own: readonly Judged[]): (string | number)[] => [
    name,
    own.length,
    count(own, 'passed'),
    count(own, 'failed'),
    count(own, 'not compared'),
  ];
  return table([
    [`${prover} against prolog`, 'queries', 'agree', 'disagree', 'not compared'],
    ...[...byKb(results)].map(([kb, own]) => row(kb, own)),
    row('all', results),
  ]);
}

export async function runTests(
  folders: readonly string[],
  options: KbOptions,
  asked: AskOptions,
  { crossCheck, jobs, junit: report }: TestOptions,
): Promise<Status> {
  const listing = await findProblems(folders, !crossCheck);
  reportAll(listing.warnings);
  const problems = listing.problems.filter(({ query }) => !crossCheck || !isConjectureFile(query));
  if (!problems.length)
    throw inputError('there are only conjectures, which Prolog cannot check; leave out --cross-check');
  if (problems.length < listing.problems.length)
    note('the conjectures are passed over, since Prolog proves none');
  const judged = new Map<Problem, Judged>();
  let failures = 0;
  await runProblems(
    problems,
    { ...options, jobs },
    async (kb, query, problem) =>
      crossCheck && 'crossCheck' in kb
        ? crossCheckVerdict(await kb.crossCheck(query, asked))
        : againstAnswers(kb, query, problem, asked),
    ({ problem, seconds, outcome }) => {
      const verdict: Verdict =
        outcome instanceof InputError ? { kind: 'failed', details: outcome.message.split('\n') } : outcome;
      judged.set(problem, { problem, seconds, verdict });
      if (verdict.kind === 'failed') failures++;
      progress(`${judged.size}/${problems.length}, ${failures} failed  ${problem.query}`);
    },
  ).finally(() => progress(''));
  const results = problems.map((problem) => judged.get(problem)!);
  for (const result of results) if (result.verdict.kind !== 'passed') print(describe(result));
  if (crossCheck) print(engineTable(results));
  const skipped = count(results, 'not compared');
  print(
    `${count(results, 'passed')} passed, ${failures} failed${skipped ? `, ${skipped} not compared` : ''}\n`,
  );
  if (report !== undefined) await save(report, junit(results));
  return failures ? STATUS.disagreed : skipped ? STATUS.incomplete : STATUS.ok;
}
