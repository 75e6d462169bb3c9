// Constants: their canonical values, and the one spelling that identifies each.
import { UNPRINTABLE, inputError, type Position } from './diagnostics.js';
import { LIMITS } from './limits.js';
import { escapeName, quoteString, unescapeName, unquoteString } from './names.js';
import { TOP, type Constant } from './tree.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema#';
const RIF = 'http://www.w3.org/2007/rif#';
const PLAIN_LITERAL = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral';

type Range = readonly [low: bigint | undefined, high: bigint | undefined];
const signed = (bits: bigint): Range => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
const unsigned = (bits: bigint): Range => [0n, 2n ** bits - 1n];

/** XML Schema's integer types, with their ranges. */
export const INTEGER_TYPES: ReadonlyMap<string, Range> = new Map<string, Range>([
  ['integer', [undefined, undefined]],
  ['nonNegativeInteger', [0n, undefined]],
  ['positiveInteger', [1n, undefined]],
  ['nonPositiveInteger', [undefined, 0n]],
  ['negativeInteger', [undefined, -1n]],
  ['long', signed(64n)],
  ['int', signed(32n)],
  ['short', signed(16n)],
  ['byte', signed(8n)],
  ['unsignedLong', unsigned(64n)],
  ['unsignedInt', unsigned(32n)],
  ['unsignedShort', unsigned(16n)],
  ['unsignedByte', unsigned(8n)],
]);

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function local(value: string): Constant {
  return { kind: 'constant', type: 'local', value };
}

export function iri(text: string): Constant {
  const value = text
    .replace(/[ <>"]/g, encodeURIComponent)
    .replace(UNPRINTABLE, (character) =>
      /\p{Cs}/u.test(character) ? '%EF%BF%BD' : encodeURIComponent(character),
    );
  return { kind: 'constant', type: 'iri', value };
}

export function string(value: string): Constant {
  return { kind: 'constant', type: 'string', value };
}

export function integer(value: bigint): Constant {
  return { kind: 'constant', type: 'integer', value: value.toString() };
}

/** A finite double, which always shows a point. */
export function double(value: number): Constant {
  const text = String(value).replace('e+', 'e');
  return { kind: 'constant', type: 'double', value: text.includes('.') ? text : text.replace(/e|$/, '.0$&') };
}

export function boolean(value: boolean): Constant {
  return { kind: 'constant', type: 'literal', value: String(value), datatype: `${XSD}boolean` };
}

export function isNumeral(text: string): boolean {
  return DECIMAL.test(text);
}

export function numeral(text: string, at?: Position, asDouble = false): Constant {
  if (text.length > LIMITS.numberDigits) {
    throw inputError(`this number has more than the limit of ${LIMITS.numberDigits} digits`, at);
  }
  if (!asDouble && INTEGER.test(text)) return integer(BigInt(text));
  if (!Number.isFinite(Number(text))) throw inputError('this number is too large for a double', at);
  return double(Number(text));
}

/** `"lexical"^^datatype` as its value. A text that its type does not admit stays an opaque literal. */
export function typedLiteral(lexical: string, datatype: string, at?: Position): Constant {
  const type = datatype.startsWith(XSD) ? datatype.slice(XSD.length) : '';
  const text = lexical.trim();
  if (type === 'string') return string(lexical);
  if (INTEGER_TYPES.has(type) && INTEGER.test(text)) return numeral(text, at);
  if (['decimal', 'double', 'float'].includes(type) && isNumeral(text)) return numeral(text, at, true);
  if (type === 'boolean' && /^(?:true|false|1|0)$/.test(text))
    return boolean(text === 'true' || text === '1');
  if (datatype === `${RIF}iri`) return iri(lexical);
  if (datatype === `${RIF}local`) return local(lexical);
  return { kind: 'constant', type: 'literal', value: lexical, datatype };
}

export function taggedString(text: string, language: string): Constant {
  return typedLiteral(`${text}@${language.toLowerCase()}`, PLAIN_LITERAL);
}

/**
 * The last step of every reader, after escapes are decoded and prefixes expanded. Accents are composed, so that
 * equal-looking names are equal, and a local name gets the suffix that renames its file apart.
 */
export function adopt(constant: Constant, localSuffix = ''): Constant {
  const { type, value, datatype } = constant;
  if (datatype !== undefined)
    return { ...constant, value: value.normalize(), datatype: datatype.normalize() };
  const own = value.normalize() + (type === 'local' && value ? localSuffix : '');
  return own === value ? constant : { ...constant, value: own };
}

/** The constant as answers show it. A Skolem symbol gets a spelling that no text can have. */
export function spell({ type, value, datatype }: Constant): string {
  switch (type) {
    case 'local':
      return `_${escapeName(value)}`;
    case 'iri':
      return `<${value}>`;
    case 'string':
      return quoteString(value);
    case 'literal':
      return `${quoteString(value)}^^<${datatype}>`;
    case 'skolem':
      return `!${value}`;
    default:
      return value;
  }
}

/** The inverse of `spell`. */
export function unspell(spelling: string): Constant {
  switch (spelling[0]) {
    case '_':
      return local(unescapeName(spelling.slice(1)));
    case '<':
      return { kind: 'constant', type: 'iri', value: spelling.slice(1, -1) };
    case '!':
      return { kind: 'constant', type: 'skolem', value: spelling.slice(1) };
    case 'T':
      return TOP;
    case '"': {
      const end = spelling.lastIndexOf('"') + 1;
      const value = unquoteString(spelling.slice(0, end));
      if (end === spelling.length) return string(value);
      return { kind: 'constant', type: 'literal', value, datatype: spelling.slice(end + 3, -1) };
    }
    default:
      return { kind: 'constant', type: spelling.includes('.') ? 'double' : 'integer', value: spelling };
  }
}
