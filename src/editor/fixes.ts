// A mend as edits of the text.
import { spell } from '../syntax/constants.js';
import type { Source } from '../syntax/diagnostics.js';
import { endOf, tokenizer } from '../syntax/lexer.js';
import type { Mend, Swap } from '../syntax/mends.js';
import { escapeName } from '../syntax/names.js';
import { addDirectives } from './directives.js';
import { joined, termAt, tokenIndexAt, type Edit, type Item, type Outline } from './outline.js';

const insert = (from: number, text: string): Edit => ({ from, to: from, text });

export function swapEdits(swap: Swap, item: Item, offset: number): Edit[] {
  const { tokens } = item;
  const { text } = swap;
  if (swap.kind === 'span') return [{ from: swap.from, to: swap.to, text }];
  const first = tokenIndexAt(item, offset);
  const term = termAt(tokens, first);
  if (swap.kind === 'term') return [{ ...term, text }];
  // An equation's place is that of its left side.
  const sign = tokenIndexAt(item, term.to - 1) + 1;
  const isEquation = tokens[sign + 1] && ['=', '##'].includes(tokens[sign].type);
  const { from, to } =
    swap.each === 'clause' ? item : { ...term, to: isEquation ? termAt(tokens, sign + 1).to : term.to };
  const uses = item.words.filter((word) => {
    if (word.kind !== 'constant' || word.from < from || word.to > to) return false;
    const place = word.role === 'value' || word.role === 'object' ? 'argument' : word.role;
    return spell(word.constant) === spell(swap.constant) && place === (swap.place ?? place);
  });
  if (uses.length > 1 && !swap.each) return [];
  return uses.flatMap((word): Edit[] => {
    if (swap.kind === 'constant') return [{ from: word.from, to: word.to, text }];
    const next = tokens[word.index + 1];
    if (swap.kind === 'arrow') return [{ from: next.offset, to: endOf(next), text }];
    const isBare = next?.type === '(' && tokens[word.index - 2]?.type !== 'External';
    return isBare ? [insert(word.from, `${text}(`), insert(termAt(tokens, word.index).to, ')')] : [];
  });
}

/** A swap would lose it. */
function hasComment({ text }: Source, { from, to }: Edit): boolean {
  let found = false;
  const read = tokenizer(text.slice(from, to), () => (found = true));
  while (read());
  return found;
}

function quantify({ tokens, from, to }: Item, names: readonly string[]): Edit[] {
  const count = tokens[0].type === 'Forall' ? tokens.findIndex(({ type }) => type === '(') : 0;
  const declared = tokens.slice(0, count).map(({ text }) => text);
  const fresh = names.map((name) => `?${escapeName(name)}`).filter((one) => !declared.includes(one));
  if (!fresh.length) return [];
  return count
    ? [insert(endOf(tokens[count - 1]), ` ${fresh.join(' ')}`)]
    : [insert(from, `Forall ${fresh.join(' ')} (`), insert(to, ')')];
}

/** `undefined` if the text lacks what is to be swapped. */
export function editsOf(
  { swaps = [], variables = [], directives = [] }: Mend,
  outline: Outline,
  item: Item,
  offset: number,
): Edit[] | undefined {
  const swapped = swaps.map((swap) => swapEdits(swap, item, offset));
  if (swapped.some((some) => !some.length || some.some((edit) => hasComment(outline.source, edit))))
    return undefined;
  const edits = joined([
    ...addDirectives(outline, directives),
    ...quantify(item, variables),
    ...swapped.flat(),
  ]);
  return edits.length ? edits : undefined;
}
