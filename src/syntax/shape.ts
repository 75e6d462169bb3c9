// Runs the Nearley grammar on the token types of one item. Data repeats a few shapes thousands of times, so
// each shape is parsed once.
import nearley from 'nearley';
import { runGrammar } from './earley.js';
import compiled from './grammar.js';
import type { Token } from './lexer.js';

export type List<T> = { readonly last: T; readonly rest: List<T> } | null;

/** `index` is the place of the first token in the item. */
export type Shape = { readonly index: number } & (
  | { readonly type: 'open' | 'close' | 'constant' | 'variable' }
  | { readonly type: 'base'; readonly iri: Shape }
  | { readonly type: 'import'; readonly iri: Shape; readonly profile: Shape | null }
  | { readonly type: 'prefix'; readonly name: Shape; readonly iri: Shape }
  | { readonly type: 'query' | 'naf' | 'neg'; readonly formula: Shape }
  | { readonly type: 'aggregate'; readonly result: Shape; readonly call: Shape; readonly formula: Shape }
  | { readonly type: 'implies'; readonly conclusion: Shape; readonly condition: Shape }
  | { readonly type: 'default' | 'application'; readonly op: Shape; readonly descriptors: List<Shape> }
  | { readonly type: 'and' | 'or'; readonly formulas: List<Shape> }
  | { readonly type: 'exists' | 'forall'; readonly variables: List<Shape>; readonly formula: Shape }
  | { readonly type: 'equal' | 'subclass'; readonly left: Shape; readonly right: Shape }
  | { readonly type: 'oidful'; readonly oid: Shape; readonly typed: Shape }
  | { readonly type: 'embedded'; readonly typed: Shape }
  | { readonly type: 'literal'; readonly datatype: Shape }
  | { readonly type: 'external'; readonly call: Shape }
  | { readonly type: 'tuple'; readonly terms: List<Shape> }
  | { readonly type: 'slot'; readonly name: Shape; readonly arrow: { index: number }; readonly filler: Shape }
);

/** The grammar stopped at `index`, which is past the last token when the item ends early. */
export interface Mismatch {
  readonly type: 'mismatch';
  readonly index: number;
  readonly expected: ReadonlySet<string>;
}

interface Column {
  readonly scannable: readonly { rule: { symbols: { literal: string }[] }; dot: number }[];
}

export function toArray<T>(list: List<T>): T[] {
  const array: T[] = [];
  for (let cell = list; cell; cell = cell.rest) array.push(cell.last);
  return array.reverse();
}

const grammar = nearley.Grammar.fromCompiled(compiled);

/** Every parse of the tokens. The grammar is unambiguous, so there is at most one. */
export function parses(tokens: readonly Token[]): readonly Shape[] | Mismatch {
  let index = 0;
  const { results, parser } = runGrammar<Shape>(grammar, () =>
    index < tokens.length ? { value: tokens[index].type, index: index++ } : undefined,
  );
  if (results.length) return results;
  const { scannable } = (parser as unknown as { table: Column[] }).table[parser.current];
  const expected = new Set(scannable.map(({ rule, dot }) => rule.symbols[dot].literal));
  return { type: 'mismatch', index: parser.current, expected };
}

export function shapeParser(): (tokens: readonly Token[]) => Shape | Mismatch {
  const known = new Map<string, Shape | Mismatch>();
  return (tokens) => {
    const key = tokens.map((token) => token.type).join(' ');
    let shape = known.get(key);
    if (!shape) {
      const results = parses(tokens);
      shape = 'type' in results ? results : results[0];
      known.set(key, shape);
    }
    return shape;
  };
}
