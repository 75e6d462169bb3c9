// The table of contents of a file: its directives, clauses and queries.
import { CLOSERS, OPENERS, endOf } from '../syntax/lexer.js';
import type { Item, Outline, Span } from './outline.js';

export interface Entry extends Span {
  readonly name: string;
  readonly kind: 'prefix' | 'import' | 'query' | 'rule' | 'fact' | 'subclass';
  /** Its conclusion, as written. */
  readonly detail: string;
  /** The place of the name. */
  readonly label: Span;
}

const DIRECTIVES: Partial<Record<string, Entry['kind']>> = {
  Prefix: 'prefix',
  Import: 'import',
  Query: 'query',
};

function entryOf({ tokens, words, from, to }: Item, text: string): Entry | undefined {
  const { type } = tokens[0];
  if (['RuleML', 'Assert', 'Base'].includes(type) || CLOSERS.has(type)) return undefined;
  const shown = (first: number, end: number): string =>
    first < end
      ? text
          .slice(tokens[first].offset, Math.min(endOf(tokens[end - 1]), from + 500))
          .replace(/\s+/g, ' ')
          .slice(0, 80)
      : '';
  const inner =
    type in DIRECTIVES || type === 'Forall' ? tokens.findIndex((one) => OPENERS.has(one.type)) + 1 : 0;
  const arrow = tokens.findIndex((one) => one.type === ':-');
  const detail = shown(inner, arrow >= 0 ? arrow : tokens.length - Number(inner > 0));
  const kind = DIRECTIVES[type] ?? (arrow >= 0 ? 'rule' : tokens[1]?.type === '##' ? 'subclass' : 'fact');
  const named = words.find((word) => word.kind === 'constant' && word.role === 'predicate');
  const token = tokens[kind === 'query' ? 0 : (named?.index ?? inner)] ?? tokens[0];
  return {
    name: token.text.slice(0, 200),
    kind,
    detail,
    from,
    to,
    label: { from: token.offset, to: endOf(token) },
  };
}

export function entriesOf({ items, source }: Outline): Entry[] {
  return items.flatMap((item) => entryOf(item, source.text) ?? []);
}
