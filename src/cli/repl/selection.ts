// The clauses that `:retract` names. They are found by their text, so that they are found again after a reload.
import { closest } from 'fastest-levenshtein';
import { ownClauses } from '../../load/editing.js';
import type { LoadedKb } from '../../load/load.js';
import { groupBy, sortedBy } from '../../syntax/collections.js';
import { inputError, lineAndColumn, where } from '../../syntax/diagnostics.js';
import { tokenizer } from '../../syntax/lexer.js';
import { parseDocument } from '../../syntax/parser.js';
import { printClause, printTerm } from '../../syntax/printer.js';
import type { Atomic, Clause, Formula } from '../../syntax/tree.js';
import { isFlatFact, mapClause } from '../../syntax/walk.js';

export type Selection = (kb: LoadedKb) => Clause[];

function withSlotsSorted(atomic: Atomic): Atomic {
  if (!('descriptors' in atomic)) return atomic;
  const descriptors = sortedBy(atomic.descriptors, (one) => (one.kind === 'slot' ? printTerm(one.name) : ''));
  return { ...atomic, descriptors };
}

/** The same for two clauses that differ only in layout, in `Forall`, in the order of slots, and in the names of variables. */
function clauseKey(clause: Clause): string {
  const text = printClause({ ...mapClause(clause, withSlotsSorted), variables: [] });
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

function hint(kb: LoadedKb, present: ReadonlyMap<string, Clause>, key: string): string {
  const start = /^[^(]*/.exec(key)![0];
  const alike = [...present.keys()].filter((one) => one.startsWith(start)).slice(0, 10_000);
  const nearest = present.get(closest(key, alike));
  if (!nearest) return '';
  const text = printClause(nearest, { prefixes: kb.document.prefixes, abridged: true });
  return `; the nearest is at ${where(nearest.at)}: ${text.slice(0, 200)}`;
}

/** Every clause that is written like one of the text's. */
function written(kb: LoadedKb, text: string): Selection {
  const { clauses } = parseDocument({ name: 'clause', text }, kb.document);
  if (!clauses.length) throw inputError('name a fact or a rule, or its FILE:LINE');
  const present = new Map(ownClauses(kb).map((clause) => [clauseKey(clause), clause]));
  const keys = new Set<string>();
  for (const clause of clauses) {
    const { conclusion, condition, at } = clause;
    const link = (formula: Formula): Formula => kb.link({ formula, at }).formula;
    const key = clauseKey({
      ...clause,
      conclusion: link(conclusion),
      condition: condition && link(condition),
    });
    if (!present.has(key)) throw inputError(`the KB has no such clause${hint(kb, present, key)}`, at);
    keys.add(key);
  }
  return (later) => ownClauses(later).filter((clause) => keys.has(clauseKey(clause)));
}

/** Those at the line, and no others like them, since equal rows count twice. Lines may move, and imports be renamed. */
function placed(kb: LoadedKb, file: string, line: number): Selection {
  const inFile = (one: LoadedKb): Clause[] => ownClauses(one).filter(({ at }) => at.source.name === file);
  const distance = ({ at }: Clause): number => Math.abs(lineAndColumn(at).line - line);
  const keyOf = (clause: Clause): string => clauseKey(clause).replace(/__+\d+\b/g, '');
  if (!inFile(kb).length) throw inputError(`no clause of the KB comes from ${file}`);
  const named = groupBy(
    inFile(kb).filter((clause) => !distance(clause)),
    keyOf,
  );
  if (!named.size) throw inputError(`no clause starts at ${file}:${line}`);
  return (later) => {
    const alike = groupBy(inFile(later), keyOf);
    return [...named].flatMap(([key, { length }]) =>
      (alike.get(key) ?? []).sort((a, b) => distance(a) - distance(b)).slice(0, length),
    );
  };
}

/** Throws if the KB lacks one of them. */
export function select(kb: LoadedKb, text: string): Selection {
  const [, file, line] = /^(.+):(\d+)$/.exec(text) ?? [];
  const isPlace = file && (!/[(#=]/.test(file) || kb.clauses.some(({ at }) => at.source.name === file));
  return isPlace ? placed(kb, file, Number(line)) : written(kb, text);
}
