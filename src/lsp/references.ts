// The uses of a name across the workspace: in the files of a KB, in its queries, and in other KBs that share a file.
import { ownUses, usesOf, type Name, type Use } from '../editor/uses.js';
import { linkedGroups } from '../syntax/collections.js';
import { familiesAround, type Family } from './families.js';
import type { Workspace } from './workspace.js';

export interface Found extends Use {
  /** `undefined` for a document on the web. */
  readonly uri: string | undefined;
}

export async function located(workspace: Workspace, uri: string, uses: readonly Use[]): Promise<Found[]> {
  const uris = new Map<Use['part'], string | undefined>([[undefined, uri]]);
  for (const { part } of uses)
    if (!uris.has(part)) uris.set(part, part!.path && (await workspace.uriOf(part!.path)));
  return uses.map((use) => ({ ...use, uri: uris.get(use.part) }));
}

export async function usesIn(
  workspace: Workspace,
  { uri, study, queries }: Family,
  name: Name,
): Promise<Found[]> {
  const asked = queries.flatMap((query) =>
    ownUses(query.study, name).map((use) => ({ ...use, uri: query.uri })),
  );
  return [...(await located(workspace, uri, usesOf(study, name))), ...asked];
}

/** Two KBs belong together if a file of both has the name. Returns also those KBs. */
export async function referencesTo(
  workspace: Workspace,
  uri: string,
  name: Name,
  folders: readonly string[],
): Promise<{ uses: Found[]; families: Family[] }> {
  const around = await familiesAround(workspace, uri, name, folders);
  const all = await Promise.all(
    around.map(async (family) => ({ family, uses: await usesIn(workspace, family, name) })),
  );
  const fileOf = (use: Found): string => use.uri ?? use.source.name;
  const groups = linkedGroups(all, ({ uses }) => [
    ...new Set(uses.filter(({ source }) => !source.bundled).map(fileOf)),
  ]);
  const group = groups.find((one) => one.includes(all[0])) ?? [all[0]];
  const distinct = new Map(
    group.flatMap(({ uses }) => uses).map((use) => [`${use.from} ${fileOf(use)}`, use]),
  );
  return { uses: [...distinct.values()], families: group.map(({ family }) => family) };
}
