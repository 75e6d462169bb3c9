// One version of a text, and what is known of it. Each part is worked out when it is first needed.
import { checkConjecture, checkQuery, isError } from '../check/checks.js';
import { Vocabulary } from '../check/vocabulary.js';
import { checkDraft, loadDraft, type Draft } from '../library/checking.js';
import type { KbOptions } from '../library/options.js';
import { hornOrElse } from '../library/readings.js';
import { isRdf, isXml, readQuery } from '../load/formats.js';
import type { Input } from '../load/read.js';
import { InputError, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import type { Token } from '../syntax/lexer.js';
import { pointsToProve } from '../syntax/syntax-errors.js';
import { asClause, type Clause, type Query } from '../syntax/tree.js';
import { outlineOf, type Outline, type Reading } from './outline.js';

export interface Study {
  readonly source: Source;
  /** For a query, that of its KB. */
  readonly draft: Draft;
  readonly isQuery: boolean;
  /** Those of this text that parse, with its queries as clauses. */
  readonly clauses: readonly Clause[];
  readonly outline: () => Outline;
  readonly diagnostics: () => readonly Diagnostic[];
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Leaves every line and column where the editor has it. */
export function cleanText(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/^\ufeff/, ' ');
}

export function isPsoa(source: Source): boolean {
  try {
    return !isXml(source) && !isRdf(source);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function outliner(source: Source, reading: Reading, cut?: readonly (readonly Token[])[]): () => Outline {
  return once(() =>
    isPsoa(source) ? outlineOf(source, reading, cut) : { source, items: [], prefixes: new Map() },
  );
}

/** `source` is the text of `input`. A KB that only `prove` reads is checked that way, with one warning that says so. */
export async function studyKb(input: Input, source: Source, options: KbOptions): Promise<Study> {
  let cut: (readonly Token[])[] = [];
  const load = (firstOrder: boolean): Promise<Draft> => {
    cut = [];
    return loadDraft(input, { ...options, firstOrder, onItem: (tokens) => cut.push(tokens) });
  };
  const horn = await load(false);
  const refusal = horn.errors.find(pointsToProve);
  const draft = refusal ? await load(true) : horn;
  const { clauses = [], queries = [] } = draft.loaded?.document ?? {};
  return {
    source,
    draft,
    isQuery: false,
    clauses: [...clauses, ...queries.map(asClause)],
    outline: outliner(
      source,
      { firstOrder: draft.options.firstOrder },
      draft.loaded && !draft.unread.isAny ? cut : undefined,
    ),
    diagnostics: once(() => [
      ...(refusal ? [{ ...refusal, severity: 'warning' as const }] : []),
      ...checkDraft(draft),
    ]),
  };
}

/** A text that is no query may still be a conjecture. */
export async function studyQuery(source: Source, { draft }: Study, isConjecture = false): Promise<Study> {
  const { prefixes = new Map<string, string>(), base } = draft.loaded?.document ?? {};
  let found: Diagnostic[] = [];
  let firstOrder = isConjecture || draft.options.firstOrder === true;
  const read = (): Promise<Query> =>
    readQuery(source, { prefixes, base, firstOrder, onWarning: (one) => found.push(one) });
  const query = await hornOrElse(read, () => (([found, firstOrder] = [[], true]), read())).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      found.push(...error.diagnostics);
    },
  );
  const check = (): Diagnostic[] => {
    if (!query || !draft.loaded) return found;
    const [vocabulary, linked] = [new Vocabulary(draft.loaded.clauses, prefixes), draft.loaded.link(query)];
    const own = firstOrder ? checkConjecture(linked, vocabulary) : checkQuery(linked, vocabulary, {});
    // What the KB seems to lack may be in the part that could not be read.
    return [...found, ...(draft.errors.length ? own.filter(isError) : own)];
  };
  return {
    source,
    draft,
    isQuery: true,
    clauses: query ? [asClause(query)] : [],
    outline: outliner(source, { prefixes, base, firstOrder, isQuery: true }),
    diagnostics: once(check),
  };
}
