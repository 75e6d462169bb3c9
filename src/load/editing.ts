// A loaded KB with clauses added or taken back. No file changes.
import { closest } from 'fastest-levenshtein';
import { inputError, lineAndColumn, where } from '../syntax/diagnostics.js';
import { tokenizer } from '../syntax/lexer.js';
import { parseDocument } from '../syntax/parser.js';
import { printClause } from '../syntax/printer.js';
import type { Clause, Formula } from '../syntax/tree.js';
import { isFlatFact } from '../syntax/walk.js';
import type { AssemblyOptions } from './assembly.js';
import { linked, withData, type LoadedKb } from './load.js';
import type { Part } from './linking.js';

/** Unlike those of data, its prefixes hold for later queries. */
export async function withClauses(
  kb: LoadedKb,
  input: { text: string; name: string },
  options: AssemblyOptions,
): Promise<LoadedKb> {
  const { contents } = await withData(kb, [{ ...input, format: 'psoa' }], options);
  const [first] = contents.parts;
  const { prefixes } = contents.parts[kb.contents.parts.length].document;
  return linked({
    ...contents,
    parts: contents.parts.with(0, { ...first, document: { ...first.document, prefixes } }),
  });
}

/** The same for two clauses that differ only in layout, in `Forall`, and in the names of variables. */
export function clauseKey(clause: Clause): string {
  const text = printClause({ ...clause, variables: [] });
  if (isFlatFact(clause)) return text;
  const next = tokenizer(text);
  const names = new Map<string, number>();
  let [key, from] = ['', 0];
  for (let token = next(); token; token = next()) {
    if (token.type !== 'variable' || token.text === '?') continue;
    if (!names.has(token.text)) names.set(token.text, names.size);
    key += `${text.slice(from, token.offset)}?${names.get(token.text)}`;
    from = token.offset + token.text.length;
  }
  return key + text.slice(from);
}

/** Without those of the bundled libraries. */
export function ownClauses({ clauses }: LoadedKb): Clause[] {
  return clauses.filter(({ at }) => !at.source.bundled);
}

function hint(kb: LoadedKb, key: string): string {
  const start = /^[^(]*/.exec(key)![0];
  const alike = new Map(
    ownClauses(kb)
      .map((clause) => [clauseKey(clause), clause] as const)
      .filter(([one]) => one.startsWith(start))
      .slice(0, 10_000),
  );
  const nearest = alike.get(closest(key, [...alike.keys()]));
  if (!nearest) return '';
  const text = printClause(nearest, { prefixes: kb.document.prefixes, abridged: true });
  return `; the nearest is at ${where(nearest.at)}: ${text.slice(0, 200)}`;
}

/** The keys of the clauses that a text names, as `FILE:LINE` or by writing them. Throws if the KB lacks one. */
export function keysOf(kb: LoadedKb, text: string): Set<string> {
  const [, file, line] = /^(.+):(\d+)$/.exec(text) ?? [];
  const inFile = ownClauses(kb).filter(({ at }) => at.source.name === file);
  if (inFile.length) {
    const named = inFile.filter(({ at }) => lineAndColumn(at).line === Number(line));
    if (!named.length) throw inputError(`no clause starts at ${text}`);
    return new Set(named.map(clauseKey));
  }
  if (file && !/[(#=]/.test(file)) throw inputError(`no clause of the KB comes from ${file}`);
  const { clauses } = parseDocument({ name: 'clause', text }, kb.document);
  if (!clauses.length) throw inputError('name a fact or a rule, or its FILE:LINE');
  const present = new Set(ownClauses(kb).map(clauseKey));
  const keys = clauses.map((clause) => {
    const { conclusion, condition, at } = clause;
    const link = (formula: Formula): Formula => kb.link({ formula, at }).formula;
    const key = clauseKey({
      ...clause,
      conclusion: link(conclusion),
      condition: condition && link(condition),
    });
    if (!present.has(key)) throw inputError(`the KB has no such clause${hint(kb, key)}`, at);
    return key;
  });
  return new Set(keys);
}

export function withoutClauses(kb: LoadedKb, keys: ReadonlySet<string>): LoadedKb {
  let index = 0;
  // The linked clauses are those of the parts, in order.
  const stays = (): boolean => {
    const clause = kb.clauses[index++];
    return clause.at.source.bundled === true || !keys.has(clauseKey(clause));
  };
  const parts = kb.contents.parts.map((part): Part => ({
    ...part,
    document: { ...part.document, clauses: part.document.clauses.filter(stays) },
  }));
  return linked({ ...kb.contents, parts });
}
