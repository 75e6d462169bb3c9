// Text to tokens. The types are the terminals of grammar/psoa.ne.
import moo from 'moo';
import { NAME, NUMBER, SUFFIX } from './names.js';

export interface Token {
  /** Set again by `items.ts` for keywords, which depend on their neighbours. */
  type: string;
  readonly text: string;
  readonly offset: number;
}

export const WORD = `${NAME}(?::(?!-)(?:${SUFFIX})?)?|:(?:${SUFFIX})?`;
export const IRI = /<[^\s<>"]*>/.source;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"(?:@[A-Za-z]+(?:-[A-Za-z0-9]+)*)?/.source;

const lexer = moo.compile({
  space: { match: /[\s\u200b]+/, lineBreaks: true },
  comment: { match: /%[^\n]*|\/\*[^]*?\*\/|<!--[^]*?-->/, lineBreaks: true },
  // Takes the rest of the text, so that it is searched for a comment's end only once.
  unclosed: { match: /(?:\/\*|<!--)[^]*/, lineBreaks: true },
  ':-': ':-',
  '->': ['->', '+>'],
  '[': ['+[', '-[', '['],
  constant: { match: new RegExp([NUMBER, WORD, IRI, STRING].join('|')), lineBreaks: true },
  variable: new RegExp(String.raw`\?(?:${NAME})?`),
  '##': '##',
  '#': '#',
  '^^': '^^',
  '=': '=',
  '(': '(',
  ')': ')',
  ']': ']',
  '{': '{',
  '}': '}',
  stray: { match: /[^]/, lineBreaks: true },
});

export const OPENERS: ReadonlySet<string> = new Set(['(', '[', '{']);
export const CLOSERS: ReadonlySet<string> = new Set([')', ']', '}']);

export function endsTerm(type: string): boolean {
  return type === 'constant' || type === 'variable' || type === ')';
}

export const endOf = ({ offset, text }: Token): number => offset + text.length;

/** How many more brackets the tokens open than they close. */
export function balanceOf(tokens: Iterable<Token>): number {
  let open = 0;
  for (const { type } of tokens) open += Number(OPENERS.has(type)) - Number(CLOSERS.has(type));
  return open;
}

/** Returns a function that gives the next token after `from`, without spaces and comments. */
export function tokenizer(
  text: string,
  onComment?: (token: Token) => void,
  from = 0,
): () => Token | undefined {
  const own = (lexer as moo.Lexer & { clone(): moo.Lexer }).clone().reset(text.slice(from));
  let touchesTerm = false;
  return () => {
    for (;;) {
      const token = own.next() as (moo.Token & Token) | undefined;
      if (!token) return undefined;
      token.offset += from;
      // `o#p` is infix, while ` #p` starts an embedded oidless atom.
      if (token.type === '#' && !touchesTerm) token.type = 'embed';
      touchesTerm = endsTerm(token.type);
      if (token.type === 'comment') onComment?.(token);
      else if (token.type !== 'space') return token;
    }
  };
}

export function* tokensOf(text: string, from = 0): Generator<Token> {
  const read = tokenizer(text, undefined, from);
  for (let token = read(); token; token = read()) yield token;
}
