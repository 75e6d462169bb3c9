// The files as the editor has them, and the study of each.
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { casesIn, roleOf } from '../cases/case-files.js';
import { cleanText, studyKb, studyQuery, type Study } from '../editor/study.js';
import type { KbOptions } from '../library/options.js';
import { cleanSource } from '../load/decode.js';
import { shownPath } from '../load/locate-import.js';
import { Reader, fileIdentity } from '../load/read.js';
import type { Source } from '../syntax/diagnostics.js';
import { pathOf } from './documents.js';

/** The KB that a file is a query or a conjecture of, by the names of cases. Here it may also be `NAME.psoa`. */
export async function kbOf(path: string): Promise<string | undefined> {
  const [, stem] = /^(.*)-(?:query|conjecture)(?:\d[^./]*)?\.(?:psoa|ruleml|xml)$/s.exec(path) ?? [];
  if (stem === undefined) return undefined;
  const own = [`${stem}-KB.psoa`, `${stem}.psoa`].find((file) => existsSync(file));
  if (own) return own;
  const names = [...new Set([...(await readdir(dirname(path)).catch(() => [])), basename(path)])];
  return casesIn(dirname(path), names, false).problems.find(
    ({ query, kb }) => query === path && existsSync(kb),
  )?.kb;
}

/** One moment of the workspace. An edit makes a new one. */
export class Workspace {
  private readonly studies = new Map<string, Promise<Study>>();

  private constructor(
    private readonly options: KbOptions,
    private readonly texts: ReadonlyMap<string, string>,
    /** By the identity of each open file. */
    private readonly uris: ReadonlyMap<string, string>,
  ) {}

  static async of(documents: readonly TextDocument[], options: KbOptions): Promise<Workspace> {
    const texts = new Map(documents.map((document) => [document.uri, cleanText(document.getText())]));
    const uris = new Map<string, string>();
    for (const uri of texts.keys()) if (pathOf(uri)) uris.set(await fileIdentity(pathOf(uri)!), uri);
    const unsaved = new Map([...uris].map(([identity, uri]) => [identity, texts.get(uri)!]));
    return new Workspace({ ...options, unsaved }, texts, uris);
  }

  get openFiles(): string[] {
    return [...this.uris.values()].map((uri) => pathOf(uri)!);
  }

  /** As the editor spells it, if the file is open. */
  async uriOf(path: string): Promise<string> {
    return this.uris.get(await fileIdentity(path)) ?? pathToFileURL(resolve(path)).href;
  }

  /** Its local names are those of every KB. */
  async isData(uri: string): Promise<boolean> {
    const files = (this.options.data ?? []).flatMap((input) => ('file' in input ? input.file : []));
    return (await Promise.all(files.map((file) => this.uriOf(file)))).includes(uri);
  }

  read(path: string): Promise<Source> {
    return new Reader(0, this.options.unsaved).file(shownPath(path), path);
  }

  private async make(uri: string): Promise<Study> {
    const [path, text] = [pathOf(uri), this.texts.get(uri)];
    if (path === undefined) {
      const source = cleanSource('untitled', text ?? '');
      return studyKb(source, source, this.options);
    }
    const source = text === undefined ? await this.read(path) : cleanSource(shownPath(path), text);
    const kb = await kbOf(path);
    if (!kb) return studyKb({ file: source.name }, source, this.options);
    return studyQuery(source, await this.study(await this.uriOf(kb)), roleOf(path) === 'conjecture');
  }

  study(uri: string): Promise<Study> {
    if (!this.studies.has(uri)) this.studies.set(uri, this.make(uri));
    return this.studies.get(uri)!;
  }
}
