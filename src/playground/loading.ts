// The KB of a job: the page's text in the place of the named file, with its tables, and fenced in.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cleanText } from '../editor/study.js';
import type { KbOptions } from '../library/options.js';
import { described, readDataFlags } from '../load/data/flags.js';
import type { DataInput } from '../load/data/input.js';
import { cleanSource, decode } from '../load/decode.js';
import { fileIdentity, type Input } from '../load/read.js';
import { inputError, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import { ADDED, OWN, type Job, type Table } from './protocol.js';
import { nameOf, type Site } from './samples.js';

export interface Loading {
  readonly input: Input;
  readonly source: Source;
  readonly options: KbOptions;
  /** From decoding the tables. */
  readonly warnings: readonly Diagnostic[];
}

function dataOf({ name, class: label, flags, base64 }: Table, kb: Source, warnings: Diagnostic[]): DataInput {
  // A step finds its file by name, which must not be that of another.
  const own = basename(name);
  const isTaken = own === kb.name || own === 'query' || existsSync(own);
  const source = decode(isTaken ? ADDED + own : own, Buffer.from(base64, 'base64'), warnings);
  const taker = `the options field of ${source.name}`;
  const stated = readDataFlags(flags, taker);
  if (stated.data?.some(Boolean)) throw inputError(`${taker} takes --type, --missing and --header`);
  const {
    data: [input],
    columnTypes,
    missingCells,
  } = described([{ ...source, class: label.trim() || undefined }], stated);
  const types = { ...columnTypes, ...input.types };
  return { ...input, types: Object.keys(types).length ? types : undefined, missing: missingCells };
}

export async function loadingOf(job: Job, site: Site): Promise<Loading> {
  const { file, options: given } = site;
  const isOwn = job.sample === OWN;
  const source = cleanSource(nameOf(job.sample, site)!, cleanText(job.text));
  const warnings: Diagnostic[] = [];
  const tables = job.tables.map((table) => dataOf(table, source, warnings));
  const options: KbOptions = {
    ...(isOwn ? given : { staticOnly: given.staticOnly, importMap: given.importMap }),
    data: [...((isOwn && given.data) || []), ...tables],
    allowRemote: false,
    folders: [...(file === undefined ? [] : [dirname(file)]), ...Object.values(given.importMap ?? {})].map(
      (one) => resolve(one),
    ),
  };
  if (file === undefined) return { input: source, source, options, warnings };
  if (!isOwn)
    return {
      input: source,
      source,
      options: { ...options, address: pathToFileURL(resolve(dirname(file), source.name)).href },
      warnings,
    };
  const unsaved = new Map([[await fileIdentity(file), source.text]]);
  return { input: { file }, source, options: { ...options, unsaved }, warnings };
}
