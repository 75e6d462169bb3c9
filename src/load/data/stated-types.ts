// The types that a user can state for a column: `TYPE` or `TYPE:FORMAT`.
import { adopt, boolean, iri, numeral, string, typedLiteral } from '../../syntax/constants.js';
import { XSD } from '../../syntax/namespaces.js';
import { inputError } from '../../syntax/diagnostics.js';
import type { Constant } from '../../syntax/tree.js';
import { dateReader, isoDate } from './date-formats.js';
import { iriFrom, localFrom, type Namespaces } from './names.js';
import { PLAIN, numberReader, parseNumberFormat } from './number-formats.js';

/** A cell's value, or nothing if the type does not admit the cell. */
export type CellReader = (text: string) => Constant | undefined;

/** Nothing, if the type has no such format. */
type Type = (format: string, namespaces: Namespaces) => CellReader | undefined;

const TRUTHS = ['true/false', 'yes/no', 'y/n', 't/f', '1/0'];

function numbers(finish: (digits: string) => string | undefined, after = ''): Type {
  return (sample) => {
    const format = sample ? parseNumberFormat(sample) : PLAIN;
    const read = format && numberReader({ ...format, after: format.after || after });
    return (
      read &&
      ((text) => {
        const digits = read(text);
        const finished = digits && finish(digits);
        return finished ? numeral(finished) : undefined;
      })
    );
  };
}

function hundredths(digits: string): string {
  const [mantissa, exponent = '0'] = digits.split(/e/i);
  return `${mantissa}e${BigInt(exponent) - 2n}`;
}

function dates(type: string, finish: (iso: string) => string): Type {
  return (picture) => {
    const read = picture ? dateReader(picture) : isoDate;
    return (
      read &&
      ((text) => {
        const iso = read(text);
        return iso ? typedLiteral(finish(iso), XSD + type) : undefined;
      })
    );
  };
}

const booleans: Type = (format) => {
  const pairs = (format ? [format] : TRUTHS).map((pair) => pair.toLowerCase().split('/'));
  if (pairs[0].length !== 2 || pairs[0][0] === pairs[0][1]) return undefined;
  const values = new Map(pairs.flatMap((pair) => pair.map((word, index) => [word, boolean(!index)])));
  return (text) => values.get(text.toLowerCase());
};

const iris: Type = (start, namespaces) => {
  if (!start) return (text) => iriFrom(text, namespaces);
  const namespace = iriFrom(start, namespaces) ?? iriFrom(`${start}:`, namespaces);
  return namespace && ((text) => adopt(iri(namespace.value + text)));
};

const NUMBER_HELP = 'a sample such as 1234,5 or 1,234.5 or €1.234,5';
const DATE_HELP =
  'a picture with a year (YYYY, 19YY or 20YY), a month (MM or MMM) and a day (DD), such as DD/MM/YYYY';

const TYPES = new Map<string, [type: Type, formats: string]>([
  ['string', [(format) => (format ? undefined : (text) => adopt(string(text))), 'no format']],
  ['number', [numbers((digits) => digits), NUMBER_HELP]],
  ['decimal', [numbers((digits) => digits), NUMBER_HELP]],
  ['integer', [numbers((digits) => /^([+-]?\d+)(?:\.0+)?$/.exec(digits)?.[1]), NUMBER_HELP]],
  ['percent', [numbers(hundredths, '%'), NUMBER_HELP]],
  ['boolean', [booleans, 'the two words, such as ja/nein']],
  ['date', [dates('date', (iso) => iso.slice(0, 10)), DATE_HELP]],
  [
    'dateTime',
    [dates('dateTime', (iso) => (iso.includes('T') ? iso : `${iso}T00:00:00`)), `${DATE_HELP} hh:mm:ss`],
  ],
  ['local', [(format) => (format ? undefined : localFrom), 'no format']],
  ['iri', [iris, "an absolute IRI or one of the KB's prefixes, to put before each cell"]],
]);

/** The type's own name, without the format. */
export function typeName(stated: string): string {
  const [name] = stated.split(':', 1);
  return [...TYPES.keys()].find((known) => known.toLowerCase() === name.toLowerCase()) ?? name;
}

export function typeFormat(stated: string): string {
  return stated.slice(typeName(stated).length + 1);
}

export function cellReader(stated: string, namespaces: Namespaces = { prefixes: new Map() }): CellReader {
  const name = typeName(stated);
  const [type, formats] = TYPES.get(name) ?? [];
  if (!type) throw inputError(`"${stated}" is not a type; the types are ${[...TYPES.keys()].join(', ')}`);
  const reader = type(typeFormat(stated), namespaces);
  if (!reader) throw inputError(`"${stated}" is not a type; ${name} takes ${formats}`);
  return reader;
}
