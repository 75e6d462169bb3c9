// A clause that is still being typed swallows those after it. Layout tells where it ends: before the next line that
// starts no further right than it does. A text without a syntax error is never cut.
import type { Source } from './diagnostics.js';
import { items } from './items.js';
import { balanceOf, endOf, tokensOf, type Token } from './lexer.js';

/** Each cut may read the rest of the text again. */
const MOST_CUTS = 50;

/** The space that starts the line of an offset. */
export function indentAt(text: string, offset: number): string {
  return /^[^\S\n]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))![0];
}

/** The start of the first line within the item that looks like the next clause, or like its wrapper's end. */
function nextClause(text: string, item: readonly Token[], before: Token | undefined): number | undefined {
  const start = item[0].offset;
  let indent: number | undefined;
  for (const line of text.slice(start, endOf(item.at(-1)!)).matchAll(/\n([^\S\n]*)([^\s%])/g)) {
    if (indent === undefined) {
      // A new clause is often typed further left than the one before it, or than the next if it is its wrapper's first.
      const [own, other] = [start, before?.offset ?? start].map((offset) => indentAt(text, offset).length);
      const isFirst =
        before &&
        balanceOf([before]) > 0 &&
        own <= other &&
        !/(?:[([{]|:-)\s*$/.test(text.slice(start, start + line.index));
      indent = Math.max(own, isFirst ? line[1].length : other);
    }
    if (line[1].length < indent + (')]}'.includes(line[2]) ? 0 : 1)) return start + line.index + 1;
  }
  return undefined;
}

/** As `items`. `parses` tells whether the grammar takes an item. */
export function* itemsApart(
  source: Source,
  parses: (item: readonly Token[]) => boolean,
  firstOrder: boolean | undefined,
): Generator<Token[]> {
  const { text } = source;
  /** The brackets that the text leaves open, from where reading started. */
  let lacking: number | undefined;
  let [from, wrappers, wrappersAtStart] = [0, 0, 0];
  let before: Token | undefined;

  const hasSwallowed = (item: readonly Token[], head: readonly Token[], next?: readonly Token[]): boolean => {
    if (head.some((token) => token.text === '"')) return !parses(item);
    const { type } = head.at(-1)!;
    const takesRule = type === ':-' && item[head.length]?.type === 'Forall' && !firstOrder;
    if (balanceOf(head) <= 0) return type === '#' || takesRule || !parses(item);
    // An open bracket takes all up to a wrapper's end, and the wrapper's own bracket too.
    const isLast = !next || [')', 'Query', 'Assert'].includes(next[0].type);
    return isLast && (lacking ??= wrappersAtStart + balanceOf(tokensOf(text, from))) > 0;
  };

  reading: for (let cuts = 0; ; cuts++) {
    const all = items(source, undefined, from);
    const read = (): Token[] | undefined => all.next().value as Token[] | undefined;
    for (let item = read(), next; item; item = next) {
      next = read();
      const cut = cuts < MOST_CUTS ? nextClause(text, item, before) : undefined;
      const [head] = cut ? items({ ...source, text: text.slice(0, cut) }, undefined, item[0].offset) : [];
      if (head && hasSwallowed(item, head, next)) {
        yield head;
        [from, wrappersAtStart, lacking] = [cut!, wrappers, undefined];
        continue reading;
      }
      const change = item.length <= 2 ? balanceOf(item) : 0;
      wrappers += change;
      before = item[Number(change > 0)];
      yield item;
    }
    return;
  }
}
