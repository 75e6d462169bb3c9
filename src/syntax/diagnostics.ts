// Errors and warnings that point into a source file.
import { lastFrom } from './collections.js';
import type { Mend } from './mends.js';

export interface Source {
  readonly name: string;
  readonly text: string;
  /** One of the package's own libraries, whose inside users need not see. */
  readonly bundled?: boolean;
}

export interface Position {
  readonly source: Source;
  readonly offset: number;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The source line, and under it a caret. */
  readonly excerpt?: string;
}

export type Report = (diagnostic: Diagnostic) => void;

const lineStarts = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1))
      starts.push(at + 1);
    lineStarts.set(source, starts);
  }
  return starts;
}

/** Both count from 1, and a column in UTF-16 units. One past the end of its line is that end. */
export function offsetAt(source: Source, line: number, column: number): number {
  const [starts, { length }] = [lineStartsOf(source), source.text];
  return Math.min((starts[line - 1] ?? length) + column - 1, (starts[line] ?? length + 1) - 1);
}

export function lineAndColumn({ source, offset }: Position): { line: number; column: number } {
  const starts = lineStartsOf(source);
  const low = lastFrom(starts, offset, (start) => start);
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** `FILE:LINE`. */
export function where(at: Position): string {
  return `${at.source.name}:${lineAndColumn(at).line}`;
}

/** Control and direction characters, which would steer a terminal. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

function excerpt({ source, offset }: Position, column: number): string {
  const before = source.text.slice(offset - Math.min(column - 1, 100), offset);
  const after = source.text.slice(offset, offset + 100).split('\n')[0];
  return `${printable(before + after)}\n${' '.repeat([...before].length)}^`;
}

/** Beside the diagnostics, whose fields are an output format. */
const mends = new WeakMap<Diagnostic, Mend>();

export function mendOf(found: Diagnostic): Mend | undefined {
  return mends.get(found);
}

export function diagnostic(
  severity: Diagnostic['severity'],
  message: string,
  at?: Position,
  mend?: Mend,
): Diagnostic {
  if (!at) return { severity, message };
  const { line, column } = lineAndColumn(at);
  const found = { severity, message, file: at.source.name, line, column, excerpt: excerpt(at, column) };
  if (mend) mends.set(found, mend);
  return found;
}

export function warning(message: string, at?: Position, mend?: Mend): Diagnostic {
  return diagnostic('warning', message, at, mend);
}

export function formatDiagnostic({ severity, message, file, line, column, excerpt }: Diagnostic): string {
  const place = file === undefined ? '' : `${file}:${line}:${column}: `;
  const heading = printable(`${place}${severity}: ${message}`);
  return excerpt ? `${heading}\n${excerpt.replace(/^/gm, '  ')}` : heading;
}

/** A KB, a query or an option is at fault. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

export function inputError(message: string, at?: Position, mend?: Mend): InputError {
  return new InputError([diagnostic('error', message, at, mend)]);
}

export const NOWHERE: Position = { source: { name: '', text: '' }, offset: 0 };
