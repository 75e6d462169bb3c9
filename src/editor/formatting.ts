// Sets the space between tokens, and changes no token. `convert` would also respell `600.00` and add wrappers.
import type { Source } from '../syntax/diagnostics.js';
import { items } from '../syntax/items.js';
import { CLOSERS, OPENERS, balanceOf, endOf, type Token } from '../syntax/lexer.js';
import type { Edit } from './outline.js';

const SPACED = [':-', '='];
/** A line after one of these, or starting with one, goes on with a formula. */
const JOINING = [...SPACED, '->', '##'];

/** The space within a line. */
function between(before: Token, after: Token, old: string): string {
  if (before.type === 'comment' || after.type === 'comment') return old;
  if (OPENERS.has(before.type) || CLOSERS.has(after.type)) return '';
  return old || SPACED.includes(before.type) || SPACED.includes(after.type) ? ' ' : '';
}

/** `undefined` for a text whose brackets or quotes do not pair. `unit` is one level of indentation. */
export function formattingEdits(source: Source, unit = '  '): Edit[] | undefined {
  const { text } = source;
  const comments: Token[] = [];
  const all = [...items(source, (comment) => comments.push(comment))];
  const code = all.flat();
  let depth = 0;
  const closesNothing = code.some((token) => (depth += balanceOf([token])) < 0);
  if (closesNothing || depth || code.some(({ type }) => type === 'stray' || type === 'unclosed'))
    return undefined;
  // Each item starts a line. A space before `#` would make it another token.
  const starts = new Set(all.map(([first]) => first).filter(({ type }) => type !== '#'));
  const edits: Edit[] = [];
  /** For each open bracket, the level of its line. */
  const open: number[] = [];
  let [level, previous, lastCode] = [0, undefined as Token | undefined, undefined as Token | undefined];
  const set = (to: number, space: string): void => {
    const from = previous ? endOf(previous) : 0;
    if (text.slice(from, to) !== space) edits.push({ from, to, text: space });
  };
  for (const token of [...code, ...comments].sort((a, b) => a.offset - b.offset)) {
    const old = text.slice(previous ? endOf(previous) : 0, token.offset);
    const breaks =
      Math.min(2, old.split('\n').length - 1) || Number(starts.has(token) && previous?.type !== 'comment');
    if (!previous) set(token.offset, '');
    else if (!breaks) set(token.offset, between(previous, token, old));
    else {
      const goesOn = JOINING.includes(token.type) || JOINING.includes(lastCode?.type ?? '');
      level = CLOSERS.has(token.type) ? (open.at(-1) ?? 0) : (open.at(-1) ?? -1) + 1 + Number(goesOn);
      set(token.offset, '\n'.repeat(breaks) + unit.repeat(level));
    }
    if (OPENERS.has(token.type)) open.push(level);
    else if (CLOSERS.has(token.type)) level = open.pop() ?? 0;
    previous = token;
    if (token.type !== 'comment') lastCode = token;
  }
  set(text.length, previous ? '\n' : '');
  return edits;
}
