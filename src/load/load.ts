// A file and everything that it imports, as one KB.
import type { ParseOptions } from '../syntax/build.js';
import { inputError, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { unescapeName } from '../syntax/names.js';
import { recover } from '../syntax/parser.js';
import type { Clause, Document, Import, Query } from '../syntax/tree.js';
import { addressOf } from './addresses.js';
import { allowance } from './allowance.js';
import { isRdf, readDocument } from './formats.js';
import { linkFiles, type Part } from './linking.js';
import { fileIdentity, locateImport, type Importer, type ImportOptions } from './locate-import.js';
import { Reader, type Input } from './read.js';

export interface LoadedKb {
  readonly source: Source;
  /** The first file, whose prefixes and queries count. */
  readonly document: Document;
  /** Its clauses, then those of its imports. */
  readonly clauses: readonly Clause[];
  readonly warnings: readonly Diagnostic[];
  /** Makes the IRIs of a query mean what they would in the first file. */
  link(query: Query): Query;
}

/** An imported local `p` becomes `p__2`, with as many `_` as it takes to differ from the importer's names. */
function renamingMark({ text }: Source): string {
  let longest = 1;
  for (const [run] of unescapeName(text).matchAll(/_{2,}/g)) longest = Math.max(longest, run.length);
  return '_'.repeat(longest + 1);
}

/** The other profiles of RIF entail triples that are not written, and a `No` would miss those. */
function checkProfile({ profile, at }: Import): void {
  if (profile === undefined || /[/#]Simple$/.test(profile)) return;
  throw inputError(
    `the profile <${profile}> is not supported; leave it out to import the triples as they are written`,
    at,
  );
}

export async function loadKb(
  input: Input,
  options: ImportOptions & Pick<ParseOptions, 'explicitLocals' | 'onError'>,
): Promise<LoadedKb> {
  const { explicitLocals, onError } = options;
  const [reader, spend] = [new Reader(), allowance()];
  const source = await reader.input(input, 'kb');
  const { onWarning } = reader;
  const address = addressOf(source);
  const document = await readDocument(source, { explicitLocals, onError, onWarning, spend });
  const parts: Part[] = [{ address, document, isRdf: isRdf(source) }];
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
    if (location.syntax !== 'other') checkProfile(item);
    const imported = await readDocument(
      location.source,
      { localSuffix: mark + parts.length, onError, onWarning, spend },
      location.iri,
      location.syntax,
    );
    parts.push({ address: location.iri, document: imported, isRdf: location.syntax !== 'other' });
    await follow(imported, location, depth + 1);
  };

  const follow = async ({ imports }: Document, importer: Importer, depth: number): Promise<void> => {
    for (const item of imports)
      await include(item, importer, depth).catch((error: unknown) => recover(error, options));
  };

  await follow(document, { iri: address, remote: false }, 1).finally(() => options.signal?.throwIfAborted());
  const { clauses, link } = linkFiles(parts);
  return {
    source,
    document: { ...document, clauses: clauses[0], queries: document.queries.map(link) },
    clauses: parts.length > 1 ? clauses.flat() : clauses[0],
    link,
    warnings: reader.warnings,
  };
}
