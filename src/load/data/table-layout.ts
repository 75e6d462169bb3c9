// Finds a table's delimiter and its header, from its first rows.
import { groupBy } from '../../syntax/collections.js';
import { InputError, inputError, offsetAt, type Source } from '../../syntax/diagnostics.js';
import { shown } from './advice.js';
import type { TableOptions } from './columns.js';
import { HeaderFinder, filled } from './header.js';
import { lineAfter, readRows, type Row } from './records.js';

export interface Layout {
  readonly delimiter: string;
  readonly header: Row;
  /** For an error that a title, taken for the header, would explain. */
  readonly hint: string;
  /** For one that another delimiter would. */
  readonly rival: string;
}

/** In order of preference, since commas are common in cells and tabs are not. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;
const SAMPLE_LENGTH = 2 ** 20;

async function sample(source: Source, delimiter: string, from: number): Promise<Row[] | InputError> {
  const rows: Row[] = [];
  const to = lineAfter(source.text, from + SAMPLE_LENGTH);
  try {
    await readRows(source, delimiter, [from, to], (row) => rows.push(row) < SAMPLE_ROWS);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A later fault is met again when the whole is read.
    if (!rows.length) return error;
  }
  return rows;
}

/** How many rows the delimiter splits into the same number of cells. One that only a few cells hold scores 0. */
function score(rows: readonly Row[] | InputError, startsAtHeader: boolean): number {
  if (rows instanceof InputError) return 0;
  const split = rows.filter(({ cells }) => cells.length > 1);
  const isUsed =
    split[0] === rows[0] ||
    (!startsAtHeader && (split.length * 2 >= rows.length || split.at(-1) === rows.at(-1)));
  const alike = [...groupBy(split, ({ cells }) => cells.length).values()];
  return isUsed ? Math.max(0, ...alike.map(({ length }) => length)) : 0;
}

function startOfLine(source: Source, line: number): number {
  const offset = offsetAt(source, line, 1);
  if (offset === source.text.length) throw inputError(`${source.name} has no line ${line} for a header`);
  return offset;
}

/** Tabs that stand only beside another delimiter or at the edge of a line are spaces around cells. */
function candidates(text: string): string[] {
  const present = DELIMITERS.filter((one) => text.includes(one));
  const isPadding = present.length > 1 && !/[^\s,;|] *\t[\t ]*[^\s,;|]/.test(text);
  return present.filter((one) => one !== '\t' || !isPadding);
}

/** A spreadsheet that expected another delimiter puts each line into one cell, and saves it so. */
function requireSplit(source: Source, rows: readonly Row[], confirming: string): void {
  if (rows.length < 2 || rows.some((row) => filled(row) > 1)) return;
  const inner = DELIMITERS.find((one) => rows.every(({ cells }) => cells[0].includes(one)));
  if (inner)
    throw inputError(
      `each row is a single cell that holds ${shown(inner)}; save the table with one delimiter and no quotes around whole rows, or confirm one column with ${confirming}`,
      { source, offset: rows[0].offset },
    );
}

/** Nothing, if there is no row at all. */
export async function findLayout(
  source: Source,
  usual: string,
  options: TableOptions,
): Promise<Layout | undefined> {
  const [directive = '', declared] = /^"?sep=([^\w\s"\\\]^-]|\t)"?[,;\t ]*(?:\n|$)/i.exec(source.text) ?? [];
  const isStated = options.header !== undefined;
  const from = isStated ? startOfLine(source, options.header) : directive.length;
  let delimiter = declared ?? usual;
  let rows = await sample(source, delimiter, from);
  let [best, rival] = [0, ''];
  const usualRows = rows;
  for (const candidate of declared ? [] : candidates(source.text.slice(from, from + SAMPLE_LENGTH))) {
    const own = candidate === usual ? usualRows : await sample(source, candidate, from);
    const points = score(own, isStated);
    if (points <= best) continue;
    // A ragged row must not hand the table to a delimiter that its cells happen to hold.
    if (best > 1 && Array.isArray(rows) && best * 2 > rows.length && filled(rows[0]) > 1)
      rival ||= `; if the delimiter is not ${shown(delimiter)}, start the file with the line sep=${candidate}`;
    else [delimiter, rows, best] = [candidate, own, points];
  }
  if (rows instanceof InputError) throw rows;
  if (!rows.length) return undefined;
  if (isStated) return { delimiter, header: rows[0], hint: '', rival };
  const finder = new HeaderFinder(source, rows, options);
  requireSplit(source, rows, finder.stating(rows[0]));
  const header = finder.find();
  return { delimiter, header, hint: finder.hint(header), rival };
}
