// RIF-DTB's casts, which follow XPath's table of casting. Each is named by the IRI of its datatype.
import { INTEGER_TYPES, isNumeral, spell, wellTyped } from '../syntax/constants.js';
import { XSD } from '../syntax/namespaces.js';
import { duration } from '../syntax/datatypes/durations.js';
import { STRING_TYPES, type BinaryType } from '../syntax/datatypes/texts.js';
import { InputError } from '../syntax/diagnostics.js';
import { LIMITS, tooLong } from '../syntax/limits.js';
import { fromDouble, quotient, signOrSelf, toDouble } from './arithmetic.js';
import { asType } from './dates.js';
import { DATATYPES } from './guards.js';
import { LITERAL, lexicalForm } from './lexical-forms.js';
import { PLAIN } from './plain-literals.js';
import { DATE, DATE_TIME, isDuration, row, type Row } from './rows.js';
import { isNumber, valueOf, type Numeric, type Result, type Value } from './values.js';
import { XML, canonicalXml } from './xml-literals.js';

/** The shortest decimal that names the nearest binary number of the type. */
function toBinary(double: number, type: string): Numeric {
  if (type === 'double') return fromDouble(double);
  const single = Math.fround(double);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  return fromDouble(Number(single.toPrecision(digits)));
}

function fromText(written: string, type: string): Result {
  if (type === 'string') return written;
  const spaced = written.replace(/[\t\n\r]/g, ' ');
  if (type === 'normalizedString') return spaced;
  const text = spaced.replace(/ +/g, ' ').replace(/^ | $/g, '');
  if (STRING_TYPES.has(type)) return text;
  if (type === 'anyURI') return { kind: type, text };
  if ((type === 'double' || type === 'float') && isNumeral(text)) return toBinary(Number(text), type);
  // The readers of literals are laxer in these two ways.
  if (text !== text.trim() || (type === 'decimal' && /e/i.test(text))) return undefined;
  try {
    const constant = wellTyped(text, XSD + type);
    return constant && valueOf(spell(constant));
  } catch (error) {
    throw error instanceof InputError ? tooLong(LIMITS.numberDigits) : error;
  }
}

function fromNumber(number: Numeric, type: string): Result {
  if (INTEGER_TYPES.has(type)) return quotient(number, 1n);
  if (type === 'double' || type === 'float') return toBinary(toDouble(number), type);
  return type === 'boolean' ? Boolean(signOrSelf(number)) : number;
}

function recode(text: string, from: BinaryType, to: BinaryType): Value {
  const bytes = Buffer.from(text, from === 'hexBinary' ? 'hex' : 'base64');
  return {
    kind: to,
    text: to === 'hexBinary' ? bytes.toString('hex').toUpperCase() : bytes.toString('base64'),
  };
}

const isBinary = (type: string | undefined): type is BinaryType =>
  type === 'hexBinary' || type === 'base64Binary';

/** A value that has no way to the type comes back as it is, and the type's guard then refuses it. */
function convert(value: Value, type: string): Result {
  if (typeof value === 'string' || type === 'string' || STRING_TYPES.has(type)) {
    const text = lexicalForm(value);
    return text === undefined ? undefined : fromText(text, type);
  }
  if (typeof value === 'boolean') return fromNumber(BigInt(value), type);
  if (isNumber(value)) return fromNumber(value, type);
  if (isDuration(value) && type === 'yearMonthDuration') return duration(value.months);
  if (isDuration(value) && type === 'dayTimeDuration') return duration(0n, value.seconds);
  if (DATE.admits(value) && type.startsWith('dateTime')) return asType(value, 'dateTime');
  if (DATE_TIME.admits(value) && (type === 'date' || type === 'time')) return asType(value, type);
  if ((value.kind === 'hexBinary' || value.kind === 'base64Binary') && isBinary(type))
    return recode(value.text, value.kind, type);
  return value;
}

export const SCHEMA_CASTS: readonly Row[] = [...DATATYPES].map(([type, admits]) =>
  row(type, [LITERAL], type, ([value]) => {
    const result = convert(value, type);
    return result !== undefined && admits(result) ? result : undefined;
  }),
);

export const RDF_CASTS: readonly Row[] = [
  row(PLAIN.name, [LITERAL], PLAIN.name, ([value]) => (PLAIN.admits(value) ? value : lexicalForm(value))),
  row(XML.name, [LITERAL], XML.name, async ([value]) => {
    const written = XML.admits(value) ? value.text : value;
    const text = typeof written === 'string' ? await canonicalXml(written) : undefined;
    return text === undefined ? undefined : { kind: 'XMLLiteral', text };
  }),
];
