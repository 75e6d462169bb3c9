// Cuts the tokens into top-level items (a clause, a directive, a wrapper's start or end), so that the parser's
// work and memory are those of one item at a time.
import { inputError, type Source } from './diagnostics.js';
import { CLOSERS, OPENERS, endsTerm, tokenizer, type Token } from './lexer.js';
import { LIMITS } from './limits.js';

const CONNECTIVES: ReadonlySet<string> = new Set(['And', 'Or', 'Naf', 'External']);
const QUANTIFIERS: ReadonlySet<string> = new Set(['Forall', 'Exists']);
const WRAPPERS: ReadonlyMap<string, string> = new Map([
  ['RuleML', 'RuleML'],
  ['Document', 'RuleML'],
  ['Assert', 'Assert'],
  ['Group', 'Assert'],
]);
const DIRECTIVES: ReadonlySet<string> = new Set(['Base', 'Prefix', 'Import', 'Query']);

/** A word is a keyword only where one can stand, so `?d#Document` names a class. */
function keyword(
  { text }: Token,
  previous: Token | undefined,
  next: Token | undefined,
  first: boolean,
): string {
  if (previous?.type === '#' || previous?.type === 'embed') return 'constant';
  if (next?.type === 'variable') return QUANTIFIERS.has(text) ? text : 'constant';
  if (next?.type !== '(') return 'constant';
  if (CONNECTIVES.has(text) || QUANTIFIERS.has(text)) return text;
  if (previous) return 'constant';
  if (DIRECTIVES.has(text)) return text;
  return text === 'Document' && !first ? 'constant' : (WRAPPERS.get(text) ?? 'constant');
}

/** `Aggregate(a b)` is an atom. Only the `=` of `Aggregate(?v =` shows the keyword. */
function markAggregate(item: readonly Token[]): void {
  const start = item.length - (item.at(-3)?.type === '^^' ? 6 : 4);
  if (item[start]?.text === 'Aggregate' && item[start + 1].type === '(') item[start].type = 'Aggregate';
}

/** Makes each `Neg(` the keyword, which it is only in a first-order reading. True if there was one. */
export function markNeg(item: readonly Token[]): boolean {
  const marked = item.filter(
    ({ text }, index) =>
      text === 'Neg' && item[index + 1]?.type === '(' && !['#', 'embed'].includes(item[index - 1]?.type),
  );
  for (const token of marked) token.type = 'Neg';
  return marked.length > 0;
}

/** A `#` with a space after it starts nothing, so `o # p` is one faulty item. */
function startsItem({ type, offset }: Token, { text }: Source): boolean {
  if (type === 'embed') return /\S/.test(text[offset + 1] ?? '');
  return type === 'constant' || type === 'variable' || type === ')';
}

/** Levels that a token adds to the tree without a bracket left open: `o#p#q` and `f(a)(b)`. */
function chains(token: Token, previous: Token | undefined): boolean {
  return token.type === '#' || (token.type === '(' && previous?.type === ')');
}

export function* items(source: Source, onComment?: (token: Token) => void, from = 0): Generator<Token[]> {
  const read = tokenizer(source.text, onComment, from);
  let item: Token[] = [];
  /** For each open bracket, the nesting of the term that it belongs to. */
  const open: number[] = [];
  let nesting = 0;
  let quantifying = false;
  let first = from === 0;
  for (let token = read(), next = read(); token; token = next, next = read()) {
    const previous = item.at(-1);
    if (token.type === 'constant') token.type = keyword(token, previous, next, first);
    first = false;
    item.push(token);
    if (token.type === '=') markAggregate(item);
    if (chains(token, previous)) nesting++;
    else if (previous && endsTerm(previous.type) && token.type !== '(') nesting = open.at(-1) ?? 0;
    if (OPENERS.has(token.type)) open.push(token.type === '[' ? nesting : ++nesting);
    else if (CLOSERS.has(token.type)) nesting = (open.pop() ?? 1) - 1;
    if (nesting > LIMITS.nesting || open.length > 2 * LIMITS.nesting) {
      throw inputError(`nesting is deeper than the limit of ${LIMITS.nesting}`, {
        source,
        offset: token.offset,
      });
    }
    if (item.length > LIMITS.itemTokens) {
      const at = { source, offset: item[0].offset };
      throw inputError(
        `this clause has more than the limit of ${LIMITS.itemTokens} tokens; is it closed?`,
        at,
      );
    }
    quantifying = QUANTIFIERS.has(token.type) || (quantifying && token.type === 'variable');
    const opensWrapper = item.length === 2 && WRAPPERS.has(item[0].type);
    const whole =
      !open.length && !quantifying && (endsTerm(token.type) || ['}', 'stray'].includes(token.type));
    if (
      !next ||
      opensWrapper ||
      (whole && (startsItem(next, source) || (item.length === 1 && token.type === ')')))
    ) {
      yield item;
      item = [];
      open.length = nesting = 0;
    }
  }
}
