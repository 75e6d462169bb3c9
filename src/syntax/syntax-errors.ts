// Says in words why an item does not parse.
import { listed } from './collections.js';
import { inputError, lineAndColumn, type Diagnostic, type InputError, type Source } from './diagnostics.js';
import { CLOSERS, OPENERS, endOf, endsTerm, type Token } from './lexer.js';
import { replacing, type Mend } from './mends.js';
import { KEYWORDS } from './names.js';
import type { Mismatch } from './shape.js';

export const USE_AND = 'to join conditions, put them in And(...)';
export const USE_PROVE = '"psoa2tptp prove" reads it';
export const COMMA = 'PSOA separates arguments and formulas with spaces; remove the comma';
export const STOP = 'PSOA clauses do not end in a full stop; remove it';

/** It is about what only the first-order reading has. */
export const pointsToProve = ({ message }: Diagnostic): boolean => message.endsWith(USE_PROVE);

const COMPARE = 'compare numbers with math:greaterEq(?a 18) and its like, and other values with built-ins';

function strayCause(text: string, next: string): string | undefined {
  if (text === ',') return COMMA;
  if (text === '.') return STOP;
  if (text === ';') return 'PSOA has no ";"; write Or(a b)';
  if (text === '!') return 'PSOA has no cut and no "!="; for "not", write Naf(...), as in Naf(?a = ?b)';
  if (text === '>' || (text === '<' && /[\s=\d?]/.test(next)))
    return `PSOA has no "${next === '=' ? text + next : text}"; ${COMPARE}`;
  if (text === '"') return 'this string is never closed; add the closing "';
  if (text === "'") return 'strings take double quotes (")';
  if (text === '<') return 'an IRI stands between < and > and holds no spaces';
  if (/[\u2018-\u201f\u00ab\u00bb]/.test(text))
    return 'this is a curly quote; strings take straight quotes (")';
  return undefined;
}

function inWords(expected: ReadonlySet<string>): string {
  const words: string[] = [];
  if (expected.has('And')) words.push('a formula');
  else if (expected.has('[')) words.push('an argument', 'a tuple', 'a slot');
  else if (expected.has('External')) words.push('a term');
  else if (expected.has('constant')) words.push('a name or an IRI');
  else if (expected.has('variable')) words.push('a variable');
  for (const closer of CLOSERS) if (expected.has(closer)) words.push(`"${closer}"`);
  if (expected.has('(') && !expected.has('#')) words.push('"("');
  return words.length ? listed(words, 'or') : 'the end of the clause';
}

/** `index` is that of the sign. */
export function spacedHashError(source: Source, tokens: readonly Token[], index: number): InputError {
  const [before, { offset }, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const gap = before && after && endsTerm(before.type) ? source.text.slice(endOf(before), after.offset) : '';
  const mend = /^ *# *$/.test(gap)
    ? { ...replacing(endOf(before), after.offset, '#'), title: 'Remove the spaces' }
    : undefined;
  return inputError('no space may stand around "#": write o#p', { source, offset }, mend);
}

export function mismatchError(
  source: Source,
  tokens: readonly Token[],
  { index, expected }: Mismatch,
): InputError {
  const token = tokens.at(index);
  if (!token) {
    const { offset, text } = tokens[index - 1];
    return inputError(`expected ${inWords(expected)} after "${text}"`, {
      source,
      offset: offset + text.length,
    });
  }
  const at = { source, offset: token.offset };
  if (token.type === 'unclosed') return inputError('this comment is never closed', at);
  if (token.type === 'embed' && /\s/.test(source.text[token.offset + 1] ?? ''))
    return spacedHashError(source, tokens, index);
  const found = `expected ${inWords(expected)}, but found "${token.text.slice(0, 40)}"`;
  const isCondition =
    expected.has(')') && !expected.has('External') && /^(?:constant|variable|Naf|External)$/.test(token.type);
  if (isCondition && tokens.slice(0, index).some(({ type }) => type === ':-'))
    return inputError(`${found}; ${USE_AND}`, at);
  return inputError(
    (token.type === 'stray' && strayCause(token.text, source.text.charAt(token.offset + 1))) || found,
    at,
  );
}

const BY_LOWER_CASE = new Map(KEYWORDS.map((keyword) => [keyword.toLowerCase(), keyword]));

/** The keyword that a word spells in another letter case. */
export function miscasedKeyword(word: string): string | undefined {
  const keyword = BY_LOWER_CASE.get(word.toLowerCase());
  return keyword === word ? undefined : keyword;
}

export function miscasedMessage(word: string): string {
  return `keywords are case-sensitive: write "${miscasedKeyword(word)}", not "${word}"`;
}

export function miscasedMend(word: string, offset: number): Mend {
  return replacing(offset, offset + word.length, miscasedKeyword(word)!);
}

/** In an item that failed, a miscased keyword is the likely cause. */
export function miscasedError(source: Source, tokens: readonly Token[]): InputError | undefined {
  const suspect = tokens.find(
    ({ text }, index) =>
      miscasedKeyword(text) &&
      (tokens[index + 1]?.type === '('
        ? index === 0 || /^(?:and|or|naf|external)$/i.test(text)
        : /^(?:forall|exists)$/i.test(text)),
  );
  if (!suspect) return undefined;
  const { text, offset } = suspect;
  return inputError(miscasedMessage(text), { source, offset }, miscasedMend(text, offset));
}

/**
 * An unclosed bracket makes its item swallow the rest of the file. Layout tells which bracket it was: the one
 * still open when a line starts no further right than the bracket's own line.
 */
export function unclosedError(source: Source, tokens: readonly Token[], wrapper?: Token): InputError {
  const open: { token: Token; indent: number }[] = [];
  let line = 0;
  let indent = 0;
  let dedented = false;
  for (const token of tokens) {
    const place = lineAndColumn({ source, offset: token.offset });
    if (place.line !== line) {
      ({ line, column: indent } = place);
      const top = open.at(-1);
      dedented = top !== undefined && indent < top.indent + (CLOSERS.has(token.type) ? 0 : 1);
      if (dedented) break;
    }
    if (OPENERS.has(token.type)) open.push({ token, indent });
    else if (CLOSERS.has(token.type)) open.pop();
  }
  const { text, offset } = open.at(-1)?.token ?? wrapper ?? tokens[0];
  const closer = { '[': ']', '{': '}' }[text.at(-1) ?? ''] ?? ')';
  const where = dedented ? ` before line ${line}` : '';
  return inputError(`this "${text}" is never closed; expected "${closer}"${where}`, { source, offset });
}
