// The words of a text, with their places and roles. It rests on tokens, so it covers the clauses that do not parse too.
import { Builder, type ParseOptions } from '../syntax/build.js';
import { lastFrom } from '../syntax/collections.js';
import { InputError, type Source } from '../syntax/diagnostics.js';
import { itemsApart } from '../syntax/half-typed.js';
import { markNeg } from '../syntax/items.js';
import { CLOSERS, OPENERS, balanceOf, endOf, type Token } from '../syntax/lexer.js';
import { unescapeName } from '../syntax/names.js';
import { shapeParser, type Shape } from '../syntax/shape.js';
import type { Constant, Prefixes } from '../syntax/tree.js';

/** Offsets in UTF-16 units. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** In the order of the text, and with those that touch made one. Clients differ on the order of two at one place. */
export function joined(all: readonly Edit[]): Edit[] {
  const edits: Edit[] = [];
  for (const edit of all.toSorted((a, b) => a.from - b.from)) {
    const last = edits.at(-1);
    if (last?.to === edit.from)
      edits[edits.length - 1] = { from: last.from, to: edit.to, text: last.text + edit.text };
    else edits.push(edit);
  }
  return edits;
}

/** A class is a `predicate`, and an OID an `object`. */
export type Role = 'predicate' | 'function' | 'slot' | 'object' | 'value';

export type Word = Span & { readonly index: number } & (
    | {
        readonly kind: 'constant';
        readonly constant: Constant;
        readonly role: Role;
        readonly isConcluded: boolean;
      }
    /** `scope` is the offset of its quantifier, or else of its clause. */
    | { readonly kind: 'variable'; readonly name: string; readonly scope: number }
    /** Where it is declared. */
    | { readonly kind: 'prefix'; readonly name: string }
  );

/** A clause, a directive, or a wrapper's start or end. */
export interface Item extends Span {
  readonly tokens: readonly Token[];
  readonly words: readonly Word[];
}

export interface Outline {
  readonly source: Source;
  readonly items: readonly Item[];
  readonly prefixes: Prefixes;
}

export type Reading = Pick<ParseOptions, 'prefixes' | 'base' | 'firstOrder'> & { readonly isQuery?: boolean };

/** An open bracket. */
interface Frame {
  readonly holdsFormulas: boolean;
  readonly quantifier?: { readonly offset: number; readonly names: string[] };
}

const AROUND_FORMULAS = new Set(['And', 'Or', 'Naf', 'Neg', 'Aggregate', 'Query']);
const isApplication = (token: Token | undefined): boolean => token?.type === '(' || token?.type === '{';

/** `undefined` if the builder refuses, as at an unknown prefix. */
function attempt<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The index of the token that closes the bracket at `index`, or of the last. */
function closerOf(tokens: readonly Token[], index: number): number {
  let open = 0;
  for (; index < tokens.length - 1; index++) {
    open += balanceOf([tokens[index]]);
    if (!open) break;
  }
  return index;
}

