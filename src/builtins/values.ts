// What built-ins compute with, and the way from constants and back.
import {
  NOT_FINITE,
  PLAIN_LITERAL,
  boolean,
  double,
  integer,
  literal,
  spell,
  string,
  temporal,
  unspell,
} from '../syntax/constants.js';
import { RDF, XSD } from '../syntax/namespaces.js';
import { digitsOf, pointedText, readDecimal, width, type Decimal } from '../syntax/datatypes/decimals.js';
import { readDuration, type Duration } from '../syntax/datatypes/durations.js';
import { readMoment, type Moment } from '../syntax/datatypes/moments.js';
import { readBinary, readTagged } from '../syntax/datatypes/texts.js';
import { LIMITS, tooLong } from '../syntax/limits.js';
import type { Constant } from '../syntax/tree.js';

/** A name, an expression, or a literal that no built-in computes with. Equal keys are equal terms. */
export interface Opaque {
  readonly kind?: undefined;
  readonly key: string;
  readonly literal: boolean;
}

export interface List {
  readonly kind?: undefined;
  readonly items: readonly Value[];
}

/** A string with a language tag, which is in lower case and not empty. */
export interface Tagged {
  readonly kind: 'tagged';
  readonly text: string;
  readonly language: string;
}

/** A literal whose value is kept as its text. */
export interface Textual {
  readonly kind: 'anyURI' | 'hexBinary' | 'base64Binary' | 'XMLLiteral';
  readonly text: string;
}

/** An integer, an exact decimal, or a JavaScript number, which is only ever an infinity or NaN. */
export type Numeric = bigint | Decimal | number;
export type Value = Numeric | string | boolean | Moment | Duration | Tagged | Textual | List | Opaque;

/** A function's value or a predicate's truth; `undefined` outside the built-in's domain. */
export type Result = Value | undefined;
export type Evaluate = (args: readonly Value[]) => Result | Promise<Result>;

const XML_LITERAL = `${RDF}XMLLiteral`;

function literalValue(text: string, datatype: string): Value | undefined {
  if (datatype === XML_LITERAL) return { kind: 'XMLLiteral', text };
  if (datatype === PLAIN_LITERAL) {
    const parts = readTagged(text);
    return parts && { kind: 'tagged', text: parts[0], language: parts[1] };
  }
  const type = datatype.startsWith(XSD) ? datatype.slice(XSD.length) : '';
  switch (type) {
    case 'boolean':
      return text === 'true' || text === 'false' ? text === 'true' : undefined;
    case 'double':
      return NOT_FINITE.get(text);
    case 'date':
    case 'time':
    case 'dateTime':
      return readMoment(text, type);
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return readDuration(text, type);
    case 'hexBinary':
    case 'base64Binary':
      return readBinary(text, type) === text ? { kind: type, text } : undefined;
    case 'anyURI':
      return { kind: type, text };
    default:
      return undefined;
  }
}

export function valueOf(spelling: string): Value {
  const { type, value, datatype } = unspell(spelling);
  if (type === 'integer') return BigInt(value);
  if (type === 'double') return readDecimal(value);
  if (type === 'string') return value;
  if (datatype === undefined) return { key: spelling, literal: false };
  return literalValue(value, datatype) ?? { key: spelling, literal: true };
}

function within(limit: number, constant: Constant): Constant {
  if (constant.value.length > limit) throw tooLong(limit);
  return constant;
}

/** `undefined` for a list or an opaque value. Accents are composed, as they are in written text. */
export function constantOf(value: Value): Constant | undefined {
  if (typeof value === 'bigint') return within(LIMITS.numberDigits, integer(value));
  if (typeof value === 'number') return double(value);
  if (typeof value === 'boolean') return boolean(value);
  if (typeof value === 'string') return within(LIMITS.stringLength, string(value.normalize()));
  switch (value.kind) {
    case undefined:
      return undefined;
    case 'decimal': {
      const digits = digitsOf(value);
      if (width(digits) > LIMITS.numberDigits) throw tooLong(LIMITS.numberDigits);
      return { kind: 'constant', type: 'double', value: pointedText(digits) };
    }
    case 'date':
    case 'time':
    case 'dateTime':
    case 'duration':
      return within(LIMITS.numberDigits, temporal(value));
    case 'tagged':
      return within(
        LIMITS.stringLength,
        literal(`${value.text.normalize()}@${value.language}`, PLAIN_LITERAL),
      );
    default: {
      const datatype = value.kind === 'XMLLiteral' ? XML_LITERAL : XSD + value.kind;
      return within(LIMITS.stringLength, literal(value.text.normalize(), datatype));
    }
  }
}

export function kindOf(value: Value): Extract<Value, object>['kind'] {
  return typeof value === 'object' ? value.kind : undefined;
}

export function isList(value: Value): value is List {
  return typeof value === 'object' && 'items' in value;
}

export function isOpaque(value: Value): value is Opaque {
  return typeof value === 'object' && 'key' in value;
}

export function isLiteral(value: Value): boolean {
  return isOpaque(value) ? value.literal : !isList(value);
}

export function isNumber(value: Value): value is Numeric {
  return typeof value === 'bigint' || typeof value === 'number' || kindOf(value) === 'decimal';
}

/** A text that two values share exactly if they are one term. */
export function identity(value: Value): string {
  if (typeof value === 'string') return `s${value.length}:${value}`;
  if (typeof value !== 'object') return `${value};`;
  if (isList(value)) return `(${value.items.map(identity).join('')})`;
  const text = isOpaque(value) ? value.key : spell(constantOf(value)!);
  return `${isOpaque(value) ? 'o' : 'c'}${text.length}:${text}`;
}

export function identical(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return Object.is(a, b);
  if (isOpaque(a) || isOpaque(b)) return isOpaque(a) && isOpaque(b) && a.key === b.key;
  if (!isList(a) || !isList(b)) return a.kind === b.kind && identity(a) === identity(b);
  return a.items.length === b.items.length && a.items.every((item, place) => identical(item, b.items[place]));
}
