// What a user says about a file of data, and which format it has.
import { basename, extname } from 'node:path';
import { inputError, type Source } from '../../syntax/diagnostics.js';
import type { Input } from '../read.js';

const DATA_FORMATS = ['csv', 'tsv', 'json', 'psoa', 'turtle', 'n3', 'rdfxml'] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

export interface DataFields {
  /** By default, the name's extension tells, or else the text. */
  readonly format?: DataFormat;
  /** The class of the rows: a local name, a prefixed name or an `<IRI>`. By default, the file's base name. */
  readonly class?: string;
  /** From a column to its type, such as `string` or `date:DD/MM/YYYY`. */
  readonly types?: Readonly<Record<string, string>>;
  /** The cells that mean "no value", in every column that is not stated to be a `string`. */
  readonly missing?: readonly string[];
  /** The line of a table's header, counting from 1. */
  readonly header?: number;
}

export type DataInput = Input & DataFields;

/** What holds for every table and JSON file among the data. */
export interface SharedFields {
  /** At least one of them must have each column. */
  readonly columnTypes?: DataFields['types'];
  readonly missingCells?: DataFields['missing'];
}

const isText = (value: unknown): value is string => typeof value === 'string';

/** A checked copy of the fields that a program gave, which no compiler may have seen. */
export function dataFields(given: unknown): DataFields {
  const fields = Object(given) as Record<string, unknown>;
  const field = <T>(
    name: keyof DataFields,
    expected: string,
    fits: (value: unknown) => boolean,
  ): T | undefined => {
    const value = fields[name] ?? undefined;
    if (value === undefined || fits(value)) return value as T | undefined;
    throw inputError(`the data's "${name}" must be ${expected}`);
  };
  const types = field<DataFields['types']>(
    'types',
    "an object from columns to types, such as { born: 'date' }",
    (value) =>
      typeof value === 'object' && !(Symbol.iterator in value!) && Object.values(value!).every(isText),
  );
  const missing = field<string[]>(
    'missing',
    'an array of strings',
    (value) => Array.isArray(value) && Array.from(value).every(isText),
  );
  return {
    format: field('format', `one of ${DATA_FORMATS.join(', ')}`, (value) =>
      DATA_FORMATS.some((one) => one === value),
    ),
    class: field('class', 'a name', (value) => isText(value) && value.trim() !== ''),
    header: field(
      'header',
      'the number of a line, from 1',
      (value) => Number.isInteger(value) && Number(value) > 0,
    ),
    types: types && { ...types },
    missing: missing && [...missing],
  };
}

/** The class of the rows as the user knows it. Text without a name has none. */
export function classOf(input: DataInput): string | undefined {
  const name = 'file' in input ? input.file : input.name;
  return input.class ?? (name === undefined || name === 'stdin' ? undefined : basename(name, extname(name)));
}

const BY_EXTENSION = new Map<string, DataFormat>([
  ['csv', 'csv'],
  ['tsv', 'tsv'],
  ['tab', 'tsv'],
  ['json', 'json'],
  ['jsonl', 'json'],
  ['ndjson', 'json'],
  ['psoa', 'psoa'],
  ['ruleml', 'psoa'],
  ['ttl', 'turtle'],
  ['nt', 'turtle'],
  ['n3', 'n3'],
]);

/** Nothing, where it is for `syntaxOfText` to tell PSOA, RuleML/XML and RDF apart. */
export function formatOf(input: DataInput, { name, text }: Source): DataFormat | undefined {
  const stated = input.format ?? BY_EXTENSION.get(extname(name).slice(1).toLowerCase());
  if (stated) return stated;
  const start = text.trimStart().slice(0, 2000);
  if (/^(?:\[\s*(?:\{|\]\s*$)|\{\s*")/.test(start)) return 'json';
  if (/^(?:<[?!\w]|@prefix\s|@base\s)/.test(start) || /\.(?:rdf|owl|xml)$/i.test(name)) return undefined;
  if (input.class ?? input.types ?? input.header) return 'csv';
  // Outside comments, strings and IRIs, PSOA has no comma or semicolon, and RDF has none before its first IRI.
  const [head] = start.split(/[<%#]|\/\*|:-/, 1);
  const isTable =
    /[,;]/.test(head.replace(/"[^"]*(?:"|$)/g, '')) || /^[^\n(=]*\S\t+[^\s(=][^\n(=]*\n/.test(head);
  return isTable ? 'csv' : undefined;
}
