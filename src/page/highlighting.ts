// Colours for PSOA, from the lexer's own patterns, and rougher ones for TPTP and Prolog.
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { classHighlighter } from '@lezer/highlight';
import { IRI, WORD } from '../syntax/lexer.js';
import { KEYWORDS, NAME, NUMBER } from '../syntax/names.js';

interface State {
  /** The rest of a comment or a string that an earlier line opened. */
  open?: readonly [end: RegExp, style: string];
  isAfterHash?: boolean;
}

const atStart = (pattern: string): RegExp => new RegExp(`^(?:${pattern})`);

const OPENINGS: readonly [start: string, end: RegExp, style: string][] = [
  ['/*', /^.*?\*\//, 'comment'],
  ['<!--', /^.*?-->/, 'comment'],
  ['"', /^(?:[^"\\]|\\.)*"(?:@[A-Za-z][A-Za-z\d-]*)?/, 'string'],
];
const PLAIN: readonly [RegExp, string][] = [
  [/^%.*/, 'comment'],
  [/^(?::-|[-+]>|##?|\^\^|=|[-+](?=\[))/, 'operator'],
  [atStart(String.raw`\?(?:${NAME})?`), 'variableName'],
  [atStart(NUMBER), 'number'],
  [atStart(IRI), 'url'],
];
const NAMED = atStart(WORD);

function word(stream: StringStream, isAfterHash = false): string | null {
  const text = stream.current();
  const isKeyword =
    [...KEYWORDS, 'Aggregate', 'Neg'].includes(text) && !isAfterHash && stream.match(/^\s*(?:[(?]|$)/, false);
  if (isKeyword || text === 'Top') return 'keyword';
  if (stream.match(/^\s*[-+]>/, false)) return 'propertyName';
  if (text.includes(':')) return 'namespace';
  return isAfterHash || stream.match(/^(?:[({]|##)/, false) ? 'typeName' : null;
}

function token(stream: StringStream, state: State): string | null {
  if (!state.open && stream.eatSpace()) return null;
  const { isAfterHash } = state;
  state.isAfterHash = stream.peek() === '#';
  state.open ??= OPENINGS.find(([start]) => stream.match(start))?.slice(1) as State['open'];
  if (state.open) {
    const [end, style] = state.open;
    if (stream.match(end)) state.open = undefined;
    else stream.skipToEnd();
    return style;
  }
  const plain = PLAIN.find(([pattern]) => stream.match(pattern));
  if (plain) return plain[1];
  if (stream.match(NAMED)) return word(stream, isAfterHash);
  stream.next();
  return null;
}

const languageData = { commentTokens: { line: '%' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } };

export const PSOA: Extension = [
  StreamLanguage.define<State>({ startState: () => ({}), token, languageData }),
  syntaxHighlighting(classHighlighter),
];

/** A capital starts a variable there. */
export const TARGET: Extension = [
  StreamLanguage.define({
    token(stream) {
      if (stream.match(/^%.*/)) return 'comment';
      if (stream.match(/^(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")/)) return 'string';
      if (stream.sol() && stream.match(/^(?:fof|tff|cnf)\b/)) return 'keyword';
      if (stream.match(/^[A-Z_]\w*/)) return 'variableName';
      if (stream.match(/^(?:<=>|=>|<=|:-|[!?&|~=])/)) return 'operator';
      if (!stream.match(/^\w+/)) stream.next();
      return null;
    },
  }),
  syntaxHighlighting(classHighlighter),
];
