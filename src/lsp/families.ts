// The KBs of the workspace that a name could reach, each with its queries.
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { roleOf } from '../cases/case-files.js';
import type { Study } from '../editor/study.js';
import type { Name } from '../editor/uses.js';
import { InputError } from '../syntax/diagnostics.js';
import { pathOf } from './documents.js';
import { kbOf, type Workspace } from './workspace.js';

interface Member {
  readonly uri: string;
  readonly study: Study;
}

export interface Family extends Member {
  readonly queries: readonly Member[];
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

/** A file that cannot be read has no uses. */
const orNothing = (error: unknown): undefined => {
  if (!(error instanceof InputError)) throw error;
  return undefined;
};

async function queriesOf(workspace: Workspace, kb: string): Promise<string[]> {
  const files = [...new Set([...(await psoaFiles([dirname(kb)], false)), ...workspace.openFiles])];
  const kbs = await Promise.all(files.map(kbOf));
  return files.filter((_, index) => kbs[index] === kb);
}

async function familyOf(workspace: Workspace, kb: string): Promise<Family> {
  const member = async (file: string): Promise<Member> => {
    const uri = await workspace.uriOf(file);
    return { uri, study: await workspace.study(uri) };
  };
  const queries: Member[] = [];
  for (const file of await queriesOf(workspace, kb))
    await member(file).then((one) => queries.push(one), orNothing);
  return { ...(await member(kb)), queries };
}

/** The first is that of the document. Only an IRI can reach other KBs. */
export async function familiesAround(
  workspace: Workspace,
  uri: string,
  { kind }: Name,
  folders: readonly string[],
): Promise<Family[]> {
  const path = pathOf(uri);
  if (!path || kind === 'variable') return [{ uri, study: await workspace.study(uri), queries: [] }];
  const families = new Map<string, Family>();
  const add = async (kb: string): Promise<void> => {
    const own = await workspace.uriOf(kb);
    if (!families.has(own)) families.set(own, await familyOf(workspace, kb));
  };
  await add((await kbOf(path)) ?? path);
  if (kind !== 'iri') return [...families.values()];
  const others = [
    ...(await psoaFiles(folders, true)),
    ...(await psoaFiles([dirname(path)], false)),
    ...workspace.openFiles,
  ];
  for (const file of new Set(others))
    if (IMPORTS_FILE.test((await workspace.read(file).catch(orNothing))?.text ?? '')) await add(file);
  // An import may have queries of its own.
  const parts = [...families.values()].flatMap(({ study }) => study.draft.loaded?.contents.parts ?? []);
  const imports = parts.flatMap(
    ({ role, source, path: file }) => (role === 'import' && !source.bundled && file) || [],
  );
  for (const file of new Set(imports)) if ((await queriesOf(workspace, file)).length) await add(file);
  return [...families.values()];
}
