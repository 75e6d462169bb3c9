// Constants: their canonical values, and the one spelling that identifies each.
import { pointedText, readDigits, width } from './datatypes/decimals.js';
import { durationText, durationType, readDuration, type Duration } from './datatypes/durations.js';
import { momentText, readMoment, type Moment } from './datatypes/moments.js';
import { STRING_TYPES, readBinary, readTagged } from './datatypes/texts.js';
import { UNPRINTABLE, inputError, type Position } from './diagnostics.js';
import { LIMITS } from './limits.js';
import { escapeName, quoteString, unescapeName, unquoteString } from './names.js';
import { RDF, XSD } from './namespaces.js';
import { TOP, type Constant } from './tree.js';

const RIF = 'http://www.w3.org/2007/rif#';
export const PLAIN_LITERAL = `${RDF}PlainLiteral`;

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
const CANONICAL_INTEGER = /^(?:0|-?[1-9]\d*)$/;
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

export function literal(value: string, datatype: string): Constant {
  return { kind: 'constant', type: 'literal', value, datatype };
}

const DOUBLE = `${XSD}double`;

/** The numbers that are not finite, by their lexical forms. */
export const NOT_FINITE: ReadonlyMap<string, number> = new Map([
  ['INF', Infinity],
  ['+INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', NaN],
]);

/** The shortest decimal that names the double, or else `INF`, `-INF` or `NaN`. */
export function double(value: number): Constant {
  const text = String(value);
  return Number.isFinite(value) ? decimal(text) : literal(text.replace('Infinity', 'INF'), DOUBLE);
}

export function boolean(value: boolean): Constant {
  return literal(String(value), `${XSD}boolean`);
}

const DATATYPES = Object.fromEntries(
  ['date', 'time', 'dateTime', 'duration', 'yearMonthDuration', 'dayTimeDuration'].map((type) => [
    type,
    XSD + type,
  ]),
);

export function temporal(value: Moment | Duration): Constant {
  return value.kind === 'duration'
    ? literal(durationText(value), DATATYPES[durationType(value)])
    : literal(momentText(value), DATATYPES[value.kind]);
}

export function isNumeral(text: string): boolean {
  return DECIMAL.test(text);
}

function checkDigits(count: number, at?: Position): void {
  if (count > LIMITS.numberDigits)
    throw inputError(`this number has more than the limit of ${LIMITS.numberDigits} digits`, at);
}

/** A numeral as an exact decimal, even if it has no point. The zeros that an exponent stands for count as digits. */
export function decimal(text: string, at?: Position): Constant {
  const digits = readDigits(text);
  checkDigits(width(digits), at);
  return { kind: 'constant', type: 'double', value: pointedText(digits) };
}

export function numeral(text: string, at?: Position): Constant {
  const isCanonical = CANONICAL_INTEGER.test(text);
  if (!isCanonical && !INTEGER.test(text)) return decimal(text, at);
  checkDigits(text.length, at);
  return isCanonical ? { kind: 'constant', type: 'integer', value: text } : integer(BigInt(text));
}

type Reader = (lexical: string, at?: Position) => Constant | undefined;

function trimmed(read: Reader): Reader {
  return (lexical, at) => read(lexical.trim(), at);
}

function temporalReader(read: (text: string) => Moment | Duration | undefined): Reader {
  return trimmed((text, at) => {
    checkDigits(text.length, at);
    const value = read(text);
    return value && temporal(value);
  });
}

/** Most dates in a table are plainly valid and canonical, and need no calendar. */
const PLAIN_DATE = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/;
const readDate = temporalReader((text) => readMoment(text, 'date'));

function readStamp(text: string): Moment | undefined {
  const moment = readMoment(text, 'dateTime');
  return moment?.zone === undefined ? undefined : moment;
}

const readInteger = trimmed((text, at) => (INTEGER.test(text) ? numeral(text, at) : undefined));

/** Exports print doubles with surplus digits, as `43.756108600000004571` for `43.7561086`. */
const readDouble = trimmed((text) => {
  if (isNumeral(text)) return double(Number(text));
  return NOT_FINITE.has(text) ? double(NOT_FINITE.get(text)!) : undefined;
});

function readPlainLiteral(lexical: string): Constant | undefined {
  const parts = readTagged(lexical);
  return parts && (parts[1] ? literal(parts.join('@'), PLAIN_LITERAL) : string(parts[0]));
}

function readers<Type extends string>(
  types: Iterable<Type>,
  reader: (type: Type) => Reader,
): [string, Reader][] {
  return [...types].map((type) => [XSD + type, reader(type)]);
}

/** For each known datatype, from a lexical form that it admits to the canonical constant. */
const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  [`${XSD}string`, string],
  ...readers(
    STRING_TYPES.keys(),
    (type) => (text) => (STRING_TYPES.get(type)!(text) ? string(text) : undefined),
  ),
  ...readers(INTEGER_TYPES.keys(), () => readInteger),
  [`${XSD}decimal`, trimmed((text, at) => (isNumeral(text) ? numeral(text, at) : undefined))],
  ...readers(['double', 'float'], () => readDouble),
  [
    `${XSD}boolean`,
    trimmed((text) => (/^(?:true|false|1|0)$/.test(text) ? boolean(/[t1]/.test(text)) : undefined)),
  ],
  [
    DATATYPES.date,
    (text, at) => (PLAIN_DATE.test(text) ? literal(text, DATATYPES.date) : readDate(text, at)),
  ],
  ...readers(['time', 'dateTime'] as const, (type) => temporalReader((text) => readMoment(text, type))),
  [`${XSD}dateTimeStamp`, temporalReader(readStamp)],
  ...readers(['duration', 'yearMonthDuration', 'dayTimeDuration'] as const, (type) =>
    temporalReader((text) => readDuration(text, type)),
  ),
  ...readers(['hexBinary', 'base64Binary'] as const, (type) =>
    trimmed((text) => {
      const canonical = readBinary(text, type);
      return canonical === undefined ? undefined : literal(canonical, XSD + type);
    }),
  ),
  [PLAIN_LITERAL, readPlainLiteral],
  [`${RIF}iri`, iri],
  [`${RIF}local`, local],
]);

/** `"lexical"^^datatype` in its canonical form, if the datatype is known and admits the text. */
export function wellTyped(lexical: string, datatype: string, at?: Position): Constant | undefined {
  return READERS.get(datatype)?.(lexical, at);
}

/** `"lexical"^^datatype` as its value. A text that its type does not admit stays an opaque literal. */
export function typedLiteral(lexical: string, datatype: string, at?: Position): Constant {
  return wellTyped(lexical, datatype, at) ?? literal(lexical, datatype);
}

/** False for a literal of a known datatype that does not admit its text, such as the 30th of February. */
export function isWellTyped({ value, datatype }: Constant): boolean {
  return datatype === undefined || !READERS.has(datatype) || wellTyped(value, datatype) !== undefined;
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
      return literal(value, spelling.slice(end + 3, -1));
    }
    default:
      return { kind: 'constant', type: spelling.includes('.') ? 'double' : 'integer', value: spelling };
  }
}
