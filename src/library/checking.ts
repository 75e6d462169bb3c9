// Every error and warning of a KB, in one run.
import { checkClauses, checkFirstOrder, checkQuery, isError } from '../check/checks.js';
import { checkDependencies } from '../check/dependencies.js';
import { asWarning } from '../check/slips/slip.js';
import { Unread } from '../check/unread.js';
import { checkLeftOver, checkSingleUse } from '../check/variables.js';
import { Vocabulary } from '../check/vocabulary.js';
import { loadKb, type LoadedKb } from '../load/load.js';
import type { Input } from '../load/read.js';
import { CompiledKb } from '../solve/compilation.js';
import { compareText } from '../syntax/collections.js';
import { InputError, formatDiagnostic, type Diagnostic, type Report } from '../syntax/diagnostics.js';
import { asClause, type Clause } from '../syntax/tree.js';
import { isFlatFact } from '../syntax/walk.js';
import type { KbOptions } from './options.js';

/** As much of a KB as could be read. */
export interface Draft {
  readonly options: KbOptions;
  readonly loaded?: LoadedKb;
  readonly errors: readonly Diagnostic[];
  readonly unread: Unread;
}

export async function loadDraft(input: Input, options: KbOptions): Promise<Draft> {
  const [errors, unread] = [[] as Diagnostic[], new Unread()];
  const onError: KbOptions['onError'] = (error, tokens) => {
    errors.push(error);
    unread.add(tokens);
  };
  try {
    return { options, errors, unread, loaded: await loadKb(input, { ...options, onError }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { options, errors: [...errors, ...error.diagnostics], unread };
  }
}

function checkHorn({ clauses, document }: LoadedKb, { options, unread }: Draft, report: Report): void {
  const vocabulary = new Vocabulary(clauses, document.prefixes);
  const usable = clauses.flatMap((clause, index): Clause | Clause[] => {
    checkLeftOver(clauses[index - 1], clause, report);
    const own = checkClauses([clause], vocabulary, options);
    own.forEach(report);
    if (!clause.at.source.bundled) checkSingleUse(clause, report);
    if (!own.some(isError)) return clause;
    // A rule with a faulty call still defines its conclusion.
    const fact = { ...clause, condition: undefined };
    return checkClauses([fact], vocabulary, {}).some(isError) ? [] : fact;
  });
  for (const query of document.queries)
    checkQuery(query, vocabulary, options)
      .filter((one) => isError(one) || !unread.bearsOn(query))
      .forEach(report);
  const rules = clauses.filter((clause) => !clause.at.source.bundled && !isFlatFact(clause));
  const isDoubtful = unread.mayAccountFor(rules);
  const slips = rules
    .flatMap((clause) => vocabulary.slips.inClause(clause))
    .filter(({ at }) => !isDoubtful(at));
  slips.map(asWarning).forEach(report);
  const explained = new Set(slips.map(({ at }) => at));
  const { program } = new CompiledKb(usable, options);
  checkDependencies(program, document.prefixes, (at) => !isDoubtful(at) && !explained.has(at), report);
}

export function checkDraft(draft: Draft): Diagnostic[] {
  const { loaded, options, errors } = draft;
  const found = [...errors, ...(loaded?.warnings ?? [])];
  if (!loaded) return inOrder(found);
  const { clauses, document } = loaded;
  if (options.firstOrder) {
    const vocabulary = new Vocabulary(clauses, document.prefixes);
    return inOrder([
      ...found,
      ...checkFirstOrder([...clauses, ...document.queries.map(asClause)], vocabulary),
    ]);
  }
  try {
    checkHorn(loaded, draft, (diagnostic) => found.push(diagnostic));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found.push(...error.diagnostics);
  }
  return inOrder(found);
}

export async function checkKb(input: Input, options: KbOptions = {}): Promise<Diagnostic[]> {
  return checkDraft(await loadDraft(input, options));
}

function inOrder(found: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(found.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].sort(
    (a, b) =>
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
