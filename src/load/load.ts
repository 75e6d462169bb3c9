// A file and everything that it imports, as one KB.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ParseOptions } from '../syntax/build.js';
import { inputError, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { recover } from '../syntax/parser.js';
import type { Clause, Document, Import } from '../syntax/tree.js';
import { allowance } from './allowance.js';
import { readDocument } from './formats.js';
import { fileIdentity, locateImport, type Importer, type ImportOptions } from './locate-import.js';
import { Reader, type Input } from './read.js';

export interface LoadedKb {
  readonly source: Source;
  /** The first file, whose prefixes and queries count. */
  readonly document: Document;
  /** Its clauses, then those of its imports. */
  readonly clauses: readonly Clause[];
  readonly warnings: readonly Diagnostic[];
}

/** An imported local `p` becomes `p__2`, with as many `_` as it takes to differ from the importer's names. */
function renamingMark({ text }: Source): string {
  let longest = 1;
  for (const [run] of text.matchAll(/_{2,}/g)) longest = Math.max(longest, run.length);
  return '_'.repeat(longest + 1);
}

export async function loadKb(
  input: Input,
  options: ImportOptions & Pick<ParseOptions, 'explicitLocals' | 'onError'>,
): Promise<LoadedKb> {
  const { explicitLocals, onError } = options;
  const [reader, spend] = [new Reader(), allowance()];
  const source = await reader.input(input, 'kb');
  const document = await readDocument(source, { explicitLocals, onError, spend });
  const parts = [document.clauses];
  const seen = new Set('file' in input ? [await fileIdentity(input.file)] : []);
  const mark = document.imports.length ? renamingMark(source) : '';

  const include = async (item: Import, importer: Importer, depth: number): Promise<void> => {
    options.signal?.throwIfAborted();
    const wanted = await locateImport(item, importer, options);
    if (seen.has(wanted.identity)) return;
    seen.add(wanted.identity);
    if (depth > LIMITS.importDepth)
      throw inputError(`imports nest deeper than the limit of ${LIMITS.importDepth}`, item.at);
    if (parts.length > LIMITS.importCount)
      throw inputError(`there are more than the limit of ${LIMITS.importCount} imports`, item.at);
    const location = await wanted.read(reader, seen);
    if (!location) return;
    const imported = await readDocument(
      location.source,
      { localSuffix: mark + parts.length, onError, spend },
      location.iri,
      location.syntax,
    );
    parts.push(imported.clauses);
    await follow(imported, location, depth + 1);
  };

  const follow = async ({ imports }: Document, importer: Importer, depth: number): Promise<void> => {
    for (const item of imports)
      await include(item, importer, depth).catch((error: unknown) => recover(error, options));
  };

  await follow(document, { iri: pathToFileURL(resolve(source.name)).href, remote: false }, 1).finally(() =>
    options.signal?.throwIfAborted(),
  );
  return {
    source,
    document,
    clauses: parts.length > 1 ? parts.flat() : document.clauses,
    warnings: reader.warnings,
  };
}
