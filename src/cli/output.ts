// What the commands write: messages, tables, progress and files.
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { causeOf } from '../load/read.js';
import { formatDiagnostic, inputError, printable, type Diagnostic } from '../syntax/diagnostics.js';
import { pointsToProve } from '../syntax/syntax-errors.js';

const MOST_WARNINGS = 20;

export function print(text: string): void {
  process.stdout.write(text);
}

export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Returns a function that shows each diagnostic once, and no more warnings than anyone would read. */
export function reporter(): (diagnostics: readonly Diagnostic[]) => void {
  const shown = new Set<string>();
  return (diagnostics) => {
    const fresh = [...new Set(diagnostics.map(formatDiagnostic))].filter((text) => !shown.has(text));
    const most = diagnostics.some(({ severity }) => severity === 'error') ? Infinity : MOST_WARNINGS;
    for (const text of fresh) shown.add(text);
    for (const text of fresh.slice(0, most)) process.stderr.write(`${text}\n`);
    if (fresh.length > most) note(`${fresh.length - most} more warnings; "psoa2tptp check" lists them all`);
  };
}

export const report = reporter();

/** For a command that has the flag. */
export function adviseFirstOrder(warnings: readonly Diagnostic[]): void {
  if (warnings.some(pointsToProve)) note('to read Neg as negation here, give --first-order');
}

/** For warnings that `check` cannot list. */
export function reportAll(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) report([diagnostic]);
}

export function table(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const numeric = widths.map((_, column) =>
    rows.slice(1).every((row) => /^[\d.]+$/.test(String(row[column]))),
  );
  return cells
    .map(
      (row) =>
        `${row
          .map((cell, column) =>
            numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
          )
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

/** A line that is rewritten in place, on a terminal only. An empty text clears it. */
export function progress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** Writes a file whole or not at all. */
export async function save(path: string, text: string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return await writeFile(path, text);
    await mkdir(dirname(path), { recursive: true });
    await (await import('write-file-atomic')).default(path, text);
  } catch (error) {
    throw inputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

export async function saveOrPrint(path: string | undefined, text: string): Promise<void> {
  if (path === undefined || path === '-') print(text);
  else await save(path, text);
}
