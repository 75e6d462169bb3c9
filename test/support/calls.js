// Calls the table of built-ins with no engine. A call is written as in PSOA, but `date"2024-01-31"` is a typed
// literal, a string has no escapes, and functions need no prefix unless they are ISO's or casts.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AGGREGATES, BUILTINS } from '../../src/builtins/table.ts';
import { constantOf, isList, isOpaque, valueOf } from '../../src/builtins/values.ts';
import { local, numeral, spell, string, typedLiteral, unspell } from '../../src/syntax/constants.ts';
import { RDF, XSD } from '../../src/syntax/namespaces.ts';
import { LimitReached } from '../../src/syntax/limits.ts';

const datatype = (type) => (type.endsWith('Literal') ? RDF : XSD) + type;

export function builtin(name) {
  const names = [name, `func:${name}`, `pred:${name}`];
  if (name.startsWith('aggregate:')) return AGGREGATES[name.split(':')[1]];
  return BUILTINS.find((one) => names.includes(one.name));
}

function constant(token) {
  const [, type, text] = /^(\w*)"(.*)"$/s.exec(token) ?? [];
  if (text !== undefined) return type ? typedLiteral(text, datatype(type)) : string(text);
  if (/^(?:-?INF|NaN)$/.test(token)) return typedLiteral(token, datatype('double'));
  if (/^(?:true|false)$/.test(token)) return typedLiteral(token, datatype('boolean'));
  if (token[0] === '<') return unspell(token);
  return /^[a-z]/.test(token) ? local(token) : numeral(token);
}

/** The values of the terms in a text. */
export function values(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/\w*"[^"]*"|List\(|\)|[^\s()]+/g)) {
    if (token === 'List(') open.push([]);
    else if (token === ')') open.at(-2).push({ items: open.pop() });
    else open.at(-1).push(valueOf(spell(constant(token))));
  }
  return open[0];
}

/** A value in the same notation. */
export function show(value) {
  if (value === undefined) return 'outside';
  if (isList(value)) return `List(${value.items.map(show).join(' ')})`;
  const { type, value: text, datatype: iri } = isOpaque(value) ? unspell(value.key) : constantOf(value);
  if (type === 'iri') return `<${text}>`;
  if (typeof value === 'boolean' || typeof value === 'number') return text;
  return type === 'string' || iri ? `${iri?.split('#')[1] ?? ''}"${text}"` : text;
}

/** The result, or `outside` the domain, or `unknown` at a limit. */
export async function apply(name, args) {
  const { evaluate, arity } = builtin(name);
  assert.ok(args.length >= arity[0] && args.length <= arity[1], `the arity of ${name}`);
  try {
    return show(await evaluate(args));
  } catch (error) {
    if (error instanceof LimitReached) return 'unknown';
    throw error;
  }
}

export function call(text) {
  const open = text.indexOf('(');
  return apply(text.slice(0, open), values(text.slice(open + 1, -1)));
}

/** Tests lines of the form `INPUT -> RESULT`. */
export function results(name, table, run = call) {
  test(name, async () => {
    const lines = table.trim().split(/\s*\n\s*/);
    const inputs = lines.map((line) => line.slice(0, line.lastIndexOf(' -> ')));
    const found = await Promise.all(inputs.map(async (input) => `${input} -> ${await run(input)}`));
    assert.equal(found, lines);
  });
}
