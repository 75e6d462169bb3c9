// Reads the files of a KB one after the other: its own, its imports, and its data with theirs. They share the limits.
import type { ParseOptions, Spend } from '../syntax/build.js';
import { inputError, warning, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { recover } from '../syntax/parser.js';
import type { Import } from '../syntax/tree.js';
import { addressOf } from './addresses.js';
import { allowance } from './allowance.js';
import { formatOf, type DataInput, type SharedFields } from './data/input.js';
import { readDocument } from './formats.js';
import { syntaxOfText, type Syntax } from './import-syntax.js';
import type { Part } from './linking.js';
import { locateImport, type Access, type Importer } from './locate-import.js';
import type { RdfOptions } from './rdf.js';
import { Reader, fileIdentity, type Input, type Unsaved } from './read.js';
import { checkApart, renamingMark } from './renaming.js';

export interface AssemblyOptions
  extends Access, SharedFields, Pick<ParseOptions, 'explicitLocals' | 'onError' | 'onItem' | 'firstOrder'> {
  /** For a text that is to be read as if it were part of the file at this address. */
  readonly address?: string;
  readonly unsaved?: Unsaved;
}

export interface Contents {
  /** The first is the KB's own file. */
  readonly parts: readonly Part[];
  readonly warnings: readonly Diagnostic[];
  /** The identities of the files that need no importing. */
  readonly seen: ReadonlySet<string>;
  /** What counts against the limits so far. */
  readonly bytes: number;
  readonly size: number;
}

const NOTHING: Contents = { parts: [], warnings: [], seen: new Set(), bytes: 0, size: 0 };
const SYNTAXES = { psoa: 'other', turtle: 'Turtle', n3: 'N3', rdfxml: 'RDF/XML' } as const;

const pathOf = (input: Input): string | undefined => ('file' in input ? input.file : undefined);

/** The other profiles of RIF entail triples that are not written, and a `No` would miss those. */
function checkProfile({ profile, at }: Import): void {
  if (profile === undefined || /[/#]Simple$/.test(profile)) return;
  throw inputError(
    `the profile <${profile}> is not supported; leave it out to import the triples as they are written`,
    at,
  );
}

/** Apart from the class, so that it keeps no assembly alive. */
function rereader(source: Source, options: RdfOptions, address: string): Part['reread'] {
  return () => readDocument(source, { ...options, firstOrder: true }, address, 'other');
}

export class Assembly {
  private readonly parts: Part[];
  private readonly seen: Set<string>;
  private readonly reader: Reader;
  private readonly parsing: ParseOptions & { spend: Spend };
  private size: number;
  /** The texts whose local names are not renamed. */
  private readonly sharing: Source[];
  private mark: string | undefined;

  constructor(
    private readonly options: AssemblyOptions,
    private readonly earlier: Contents = NOTHING,
  ) {
    this.parts = [...earlier.parts];
    this.seen = new Set(earlier.seen);
    this.reader = new Reader(earlier.bytes, options.unsaved);
    this.size = earlier.size;
    this.sharing = earlier.parts.filter(({ role }) => role !== 'import').map(({ source }) => source);
    const allowed = allowance(earlier.size);
    const spend: Spend = (size, at) => {
      this.size += size;
      allowed(size, at);
    };
    this.parsing = {
      onError: options.onError,
      onWarning: this.reader.onWarning,
      spend,
      firstOrder: options.firstOrder,
    };
  }

  private async parse(
    source: Source,
    own: RdfOptions,
    address: string,
    syntax: Syntax,
  ): Promise<Pick<Part, 'document' | 'reread'>> {
    // Only those of the KB's own file.
    const onItem = this.parts.length ? undefined : this.options.onItem;
    const document = await readDocument(source, { ...this.parsing, ...own, onItem }, address, syntax);
    if (syntax !== 'other' || this.options.firstOrder) return { document };
    return { document, reread: rereader(source, own, address) };
  }

  /** For the file that is read next. */
  private suffix(): string {
    return (this.mark ??= renamingMark(this.sharing)) + this.parts.length;
  }

  private async include(item: Import, importer: Importer, depth: number): Promise<void> {
    const { options, parts, seen } = this;
    options.signal?.throwIfAborted();
    const wanted = await locateImport(item, importer, options);
    if (seen.has(wanted.identity)) return;
    seen.add(wanted.identity);
    if (depth > LIMITS.importDepth)
      throw inputError(`imports nest deeper than the limit of ${LIMITS.importDepth}`, item.at);
    if (parts.filter(({ role }) => role === 'import').length >= LIMITS.importCount)
      throw inputError(`there are more than the limit of ${LIMITS.importCount} imports`, item.at);
    const location = await wanted.read(this.reader, seen);
    if (!location) return;
    const { source, iri: address, path } = location;
    const syntax = syntaxOfText(source, location.syntax);
    if (syntax !== 'other') checkProfile(item);
    const suffix = this.suffix();
    const { document, reread } = await this.parse(source, { localSuffix: suffix }, address, syntax);
    const isRdf = syntax !== 'other';
    parts.push({
      role: 'import',
      source,
      address,
      path,
      importedAt: item.at,
      document,
      isRdf,
      suffix,
      reread,
    });
    await this.follow(document.imports, location, depth + 1);
  }

  private async follow(imports: readonly Import[], importer: Importer, depth = 1): Promise<void> {
    for (const item of imports)
      await this.include(item, importer, depth).catch((error: unknown) => recover(error, this.options));
  }

  /** The KB's own file, or data in PSOA, RuleML/XML or RDF. */
  private async addDocument(input: Input, source: Source, stated?: Syntax): Promise<void> {
    const address = this.options.address ?? addressOf(source);
    const syntax = stated ?? syntaxOfText(source);
    const isRdf = syntax !== 'other';
    const kb = this.parts.at(0)?.document;
    const own = { prefixes: kb?.prefixes, base: kb?.base, blankSuffix: kb && isRdf ? this.suffix() : '' };
    const { explicitLocals } = this.options;
    const { document, reread } = await this.parse(source, { ...own, explicitLocals }, address, syntax);
    this.parts.push({
      role: kb ? 'data' : 'kb',
      source,
      address,
      path: pathOf(input),
      document,
      isRdf,
      reread,
    });
    if (kb && document.queries.length)
      this.reader.onWarning(warning('the queries of a data file are not asked', document.queries[0].at));
    if ('file' in input) this.seen.add(await fileIdentity(input.file));
    await this.follow(document.imports, { iri: address, remote: false });
  }

  /** Returns the columns, if it has any. */
  private async addData(input: DataInput, source: Source): Promise<readonly string[]> {
    this.options.signal?.throwIfAborted();
    const format = formatOf(input, source);
    if (format !== 'csv' && format !== 'tsv' && format !== 'json') {
      if (input.class ?? input.header ?? Object.keys(input.types ?? {}).length)
        throw inputError(`${source.name} is not a table or JSON, so it takes no class, types or header`);
      await this.addDocument(input, source, format && SYNTAXES[format]);
      return [];
    }
    const { clauses, columns } = await (
      await import('./data/tables.js')
    ).readRowsAsFacts(input, source, format, {
      columnTypes: this.options.columnTypes,
      missingCells: this.options.missingCells,
      namespaces: this.parts[0].document,
      spend: this.parsing.spend,
      onWarning: this.reader.onWarning,
    });
    const document = { prefixes: new Map(), imports: [], clauses, queries: [], comments: [] };
    this.parts.push({
      role: 'table',
      source,
      address: addressOf(source),
      path: pathOf(input),
      document,
      isRdf: false,
    });
    return columns;
  }

  private async addAll(input: Input | undefined, data: readonly DataInput[]): Promise<void> {
    const { reader, options } = this;
    const own = input && (await reader.input(input, 'kb'));
    // All texts come first, since the renaming of any import must avoid the names in each.
    const sources: Source[] = [];
    for (const one of data) sources.push(await reader.input(one, 'data'));
    this.sharing.push(...(own ? [own] : []), ...sources);
    if (own) await this.addDocument(input, own);
    const columns: (readonly string[])[] = [];
    for (const [index, one] of data.entries())
      await this.addData(one, sources[index]).then(
        (found) => columns.push(found),
        (error: unknown) => recover(error, options),
      );
    if (options.columnTypes && columns.length === data.length)
      (await import('./data/tables.js')).requireColumns(options.columnTypes, columns.flat(), 'the data');
    if (data.length) checkApart(this.parts);
    const firstNew = this.earlier.parts.length;
    if (this.parts.slice(firstNew).some(({ role }) => role === 'table')) {
      const { checkSharedIds } = await import('./data/shared-ids.js');
      for (const one of checkSharedIds(this.parts, firstNew)) reader.onWarning(one);
    }
  }

  async read(input: Input | undefined, data: readonly DataInput[]): Promise<Contents> {
    await this.addAll(input, data).finally(() => this.options.signal?.throwIfAborted());
    const { parts, seen, size, reader } = this;
    return {
      parts,
      seen,
      size,
      bytes: reader.bytes,
      warnings: [...this.earlier.warnings, ...reader.warnings],
    };
  }
}
