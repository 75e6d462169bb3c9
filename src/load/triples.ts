// Turtle, N-Triples and N3 to plain triples with their lines. What is more than a plain triple is refused.
import { Lexer, Parser, type Quad, type Token } from 'n3';
import { inputError, type Position, type Source } from '../syntax/diagnostics.js';
import type { Prefixes } from '../syntax/tree.js';

/** N-Triples is a part of Turtle. */
export type RdfFormat = 'Turtle' | 'N3';

/** By the type of their first token, since the triples no longer show all of them: `{}` becomes a blank node. */
const REFUSED: Readonly<Record<string, string>> = {
  '{': 'a graph or an N3 formula in { }',
  '@forAll': '@forAll',
  '@keywords': '@keywords',
  inverse: 'an N3 rule with <=',
  '<<': 'a reified triple in << >>',
  '<<(': 'a triple term in <<( )>>',
  '~': 'a reifier after ~',
  '{|': 'an annotation in {| |}',
};

function refused({ type, value }: Token): string | undefined {
  if (type === 'var') return `the variable ${value}`;
  if (type === 'dircode') return `the text direction --${value}`;
  return type === 'abbreviation' && value === '>' ? 'an N3 rule with =>' : REFUSED[type];
}

export function readTriples(
  source: Source,
  format: RdfFormat,
  baseIRI: string | undefined,
  onTriple: (triple: Quad, at: Position) => void,
): Promise<Prefixes> {
  const starts = [0, ...[...source.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const lineAt = (line = 1): Position => ({ source, offset: starts[line - 1] ?? 0 });
  return new Promise((resolve, reject) => {
    const prefixes = new Map<string, string>();
    // The parser reports no lines for triples, so they are taken from its lexer on the way.
    let line = 1;
    let failed = false;
    const fail = (error: unknown): void => {
      failed = true;
      reject(error instanceof Error ? error : new Error(String(error)));
    };
    const screen = (token: Token): void => {
      line = token.line;
      const what = refused(token);
      if (what) fail(inputError(`only plain triples can be imported, not ${what}`, lineAt(line)));
      // A label or a prefix is the same in either form of its accents.
      if (token.type === 'blank' || token.type === 'prefix') token.value = token.value?.normalize();
      token.prefix &&= token.prefix.normalize();
    };
    const lexer = {
      tokenize: (text: string, next: (error: Error | null, token?: Token) => void) =>
        new Lexer({ n3: format === 'N3' }).tokenize(text, (error, token?: Token) => {
          if (token && !failed) screen(token);
          try {
            if (!failed) next(error, token);
          } catch {
            // The parser trips over some faults while it words its message, as over `@forSome :a :b`.
            fail(inputError('this is not valid RDF', lineAt(line)));
          }
        }),
    };
    const onQuad = (error: (Error & { context?: { line?: number } }) | null, quad: Quad | null): void => {
      try {
        if (error) throw inputError(`this is not valid RDF: ${error.message}`, lineAt(error.context?.line));
        if (quad) onTriple(quad, lineAt(line));
        else resolve(prefixes);
      } catch (failure) {
        fail(failure);
      }
    };
    // Not in the parser's published types. The last two are what N3's specification asks for.
    const more = { lexer, formulaScopedBlankNodes: true, implicitEmptyPrefix: true };
    new Parser({ baseIRI, format, ...more }).parse(`${source.text}\n`, onQuad, (prefix, { value }) =>
      prefixes.set(prefix, value.normalize()),
    );
  });
}
