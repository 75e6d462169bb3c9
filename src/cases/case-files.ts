// Sorts the files of one folder into problems: `NAME-KB.psoa`, with pairs of `NAME-queryJ.psoa` and
// `NAME-answerJ.psoa`. A file that seems meant for a case and is in none is reported, or a run would succeed without it.
import { basename, join } from 'node:path';
import { warning, type Diagnostic } from '../syntax/diagnostics.js';

export interface Problem {
  readonly kb: string;
  /** A file, or the place of one of the KB's own queries. */
  readonly query: string | number;
  /** The answer file, if there is one. */
  readonly answer?: string;
  /** Why the problem cannot run, if its files do not fit together. */
  readonly fault?: string;
}

export interface Listing {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Diagnostic[];
}

const KB = /^(.*)-KB\.(?:psoa|ruleml|xml)$/;
const QUERY = /^(.*)-query([^.]*)\.(?:psoa|ruleml|xml)$/;
const CONJECTURE = /^(.*)-conjecture(\d[^.]*)?\.(?:psoa|ruleml|xml)$/;
/** The names of a case, with the usual slips: other capitals, another separator, another extension. */
const ROUGHLY = /^(?:(.*)[-_. ])?(kb|query|conjecture|answer)(.*?)(?:\.(?:psoa|ruleml|xml|txt))+$/is;

/** Such a file is for `prove`. */
export function isConjectureFile(path: string | number): boolean {
  return CONJECTURE.test(basename(String(path))) && !QUERY.test(basename(String(path)));
}

interface CaseFile {
  readonly name: string;
  readonly role: string;
  readonly stem: string;
  readonly number: string;
  /** The name is that of a KB, a query or a conjecture, with no slip. */
  readonly exact: boolean;
}

function caseFile(name: string): CaseFile | undefined {
  const [kb, query, conjecture] = [KB, QUERY, CONJECTURE].map((pattern) => pattern.exec(name));
  if (kb) return { name, role: 'kb', stem: kb[1], number: '', exact: true };
  if (query) return { name, role: 'query', stem: query[1], number: query[2], exact: true };
  if (conjecture)
    return { name, role: 'conjecture', stem: conjecture[1], number: conjecture[2] ?? '', exact: true };
  const [, stem = '', role, number] = ROUGHLY.exec(name) ?? [];
  // `answering.psoa` and `query-rules.psoa` are just names.
  if (!role || !/^s?[-_. ]?(?:\d.*)?$/.test(number)) return undefined;
  return { name, role: role.toLowerCase(), stem, number, exact: false };
}

/** What a file's name says that it is. */
export function roleOf(path: string): string | undefined {
  const file = caseFile(basename(path));
  return file?.exact || /-answer[^.]*\.psoa$/.test(path) ? file?.role : undefined;
}

const alike = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function kbOf({ stem }: CaseFile, kbs: readonly CaseFile[]): CaseFile | undefined {
  const exact = kbs.filter((kb) => kb.exact);
  return (
    exact.find((kb) => kb.stem === stem) ??
    kbs.find((kb) => !kb.exact && alike(kb.stem, stem)) ??
    (exact.length === 1 ? exact[0] : !exact.length && kbs.length === 1 ? kbs[0] : undefined)
  );
}

export function casesIn(folder: string, names: readonly string[], needsAnswers: boolean): Listing {
  const files = names.flatMap((name) => caseFile(name) ?? []);
  const [kbs, queries, conjectures, answers] = ['kb', 'query', 'conjecture', 'answer'].map((role) =>
    files.filter((file) => file.role === role),
  );
  const path = (name: string): string => join(folder, name);
  const kbPath = (file: CaseFile): string => path(kbOf(file, kbs)?.name ?? `${file.stem}-KB.psoa`);
  const passedOver = ({ name }: CaseFile, why: string): Diagnostic =>
    warning(`${path(name)} is passed over: ${why}`);
  const [problems, warnings]: [Problem[], Diagnostic[]] = [[], []];
  const listed = new Set(names);

  const faultOf = (query: CaseFile): string | undefined => {
    const kb = kbOf(query, kbs);
    if (!query.exact) return `a ${query.role} file must be called NAME-${query.role}J.psoa`;
    if (kb) return kb.exact ? undefined : `its KB must be called ${query.stem}-KB.psoa, not ${kb.name}`;
    // Among several KBs, the one of its name is looked for and found missing.
    return kbs.some(({ exact }) => exact) ? undefined : `its folder has no ${query.stem}-KB.psoa`;
  };
  for (const query of [...queries, ...conjectures]) {
    const [answer, fault] = [`${query.stem}-answer${query.number}.psoa`, faultOf(query)];
    // `my_query.psoa` may be imported or asked by hand, and `NAME-query1.txt` may be a note.
    const doubtful = !query.exact && !/\d.*\.(?:psoa|ruleml|xml)/i.test(query.name.slice(query.stem.length));
    if (fault && doubtful) warnings.push(passedOver(query, fault));
    else
      problems.push({
        kb: kbPath(query),
        query: path(query.name),
        answer: listed.has(answer) ? path(answer) : undefined,
        fault,
      });
  }

  const key = ({ stem, number }: CaseFile): string => `${stem}\0${number}`;
  const asked = new Set([...queries, ...conjectures].map(key));
  for (const answer of answers) {
    if (asked.has(key(answer))) continue;
    const fault = `this answer file has no ${answer.stem || 'NAME'}-query${answer.number}.psoa`;
    if (needsAnswers && /-answer\d+\.psoa$/.test(answer.name))
      problems.push({ kb: kbPath(answer), query: path(answer.name), fault });
    else warnings.push(passedOver(answer, fault));
  }

  // Only a warning, since another KB may import this one.
  const used = new Set(problems.map(({ kb }) => kb));
  for (const kb of kbs)
    if (kb.stem && !used.has(path(kb.name))) warnings.push(passedOver(kb, 'no query file goes with it'));
  return { problems, warnings };
}
