// Between the protocol's documents and positions, and our sources and offsets. Both count columns in UTF-16 units.
import { fileURLToPath } from 'node:url';
import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { Edit, Span } from '../editor/outline.js';
import { lineAndColumn, offsetAt, type Source } from '../syntax/diagnostics.js';

/** `undefined` for a document that is no file, such as a new buffer. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function offsetOf(source: Source, { line, character }: Position): number {
  return offsetAt(source, line + 1, character + 1);
}

export function rangeOf(source: Source, { from, to }: Span): Range {
  const [start, end] = [from, to].map((offset) => {
    const { line, column } = lineAndColumn({ source, offset });
    return { line: line - 1, character: column - 1 };
  });
  return { start, end };
}

export function textEdit(source: Source, edit: Edit, lineEnd = '\n'): TextEdit {
  return { range: rangeOf(source, edit), newText: edit.text.replaceAll('\n', lineEnd) };
}
