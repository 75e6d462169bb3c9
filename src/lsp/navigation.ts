// Go to definition, references, highlights and rename.
import type {
  DocumentHighlight,
  Location,
  Position,
  Range,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { itemAt, type Item } from '../editor/outline.js';
import { editablePart, renaming } from '../editor/renaming.js';
import type { Study } from '../editor/study.js';
import { nameAt, ownUses, usesOf, type Name, type Use } from '../editor/uses.js';
import { inputError, where } from '../syntax/diagnostics.js';
import { offsetOf, rangeOf, textEdit } from './documents.js';
import { located, referencesTo, usesIn, type Found } from './references.js';
import type { Workspace } from './workspace.js';

/** A class may have a table's worth of facts. */
const MOST_PLACES = 1000;

export interface Cursor {
  readonly workspace: Workspace;
  readonly uri: string;
  readonly study: Study;
  readonly position: Position;
}

const under = ({ study, position }: Cursor): ReturnType<typeof nameAt> =>
  nameAt(study, offsetOf(study.source, position));

function locations(uses: readonly Found[]): Location[] {
  return uses.flatMap((use) =>
    use.uri === undefined ? [] : { uri: use.uri, range: rangeOf(use.source, use) },
  );
}

async function importedFile({ workspace, study, position }: Cursor): Promise<Location[]> {
  const item = itemAt(study.outline(), offsetOf(study.source, position));
  const { parts = [] } = study.draft.loaded?.contents ?? {};
  const part = parts.find(
    ({ importedAt }) => importedAt?.source === parts[0].source && importedAt.offset === item?.from,
  );
  if (!part?.path || study.isQuery) return [];
  return [{ uri: await workspace.uriOf(part.path), range: rangeOf(part.source, { from: 0, to: 0 }) }];
}

/** The conclusions that are about a name, or else the first that has it. */
export async function definition(cursor: Cursor): Promise<Location[]> {
  const found = under(cursor);
  if (!found) return importedFile(cursor);
  const uses = usesOf(cursor.study, found.name);
  const defining = uses.filter(({ defines }) => defines);
  const first = uses.filter(({ word }) => word?.kind !== 'constant' || word.isConcluded).slice(0, 1);
  return locations(
    await located(cursor.workspace, cursor.uri, defining.length ? defining.slice(0, MOST_PLACES) : first),
  );
}

export async function references(
  cursor: Cursor,
  withDefinitions: boolean,
  folders: readonly string[],
): Promise<Location[]> {
  const found = under(cursor);
  if (!found) return [];
  const { uses } = await referencesTo(cursor.workspace, cursor.uri, found.name, folders);
  return locations(uses.filter(({ defines }) => withDefinitions || !defines));
}

export function highlights(cursor: Cursor): DocumentHighlight[] {
  const found = under(cursor);
  const uses = found ? ownUses(cursor.study, found.name).slice(0, MOST_PLACES) : [];
  return uses.map((use) => ({ range: rangeOf(use.source, use) }));
}

export function prepareRename(cursor: Cursor): Range | null {
  const [found, { source }] = [under(cursor), cursor.study];
  return found ? rangeOf(source, editablePart(found.name, source.text, found.word)) : null;
}

/** A variable of that name anywhere in the clause could capture this one, or be captured. */
function variableCalled(
  { value }: Name,
  { study }: Cursor,
  offset: number,
): Pick<Use, 'source' | 'from'> | undefined {
  const word = itemAt(study.outline(), offset)?.words.find(
    (one) => one.kind === 'variable' && one.name === value,
  );
  return word && { source: study.source, from: word.from };
}

/** A broken clause falls into several items, and its variables with it. */
function requireWhole({ outline, clauses }: Study, { value }: Name, offset: number): void {
  const { items } = outline();
  const index = items.indexOf(itemAt(outline(), offset)!);
  const isBroken = ({ from, words }: Item): boolean =>
    words.some((word) => word.kind === 'variable' && word.name === value) &&
    !clauses.some(({ at }) => at.offset === from);
  if (items.slice(Math.max(0, index - 1), index + 2).some(isBroken))
    throw inputError(
      'mend the error in or beside this clause first; until then it is unclear where the clause ends',
    );
}

export async function rename(
  cursor: Cursor,
  wanted: string,
  folders: readonly string[],
): Promise<WorkspaceEdit> {
  const { workspace, uri, study } = cursor;
  const found = under(cursor);
  if (!found) throw inputError('there is no name here to rename');
  const { name, word } = found;
  if (name.kind === 'variable') requireWhole(study, name, word.from);
  else if (await workspace.isData(uri))
    throw inputError('this file is data for other KBs; rename from one of those');
  const { renamed, edit } = renaming(name, study.source.text, word, wanted);
  if (renamed.value === name.value) return { changes: {} };
  const { uses, families } = await referencesTo(workspace, uri, name, folders);
  const taken =
    name.kind === 'variable'
      ? variableCalled(renamed, cursor, word.from)
      : (await Promise.all(families.map((family) => usesIn(workspace, family, renamed)))).flat().at(0);
  if (taken)
    throw inputError(`${where({ source: taken.source, offset: taken.from })} has the name ${wanted} already`);
  const changes: Record<string, TextEdit[]> = {};
  for (const use of uses) {
    const change = textEdit(use.source, edit(use));
    (changes[use.uri!] ??= []).push(change);
  }
  return { changes };
}
