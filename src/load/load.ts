// A file, its data and everything that they import, as one KB.
import type { Diagnostic, Source } from '../syntax/diagnostics.js';
import type { Clause, Document, Query } from '../syntax/tree.js';
import { Assembly, type AssemblyOptions, type Contents } from './assembly.js';
import type { DataInput } from './data/input.js';
import { linkFiles, type Part } from './linking.js';
import type { Input } from './read.js';

export interface LoadOptions extends AssemblyOptions {
  /** More facts, which share the KB's local names. */
  readonly data?: readonly DataInput[];
}

export interface LoadedKb {
  readonly source: Source;
  /** The first file, whose prefixes and queries count. */
  readonly document: Document;
  /** Its clauses, then those of its imports, then those of the data. */
  readonly clauses: readonly Clause[];
  readonly warnings: readonly Diagnostic[];
  /** What `withData` goes on from. */
  readonly contents: Contents;
  /** Makes the IRIs of a query mean what they would in the first file. */
  link(query: Query): Query;
}

export function linked(contents: Contents): LoadedKb {
  const { parts, warnings } = contents;
  const { source, document } = parts[0];
  const { clauses, link } = linkFiles(parts);
  return {
    source,
    document: { ...document, clauses: clauses[0], queries: document.queries.map(link) },
    clauses: parts.length > 1 ? clauses[0].concat(...clauses.slice(1)) : clauses[0],
    link,
    warnings,
    contents,
  };
}

export async function loadKb(input: Input, options: LoadOptions): Promise<LoadedKb> {
  return linked(await new Assembly(options).read(input, options.data ?? []));
}

/** The same texts, with `Neg` as negation. No file is read again. */
export async function asFirstOrder({ contents }: LoadedKb): Promise<LoadedKb> {
  const parts: Part[] = [];
  for (const part of contents.parts)
    parts.push(part.reread ? { ...part, document: await part.reread(), reread: undefined } : part);
  return linked({ ...contents, parts });
}

/** A KB with more data. `kb` is neither read again nor changed, and `options.data` is not used. */
export async function withData(
  kb: LoadedKb,
  data: readonly DataInput[],
  options: AssemblyOptions,
): Promise<LoadedKb> {
  return linked(await new Assembly(options, kb.contents).read(undefined, data));
}
