// The lexical form of names (SPARQL's PN_LOCAL), shared by the lexer and the printer.
import { UNPRINTABLE } from './diagnostics.js';

// Surrogates stand in for the planes above the first, as moo needs patterns that compile without the `u` flag.
const START = String.raw`A-Za-z0-9_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\udfff\uf900-\ufdcf\ufdf0-\ufefe\uff00-\ufffc`;
const INNER = String.raw`\u0300-\u036f${START}\u00b7\u203f\u2040\u200c-\u200d`;
const ESCAPE = String.raw`\\[^\n]`;
// In `a->b` and `a-[b]` the hyphen belongs to what follows.
const HYPHEN = String.raw`-(?![>\[])`;

function namePattern(more: string): string {
  const character = `[${INNER}]|${HYPHEN}|${ESCAPE}${more}`;
  return String.raw`(?:[${START}]|${ESCAPE}${more})(?:${character}|\.+(?=${character}))*`;
}

export const NAME = namePattern('');
/** What follows the colon of a prefixed name. */
export const SUFFIX = namePattern('|%[0-9A-Fa-f]{2}|:(?!-)');
export const NUMBER = String.raw`[+-]?(?:\d+\.\d+|\.\d+|\d+)(?:[eE][+-]?\d+)?(?!\.?(?:[${INNER}]|${HYPHEN}))`;

export const KEYWORDS: readonly string[] =
  'RuleML Document Assert Group Base Prefix Import Query Forall Exists And Or Naf External Top'.split(' ');

const WHOLE_NAME = new RegExp(`^${NAME}$`);
const NOT_INNER = new RegExp(`[^${INNER}]`, 'g');
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const ESCAPED = /\\(u[0-9A-Fa-f]{4}|U00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4}|[^])/g;
const QUOTED = `"'\\`;

/** Whether the text can be written as a name with no escape. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !text.includes('\\');
}

function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const letter = Object.keys(CONTROLS).find((key) => CONTROLS[key] === character);
    return `\\${letter ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
  });
}

export function escapeName(name: string): string {
  if (isName(name)) return name;
  return name.replace(NOT_INNER, (character) => {
    const escaped = escapeUnprintable(character);
    return escaped === character ? `\\${character}` : escaped;
  });
}

export function quoteString(text: string): string {
  return `"${escapeUnprintable(text.replace(/["\\]/g, '\\$&'))}"`;
}

function unescape(text: string, other: (character: string) => string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPED, (_, body: string) =>
    body.length > 1 ? String.fromCodePoint(parseInt(body.slice(1), 16)) : (CONTROLS[body] ?? other(body)),
  );
}

export function unescapeName(text: string): string {
  return unescape(text, (character) => character);
}

/** An unknown escape keeps its backslash, so that a regular expression such as "\d" reads as meant. */
export function unquoteString(quoted: string): string {
  return unescape(quoted.slice(1, -1), (character) =>
    QUOTED.includes(character) ? character : `\\${character}`,
  );
}

/** What to tell the author of a string or a name in which a backslash was probably meant as one. */
export function escapeAdvice(token: string): string | undefined {
  if (!token.includes('\\') || token[0] === '<') return undefined;
  const advice = 'write \\\\ for a backslash';
  const quoted = token[0] === '"';
  const bodies = [...token.matchAll(ESCAPED)].map(([, body]) => body);
  const unknown = bodies.find(
    (body) => body.length === 1 && !CONTROLS[body] && (quoted ? !QUOTED.includes(body) : isName(body)),
  );
  const control = bodies.find((body) => CONTROLS[body]);
  const decoded = control && `\\${control} is read as ${control === 't' ? 'a tab' : 'a line break'}`;
  if (unknown)
    return `unknown escape \\${unknown}: its backslash is ${quoted ? 'kept' : 'dropped'}${decoded ? `, but ${decoded}` : ''}; ${advice}`;
  return /^"[A-Z]:\\[nrt]\p{Ll}/u.test(token)
    ? `this looks like a path, but ${decoded}; ${advice}`
    : undefined;
}
