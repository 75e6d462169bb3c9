// The uses of a name across the workspace: in the files of a KB, in its queries, and in other KBs that share a file.
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { roleOf } from '../cases/case-files.js';
import type { Study } from '../editor/study.js';
import { ownUses, usesOf, type Name, type Use } from '../editor/uses.js';
import { linkedGroups } from '../syntax/collections.js';
import { InputError } from '../syntax/diagnostics.js';
import { pathOf } from './documents.js';
import { kbOf, type Workspace } from './workspace.js';

export interface Found extends Use {
  /** `undefined` for a document on the web. */
  readonly uri: string | undefined;
}

const MOST_FOLDERS = 5000;
const IMPORTS_FILE = /\bImport\b(?!\s*\(\s*<https?:\/\/psoa\.ruleml\.org\/lib\/)/;

async function psoaFiles(roots: readonly string[], isDeep: boolean): Promise<string[]> {
  const [folders, files] = [[...roots], [] as string[]];
  for (const folder of folders)
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const isSearched = isDeep && !/^(?:\.|node_modules$)/.test(entry.name) && folders.length < MOST_FOLDERS;
      if (entry.isDirectory() && isSearched) folders.push(join(folder, entry.name));
      else if (
        (entry.isFile() || entry.isSymbolicLink()) &&
        (entry.name.endsWith('.psoa') || roleOf(entry.name))
      )
        files.push(join(folder, entry.name));
    }
  return files;
}

export async function located(workspace: Workspace, uri: string, uses: readonly Use[]): Promise<Found[]> {
  const uris = new Map<Use['part'], string | undefined>([[undefined, uri]]);
  for (const { part } of uses)
    if (!uris.has(part)) uris.set(part, part!.path && (await workspace.uriOf(part!.path)));
  return uses.map((use) => ({ ...use, uri: uris.get(use.part) }));
}

/** A file that cannot be read has no uses. */
const orNothing = (error: unknown): undefined => {
  if (!(error instanceof InputError)) throw error;
  return undefined;
};

/** A KB with its queries. */
interface Family {
  readonly uri: string;
  readonly study: Study;
  readonly queries: readonly { readonly uri: string; readonly study: Study }[];
}

export class References {
  private constructor(
    private readonly workspace: Workspace,
    /** The first is that of the document. */
    private readonly families: readonly Family[],
  ) {}

  /** Only an IRI can reach other KBs. */
  static async around(
    workspace: Workspace,
    uri: string,
    { kind }: Name,
    folders: readonly string[],
  ): Promise<References> {
    const path = pathOf(uri);
    if (!path || kind === 'variable')
      return new References(workspace, [{ uri, study: await workspace.study(uri), queries: [] }]);
    const queriesOf = async (kb: string): Promise<string[]> => {
      const files = [...new Set([...(await psoaFiles([dirname(kb)], false)), path])];
      const kbs = await Promise.all(files.map(kbOf));
      return files.filter((_, index) => kbs[index] === kb);
    };
    const family = async (kb: string): Promise<Family> => {
      const queries = [];
      for (const file of await queriesOf(kb)) {
        const own = await workspace.uriOf(file);
        const study = await workspace.study(own).catch(orNothing);
        if (study) queries.push({ uri: own, study });
      }
      const own = await workspace.uriOf(kb);
      return { uri: own, study: await workspace.study(own), queries };
    };
    const first = (await kbOf(path)) ?? path;
    const families = [await family(first)];
    const others =
      kind === 'iri'
        ? [
            ...(await psoaFiles(folders, true)),
            ...(await psoaFiles([dirname(path)], false)),
            ...workspace.openFiles,
          ]
        : [];
    for (const file of new Set(others))
      if (file !== first && IMPORTS_FILE.test((await workspace.read(file).catch(orNothing))?.text ?? ''))
        families.push(await family(file));
    // An import may have queries of its own.
    for (const { study } of kind === 'iri' ? [...families] : [])
      for (const { role, source, path: file } of study.draft.loaded?.contents.parts ?? []) {
        if (role !== 'import' || !file || source.bundled) continue;
        const own = await workspace.uriOf(file);
        if (!families.some((one) => one.uri === own) && (await queriesOf(file)).length)
          families.push(await family(file));
      }
    return new References(workspace, families);
  }

  private async in({ uri, study, queries }: Family, name: Name): Promise<Found[]> {
    const found = await located(this.workspace, uri, usesOf(study, name));
    return [
      ...found,
      ...queries.flatMap((query) => ownUses(query.study, name).map((use) => ({ ...use, uri: query.uri }))),
    ];
  }

  /** Two KBs belong together if a file of both has the name. Returns also whether any of them has `other`. */
  async of(name: Name, other?: Name): Promise<[uses: Found[], taken?: Found]> {
    const all = await Promise.all(
      this.families.map(async (family) => ({ family, uses: await this.in(family, name) })),
    );
    const files = ({ uses }: (typeof all)[number]): string[] => [
      ...new Set(uses.flatMap(({ uri, source }) => (source.bundled ? [] : (uri ?? source.name)))),
    ];
    const group = linkedGroups(all, files).find((one) => one.includes(all[0])) ?? [all[0]];
    const distinct = new Map(
      group.flatMap(({ uses }) => uses).map((use) => [`${use.from} ${use.uri ?? use.source.name}`, use]),
    );
    const taken = other ? await Promise.all(group.map(({ family }) => this.in(family, other))) : [];
    return [[...distinct.values()], taken.flat().at(0)];
  }
}
