// Proves many problems, and makes a record of each.
import { normalize } from 'node:path';
import type { ToolName } from '../engines/engine.js';
import { engineVersion } from '../engines/versions.js';
import { KnowledgeBase } from '../library/knowledge-base.js';
import type { AskOptions, KbOptions } from '../library/options.js';
import { InputError, diagnostic, inputError, type Diagnostic } from '../syntax/diagnostics.js';
import type { Listing, Problem } from './case-files.js';
import { findProblems, findQueries } from './discovery.js';
import { kindOf } from './folders.js';
import { FORMAT_VERSION, type BatchRecord } from './result-file.js';
import { runProblems, solve } from './running.js';

/** Folders of cases; or a KB, then query files and folders of them; or a KB alone, for its own queries. */
export async function listProblems(
  [first, ...rest]: readonly string[],
  options: KbOptions,
): Promise<Listing> {
  if ((await kindOf(first)) === 'folder') return findProblems([first, ...rest], false);
  const kb = normalize(first);
  const files: string[][] = [];
  const warnings: Diagnostic[] = [];
  for (const path of rest)
    files.push((await kindOf(path)) === 'folder' ? await findQueries(path, warnings) : [normalize(path)]);
  const queries = rest.length
    ? [...new Set(files.flat())].filter((file) => file !== kb)
    : [...(await KnowledgeBase.load({ file: kb }, options)).loaded.document.queries.keys()];
  if (!queries.length)
    throw new InputError([diagnostic('error', `there is no query for ${kb}`), ...warnings]);
  return { problems: queries.map((query) => ({ kb, query })), warnings };
}

/** `I/N`: the Ith of N consecutive blocks, which keeps the problems of a KB together. */
export function shardOf(problems: readonly Problem[], shard: string): Problem[] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw inputError(`--shard takes I/N with I from 1 to N, not "${shard}"`);
  return problems.slice(
    Math.floor(((index - 1) * problems.length) / count),
    Math.floor((index * problems.length) / count),
  );
}

/** How a record names its problem. */
export function namesOf({ kb, query }: Problem): Pick<BatchRecord, 'kb' | 'query'> {
  return { kb, query: typeof query === 'number' ? `#${query + 1}` : query };
}

export async function proveAll(
  problems: readonly Problem[],
  options: KbOptions & { readonly jobs: number },
  asked: AskOptions,
  onRecord: (record: BatchRecord) => void,
): Promise<void> {
  const versions = new Map<ToolName, Promise<string>>();
  const versionOf = (engine: ToolName): Promise<string> =>
    versions.get(engine) ?? versions.set(engine, engineVersion(engine)).get(engine)!;
  await runProblems(
    problems,
    options,
    async (kb, query) => {
      const result = await solve(kb, query, asked);
      return { ...result, version: await versionOf(result.engine as ToolName) };
    },
    ({ problem, seconds: exact, outcome }) => {
      const start = { formatVersion: FORMAT_VERSION, ...namesOf(problem) };
      const seconds = Number(exact.toFixed(3));
      if (outcome instanceof InputError) {
        return onRecord({
          ...start,
          status: 'error',
          complete: false,
          engine: null,
          engineVersion: null,
          szs: 'InputError',
          seconds,
          answers: [],
          reason: outcome.message,
        });
      }
      const { status, complete, engine, version, szs, answers, reason } = outcome;
      return onRecord({
        ...start,
        status,
        complete,
        engine,
        engineVersion: version,
        szs,
        seconds,
        answers,
        reason,
        clash: 'clash' in outcome ? outcome.clash : undefined,
      });
    },
  );
}
