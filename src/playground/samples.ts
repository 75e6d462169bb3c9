// What the page can open: the KB that was named, and the bundled examples.
import { basename } from 'node:path';
import type { KbOptions } from '../library/options.js';
import { packageFile } from '../load/package-files.js';
import { Reader } from '../load/read.js';
import { InputError } from '../syntax/diagnostics.js';
import { OWN, type Sample } from './protocol.js';

/** What the command line gave. */
export interface Site {
  readonly file?: string;
  readonly options: KbOptions;
}

interface Example extends Pick<Sample, 'title' | 'queries'> {
  readonly file: string;
  /** By the class of their rows. */
  readonly tables?: Readonly<Record<string, string>>;
  readonly conjectures?: readonly string[];
}

const EXAMPLES: readonly Example[] = [
  {
    file: 'prescriptions.psoa',
    title: 'Prescriptions',
    queries: ['dose(?patient ?drug ?mg)', 'mayTake(patient1 alphamycin)'],
  },
  {
    file: 'benefit/policy.psoa',
    title: 'Housing benefit',
    tables: { Household: 'benefit/households.csv', Person: 'benefit/people.csv' },
    queries: ['benefit(?household ?amount)', 'benefit("h4" ?amount)'],
    conjectures: ['Forall ?h ?s (wealthy(?h) :- And(?h#Household(savings->?s) math:greaterEq(?s 20000)))'],
  },
  {
    file: 'family.psoa',
    title: 'Family',
    queries: ['ancestor(?who Emil)'],
    conjectures: ['Forall ?a ?b ?c (ancestor(?a ?c) :- And(parent(?a ?b) parent(?b ?c)))'],
  },
  { file: 'rich-ta.psoa', title: 'Rich TA', queries: ['John#?perspective(dept+>?dept)'] },
  { file: 'factorial.psoa', title: 'Factorial', queries: ['factorial(30 ?f)'] },
  { file: 'workload.psoa', title: 'Workload', queries: ['?c#Contract(hours->?h)'] },
];

const UNTITLED = 'untitled.psoa';
const read = (file: string): string => packageFile(`examples/${file}`);

/** What messages call a sample's text. `undefined` if there is no such sample. */
export function nameOf(id: string, { file }: Site): string | undefined {
  if (id === OWN) return file ?? UNTITLED;
  return EXAMPLES.some((example) => example.file === id) ? basename(id) : undefined;
}

/** The page must open without the file too, since it may hold a draft. */
async function textOf(file: string): Promise<Pick<Sample, 'text' | 'notice'>> {
  const reader = new Reader();
  try {
    const { text } = await reader.file(file, file);
    return { text, notice: reader.warnings[0] && `${file}: ${reader.warnings[0].message}` };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { text: '', notice: error.diagnostics[0].message };
  }
}

/** The named KB is read as it is now. */
export async function samplesOf(site: Site): Promise<Sample[]> {
  const { file, options } = site;
  const cited = nameOf(OWN, site)!;
  const name = basename(cited);
  const own: Sample = {
    id: OWN,
    title: file === undefined ? 'New KB' : name,
    name,
    cited,
    ...(file === undefined ? { text: '' } : await textOf(file)),
    tables: [],
    data: (options.data ?? []).map((input) => ('file' in input ? input.file : (input.name ?? 'data'))),
    queries: [],
    conjectures: [],
  };
  const examples = EXAMPLES.map(({ file: id, tables = {}, conjectures = [], ...rest }): Sample => ({
    ...rest,
    id,
    name: basename(id),
    cited: basename(id),
    text: read(id),
    tables: Object.entries(tables).map(([label, path]) => ({
      name: basename(path),
      class: label,
      flags: '',
      base64: Buffer.from(read(path)).toString('base64'),
    })),
    data: [],
    conjectures,
  }));
  return [own, ...examples];
}