/** The atom or term that starts with a token. */
export function termAt(tokens: readonly Token[], first: number): Span {
  let last = first + Number(tokens[first].type === 'embed' && first + 1 < tokens.length);
  for (;;)
    if (isApplication(tokens[last + 1])) last = closerOf(tokens, last + 1);
    else if (tokens[last + 2] && /^(?:#|\^\^)$/.test(tokens[last + 1].type)) last += 2;
    else return { from: tokens[first].offset, to: endOf(tokens[last]) };
}

function roleOf(tokens: readonly Token[], index: number, amongFormulas: boolean): Role {
  const [before, after] = [tokens[index - 1]?.type, tokens[index + 1]?.type];
  if ([before, after].includes('##') || before === '#' || before === 'embed') return 'predicate';
  if (after === '->') return 'slot';
  if (!isApplication(tokens[index + 1])) return after === '#' ? 'object' : 'value';
  const isFormula = amongFormulas && before !== '=' && tokens[closerOf(tokens, index + 1) + 1]?.type !== '=';
  return isFormula ? 'predicate' : 'function';
}

function wordsOf(tokens: readonly Token[], builder: Builder, isQuery: boolean): Word[] {
  const words: Word[] = [];
  const frames: Frame[] = [{ holdsFormulas: true }];
  let quantifier: Frame['quantifier'];
  let isConcluded = !isQuery && tokens[0].type !== 'Query';
  tokens.forEach((token, index) => {
    const { type, text, offset: from } = token;
    const before = tokens[index - 1]?.type;
    const isDatatype = tokens[index + 1]?.type === '^^' && tokens[index + 2]?.type === 'constant';
    const isSummary = before === '=' && [3, 5].some((back) => tokens[index - back - 1]?.type === 'Aggregate');
    if (type === 'Forall' || type === 'Exists') quantifier = { offset: from, names: [] };
    else if (type === 'variable') {
      const name = unescapeName(text.slice(1)).normalize();
      quantifier?.names.push(name);
      const binder =
        quantifier ?? frames.findLast((frame) => frame.quantifier?.names.includes(name))?.quantifier;
      if (name)
        words.push({
          kind: 'variable',
          name,
          scope: binder?.offset ?? tokens[0].offset,
          from,
          to: endOf(token),
          index,
        });
    } else {
      if (OPENERS.has(type))
        frames.push({ holdsFormulas: !!quantifier || AROUND_FORMULAS.has(before), quantifier });
      else if (CLOSERS.has(type) && frames.length > 1) frames.pop();
      else if (type === ':-') isConcluded = false;
      else if (type === 'constant' && !isSummary) {
        const datatype: Shape = { type: 'constant', index: index + 2 };
        const constant = attempt(() =>
          builder.term(isDatatype ? { type: 'literal', index, datatype } : { type, index }),
        );
        const role = roleOf(tokens, index, frames.at(-1)!.holdsFormulas);
        const to = endOf(tokens[isDatatype ? index + 2 : index]);
        if (constant?.kind === 'constant')
          words.push({ kind: 'constant', constant, role, isConcluded, from, to, index });
      }
      quantifier = undefined;
    }
  });
  return words;
}

function declare(tokens: readonly Token[], builder: Builder): Word[] {
  const [name, target] = [2, 3].map((index): Shape => ({ type: 'constant', index }));
  if (tokens[2]?.type !== 'constant') return [];
  if (tokens[0].type === 'Base') attempt(() => builder.declareBase(name));
  if (tokens[0].type !== 'Prefix' || tokens[3]?.type !== 'constant') return [];
  attempt(() => builder.declarePrefix(name, target));
  const [from, text] = [tokens[2].offset, tokens[2].text.replace(/:$/, '')];
  return [{ kind: 'prefix', name: text.normalize(), from, to: from + text.length, index: 2 }];
}

/** `cut` has the text's items, if the parser has read them all. */
export function outlineOf(
  source: Source,
  reading: Reading = {},
  cut?: readonly (readonly Token[])[],
): Outline {
  const builder = new Builder(source, reading);
  const shapeOf = shapeParser();
  const items: Item[] = [];
  const parses = (tokens: readonly Token[]): boolean => {
    if (reading.firstOrder) markNeg(tokens);
    return shapeOf(tokens).type !== 'mismatch';
  };
  attempt(() => {
    for (const tokens of cut ?? itemsApart(source, parses, reading.firstOrder)) {
      if (reading.firstOrder) markNeg(tokens);
      builder.tokens = tokens;
      const isDirective = ['Base', 'Prefix', 'Import'].includes(tokens[0].type);
      const words = isDirective
        ? declare(tokens, builder)
        : wordsOf(tokens, builder, reading.isQuery === true);
      items.push({ tokens, words, from: tokens[0].offset, to: endOf(tokens.at(-1)!) });
    }
  });
  return { source, items, prefixes: builder.prefixes };
}

/** A cursor at the end of something is still on it. */
function at<T extends Span>(sorted: readonly T[] = [], offset: number): T | undefined {
  const found = sorted[lastFrom(sorted, offset, ({ from }) => from)] as T | undefined;
  return found && offset <= found.to ? found : undefined;
}

export const itemAt = ({ items }: Outline, offset: number): Item | undefined => at(items, offset);
export const wordAt = (outline: Outline, offset: number): Word | undefined =>
  at(itemAt(outline, offset)?.words, offset);
export const tokenIndexAt = ({ tokens }: Item, offset: number): number =>
  lastFrom(tokens, offset, (token) => token.offset);
