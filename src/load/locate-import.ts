// Where an imported IRI is read from: a mapped folder, a bundled library, a file, or, if allowed, the web.
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError, inputError, type Source } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import type { Import } from '../syntax/tree.js';
import { download, type Download } from './download.js';
import { syntaxOf, type Syntax } from './import-syntax.js';
import { packageFile, packagePath } from './package-files.js';
import { causeOf, fileIdentity, type Reader } from './read.js';
import { storedPath } from './stored-path.js';

export interface ImportOptions {
  /** From an IRI prefix to the folder that holds the files under it. */
  readonly importMap?: Readonly<Record<string, string>>;
  /** Let `Import` fetch http(s) IRIs. */
  readonly allowRemote?: boolean;
  readonly signal?: AbortSignal;
}

/** For a server, which loads one KB again and again. */
export interface Access extends ImportOptions {
  /** No file outside these is imported, and nothing from the web. */
  readonly folders?: readonly string[];
  /** Keeps what the web gave, by its IRI. */
  readonly fetched?: Map<string, Imported>;
}

export interface Importer {
  /** What the document's own relative IRIs resolve against: its address, after any redirects. */
  readonly iri: string;
  readonly remote: boolean;
}

export interface Imported extends Importer {
  readonly source: Source;
  readonly syntax: Syntax;
  /** Unless it is from the web. */
  readonly path?: string;
}

export interface Location {
  /** The same for every way to name one file. */
  readonly identity: string;
  /** A redirect shows a second identity. It joins `seen`; if it is there already, nothing is read. */
  read(reader: Reader, seen: Set<string>): Promise<Imported | undefined>;
}

const BUNDLED = /^https?:\/\/psoa\.ruleml\.org\/lib\/((?:math|phys)\.psoa)$/;

function isOutside(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside === '..' || inside.startsWith(`..${sep}`) || isAbsolute(inside);
}

/** As messages name a file: from the working folder, if it is within that. */
export function shownPath(path: string): string {
  return isOutside('.', path) ? path : relative('.', path);
}

/** The same error whether the file exists or not. A link must lead to a place within the folders too. */
async function confine(path: string, folders: readonly string[], { iri, at }: Import): Promise<void> {
  const real = await Promise.all(folders.map(fileIdentity));
  const isWithin = (place: string): boolean =>
    [...folders, ...real].some((folder) => !isOutside(folder, place));
  if (isWithin(path) && isWithin(await fileIdentity(path))) return;
  const why = folders.length
    ? "only files within the KB's folder can be imported here"
    : 'no file can be imported here, since no KB was named';
  throw inputError(`cannot import <${iri}>: ${why}`, at);
}

async function fileLocation(
  written: string,
  iri: string,
  item: Import,
  { folders }: Access,
): Promise<Location> {
  const path = await storedPath(written);
  if (folders) await confine(path, folders, item);
  const advice = '; put the file there, or supply it with --import-map PREFIX=DIR';
  return {
    identity: await fileIdentity(path),
    read: async (reader) => ({
      source: await reader.file(shownPath(path), path, item.at, advice),
      path,
      syntax: syntaxOf([pathToFileURL(path).href, iri]),
      iri,
      remote: false,
    }),
  };
}

function webLocation(iri: string, { at }: Import, { signal, fetched }: Access): Location {
  const advice = '; a local copy can be supplied with --import-map PREFIX=DIR';
  const read: Location['read'] = async (reader, seen) => {
    const receive = async ({ address, mediaType, body }: Download): Promise<Imported | undefined> => {
      if (address !== iri && seen.has(address)) return undefined;
      seen.add(address);
      const source = await reader.stream(address, body, at, advice);
      const imported = { source, syntax: syntaxOf([address, iri], mediaType), iri: address, remote: true };
      fetched?.set(iri, imported);
      return imported;
    };
    if (fetched?.has(iri)) return fetched.get(iri);
    const timeout = AbortSignal.timeout(LIMITS.remoteSeconds * 1000);
    try {
      return await download(iri, signal ? AbortSignal.any([signal, timeout]) : timeout, receive);
    } catch (error) {
      if (error instanceof InputError && !timeout.aborted) throw error;
      const cause = timeout.aborted
        ? `no whole answer within the limit of ${LIMITS.remoteSeconds} s`
        : causeOf(error);
      throw inputError(`cannot read ${iri}: ${cause}${advice}`, at);
    }
  };
  return { identity: iri, read };
}

function pathOf(url: URL, { iri, at }: Import): string {
  try {
    const path = fileURLToPath(url);
    if (!path.includes('\0')) return path;
  } catch {
    // Refused below.
  }
  throw inputError(`cannot import <${iri}>: it does not name a file`, at);
}

export async function locateImport(item: Import, importer: Importer, options: Access): Promise<Location> {
  if (!URL.canParse(item.iri, importer.iri))
    throw inputError(`cannot import <${item.iri}>: it is not an IRI`, item.at);
  const url = new URL(item.iri, importer.iri);
  url.hash = '';
  const iri = url.href;
  const mappings = Object.entries(options.importMap ?? {}).sort(([a], [b]) => b.length - a.length);
  for (const [prefix, folder] of mappings) {
    const named = [iri, item.iri, item.iri.normalize()].find((text) => text.startsWith(prefix));
    if (named === undefined) continue;
    const rest = named.slice(prefix.length);
    const path = rest
      ? pathOf(new URL(`./${rest}`, pathToFileURL(resolve(folder) + sep)), item)
      : resolve(folder);
    if (isOutside(folder, path))
      throw inputError(`cannot import <${iri}>: it leads out of the mapped folder`, item.at);
    return fileLocation(path, iri, item, options);
  }
  const library = BUNDLED.exec(iri)?.[1];
  if (library) {
    const read = (): Promise<Imported> => {
      const source = { name: iri, text: packageFile(`lib/${library}`), bundled: true };
      return Promise.resolve({
        source,
        syntax: 'other',
        iri,
        remote: false,
        path: packagePath(`lib/${library}`),
      });
    };
    return { identity: `bundled ${library}`, read };
  }
  if (url.protocol === 'file:') {
    if (importer.remote) throw inputError('a remote document may not import a local file', item.at);
    return fileLocation(pathOf(url, item), iri, item, options);
  }
  if (options.folders)
    throw inputError(`cannot import <${iri}>: nothing remote can be imported here`, item.at);
  const web = /^https?:$/.test(url.protocol);
  if (web && options.allowRemote) return webLocation(iri, item, options);
  const prefix = iri.slice(0, iri.lastIndexOf('/') + 1) || url.protocol;
  throw inputError(
    `cannot import <${iri}>: supply a copy with --import-map ${prefix}=DIR${web ? ', or let it be fetched with --allow-remote' : ''}`,
    item.at,
  );
}
