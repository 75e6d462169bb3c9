// A result as a table for a spreadsheet: a header of variable names, and plain values.
import type { Solved } from './result.js';
import { unspell } from '../syntax/constants.js';
import { printTerm } from '../syntax/printer.js';
import type { Term } from '../syntax/tree.js';

/** A spreadsheet would run this as a formula, unless an apostrophe is in front. */
const FORMULA = /^(?:\s*[=+@\uff1d\uff0b\uff0d\uff20-]|[\t\r])/;

function cell(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function valueCell(term: Term): string {
  if (term.kind !== 'constant') return cell(printTerm(term, { abridged: true, bareVariables: true }));
  const { type, value, datatype } = term;
  if (type === 'integer' || type === 'double') return value;
  return cell(datatype?.endsWith('#PlainLiteral') ? value.replace(/@[^@]*$/, '') : value);
}

export function renderCsv({ variables, rows }: Solved): string {
  const lines = [
    variables.map(cell),
    ...rows.map(({ values, terms }) => (terms ?? values.map(unspell)).map(valueCell)),
  ];
  // An empty line would be no row.
  return lines.map((cells) => `${cells.join() || '""'}\n`).join('');
}
