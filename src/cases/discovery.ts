// Finds the problems below folders of cases, and those in folders of queries.
import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, diagnostic, warning, type Diagnostic } from '../syntax/diagnostics.js';
import { casesIn, type Listing } from './case-files.js';
import { kindOf, listFolder } from './folders.js';

/** With `needsAnswers`, an answer file that lacks its query is a faulty problem, and not just a warning. */
export async function findProblems(folders: readonly string[], needsAnswers: boolean): Promise<Listing> {
  const listings: Listing[] = [];
  const warn = (message: string): unknown => listings.push({ problems: [], warnings: [warning(message)] });
  const holdsCases = new Map<string, boolean>();
  const search = async (folder: string): Promise<boolean> => {
    const names = await listFolder(folder);
    const identity = await realpath(folder);
    if (holdsCases.has(identity)) return holdsCases.get(identity)!;
    holdsCases.set(identity, false);
    const kinds = await Promise.all(names.map((name) => kindOf(join(folder, name))));
    const files = names.filter((_, index) => kinds[index] !== 'folder');
    const own = casesIn(folder, files, needsAnswers);
    listings.push(own);
    let found = own.problems.length > 0;
    for (const [index, name] of names.entries()) {
      if (kinds[index] === 'missing') warn(`${join(folder, name)} cannot be opened; is it a broken link?`);
      if (kinds[index] === 'folder' && (await search(join(folder, name)))) found = true;
    }
    holdsCases.set(identity, found);
    return found;
  };
  const empty: string[] = [];
  for (const folder of folders) if (!(await search(folder))) empty.push(folder);
  const problems = listings.flatMap((listing) => listing.problems);
  const warnings = listings.flatMap((listing) => listing.warnings);
  if (problems.some(({ fault }) => !fault))
    return { problems, warnings: [...warnings, ...empty.map((folder) => warning(`no case in ${folder}`))] };
  const errors = [
    `no case in ${folders.join(', ')}; a case is a folder with NAME-KB.psoa and NAME-query1.psoa`,
    ...problems.map(({ query, fault }) => `${query}: ${fault}`),
  ];
  throw new InputError([...errors.map((message) => diagnostic('error', message)), ...warnings]);
}

/** The query files directly in a folder. KBs and answer files may lie among them. */
export async function findQueries(folder: string, warnings: Diagnostic[]): Promise<string[]> {
  const queries: string[] = [];
  for (const name of await listFolder(folder)) {
    const path = join(folder, name);
    const passOver = (why: string): unknown => warnings.push(warning(`${path} is passed over: ${why}`));
    if (/-(?:KB|answers?(?:\d\w*)?)\.\w+$/.test(name)) continue;
    if (/-answer\w*\.\w+$/.test(name)) passOver('its name is that of an answer file');
    else if (/\.(?:psoa|ruleml|xml)$/.test(name)) queries.push(path);
    else if (/\.(?:psoa|ruleml|xml)(?:\.txt)?$/i.test(name))
      passOver('a query file must end in .psoa, .ruleml or .xml');
    else if ((await kindOf(path)) === 'folder') passOver('only the folders that are named are read');
  }
  if (!queries.length) warnings.push(warning(`no query file in ${folder}`));
  return queries;
}
