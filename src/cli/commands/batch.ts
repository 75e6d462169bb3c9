import { resolve } from 'node:path';
import type { BatchRecord } from '../../cases/result-file.js';
import { inputError } from '../../syntax/diagnostics.js';
import { command } from '../command.js';
import { misnamed } from '../extensions.js';
import { withStdin } from '../inputs.js';
import {
  FLAG,
  JOBS,
  LOADING,
  MAX_ANSWERS,
  SOLVING_CASES,
  TEXT,
  askOptions,
  jobsOf,
  kbOptions,
} from '../options.js';
import { counted } from '../../syntax/collections.js';
import { note, print, progress, reportAll, table } from '../output.js';
import { STATUS, gravest, statusOf, type Status } from '../status.js';

function summary(records: readonly BatchRecord[]): string {
  const row = (name: string, own: readonly BatchRecord[]): (string | number)[] => [
    name,
    own.length,
    own.filter(({ complete }) => complete).length,
    own.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(1),
  ];
  const statuses = ['yes', 'no', 'unknown', 'error'].map((name) =>
    row(
      name,
      records.filter(({ status }) => status === name),
    ),
  );
  return table([['status', 'problems', 'complete', 'seconds'], ...statuses, row('all', records)]);
}

function recordStatus({ status, complete, szs }: BatchRecord): Status {
  // Only --max-answers leaves a theorem incomplete.
  return status === 'error' ? STATUS.badInput : statusOf({ complete, szs, truncated: szs === 'Theorem' });
}

function identity({ kb, query }: Pick<BatchRecord, 'kb' | 'query'>): string {
  return `${resolve(kb)}\0${resolve(query)}`;
}

export const batch = command({
  name: 'batch',
  operands: 'DIR... | KB [QUERY...]',
  count: [1, Infinity],
  describe: 'Prove many problems, one JSON line each',
  options: {
    out: { ...TEXT, describe: 'FILE: append the results here, instead of printing them' },
    resume: { ...FLAG, describe: 'Skip the problems that --out already has' },
    shard: { ...TEXT, default: '1/1', describe: 'I/N: do only the Ith of N parts' },
    ...JOBS,
    ...SOLVING_CASES,
    ...MAX_ANSWERS,
    ...LOADING,
  },
  async run(operands, args) {
    const [{ listProblems, namesOf, proveAll, shardOf }, { ResultFile }] = await Promise.all([
      import('../../cases/batch.js'),
      import('../../cases/result-file.js'),
    ]);
    const [options, asked] = [
      { ...(await withStdin(kbOptions(args))), jobs: jobsOf(args) },
      askOptions(args),
    ];
    const path = args.out === '-' ? undefined : args.out;
    if (args.resume && path === undefined) throw inputError('--resume needs --out FILE');
    const listing = await listProblems(operands, options);
    reportAll(listing.warnings);
    const problems = shardOf(listing.problems, args.shard);
    const mismatch = misnamed(path, 'JSON lines');
    if (mismatch) note(`warning: ${mismatch}`);
    const file = path === undefined ? undefined : new ResultFile(path);
    const finished = new Map(args.resume ? file?.earlier.map((record) => [identity(record), record]) : []);
    const records = problems.flatMap((problem) => finished.get(identity(namesOf(problem))) ?? []);
    const left = problems.filter((problem) => !finished.has(identity(namesOf(problem))));
    if (args.resume)
      note(`skipped ${counted(records.length, 'problem')} that ${path} already has; ${left.length} to run`);
    await proveAll(left, options, asked, (record) => {
      progress('');
      if (record.clash)
        note(
          `warning: ${record.query} follows from a KB that is inconsistent, at ${record.clash.map((one) => `${one.file}:${one.line}`).join(', ')}`,
        );
      if (file) file.append(record);
      else print(`${JSON.stringify(record)}\n`);
      progress(`${records.push({ ...record, answers: [] })}/${problems.length}  ${record.query}`);
    }).finally(() => {
      progress('');
      file?.close();
    });
    (file ? process.stdout : process.stderr).write(summary(records));
    return gravest(records.map(recordStatus));
  },
});
