// From operands to inputs, KBs and queries. Standard input can be one of them.
import { KnowledgeBase } from '../library/knowledge-base.js';
import type { KbOptions } from '../library/options.js';
import type { CheckedQuery } from '../library/queries.js';
import type { Theory } from '../library/theory.js';
import type { DataInput } from '../load/data/input.js';
import type { LoadOptions } from '../load/load.js';
import { Reader, type Input } from '../load/read.js';
import { inputError } from '../syntax/diagnostics.js';
import { isStdin } from './data-options.js';
import { report } from './output.js';

let stdinTaken = false;

export async function inputOf(operand: string): Promise<Input> {
  if (operand !== '-') return { file: operand };
  if (stdinTaken) throw inputError('standard input (-) can be read only once');
  stdinTaken = true;
  const reader = new Reader();
  const source = await reader.stream('stdin', process.stdin);
  report(reader.warnings);
  return source;
}

/** Reads the data that is on standard input, once for all the KBs that get it. */
export async function withStdin<T extends LoadOptions>(options: T): Promise<T> {
  const data: DataInput[] = [];
  for (const input of options.data ?? []) {
    const { class: name, types, header } = input;
    data.push(isStdin(input) ? { ...(await inputOf('-')), class: name, types, header } : input);
  }
  return { ...options, data };
}

/** For a command that reads its queries from standard input. */
export function refuseStdinData({ data }: LoadOptions): void {
  if (data?.some(isStdin)) throw inputError('the queries need standard input, so the data must be a file');
}

/** The query files, then the `--ask` texts; with neither, the KB's own queries. */
export async function openKb(
  operand: string,
  files: readonly string[],
  texts: readonly string[],
  options: KbOptions,
): Promise<[KnowledgeBase, CheckedQuery[]]> {
  const kb = await KnowledgeBase.load(await inputOf(operand), await withStdin(options));
  const queries = await readQueries(kb, files, texts);
  return [kb, queries.length ? queries : kb.ownQueries()];
}

export async function openTheory(
  ...[operand, files, texts, options]: Parameters<typeof openKb>
): Promise<[Theory, CheckedQuery[]]> {
  const { Theory } = await import('../library/theory.js');
  const theory = await Theory.load(await inputOf(operand), await withStdin(options));
  return [theory, await readQueries(theory, files, texts)];
}

async function readQueries(
  kb: KnowledgeBase | Theory,
  files: readonly string[],
  texts: readonly string[],
): Promise<CheckedQuery[]> {
  const queries: CheckedQuery[] = [];
  for (const file of files) queries.push(await kb.readQuery(await inputOf(file)));
  for (const text of texts) queries.push(await kb.readQuery({ text }));
  report(kb.warnings);
  return queries;
}
