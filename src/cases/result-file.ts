// The file that `batch` appends to: one JSON line for each problem. docs/batch.md describes the format.
import { appendFileSync, closeSync, openSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { causeOf } from '../load/read.js';
import type { Proof } from '../results/proofs.js';
import type { Answer } from '../results/result.js';
import { InputError, inputError } from '../syntax/diagnostics.js';

export const FORMAT_VERSION = 1;

export interface BatchRecord {
  readonly formatVersion: number;
  readonly kb: string;
  readonly query: string;
  readonly status: 'yes' | 'no' | 'unknown' | 'error';
  readonly complete: boolean;
  readonly engine: string | null;
  readonly engineVersion: string | null;
  readonly szs: string;
  readonly seconds: number;
  readonly answers: readonly Answer[];
  readonly reason?: string;
  readonly clash?: Proof['clash'];
}

const START = '{"formatVersion":';

function parse(line: string): BatchRecord | undefined {
  try {
    const record = JSON.parse(line) as BatchRecord | null;
    return typeof record?.formatVersion === 'number' ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Reads the records, and mends a last line that a kill tore. A file of anything else is left as it is. */
function recover(path: string): BatchRecord[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  const bytes = readFileSync(path);
  const lines = bytes.toString().split('\n');
  const last = lines[lines.length - 1];
  const torn = last !== '' && !parse(last) && (last.startsWith(START) || START.startsWith(last));
  const records = (torn ? lines.slice(0, -1) : lines).flatMap((line, index) => {
    const record = parse(line);
    if (record && record.formatVersion > FORMAT_VERSION)
      throw inputError(`${path} has format version ${record.formatVersion}, from a later psoa2tptp`);
    if (!record && line.trim())
      throw inputError(`line ${index + 1} of ${path} is not a batch result; choose another --out`);
    return record ? [record] : [];
  });
  if (torn) truncateSync(path, bytes.lastIndexOf('\n') + 1);
  else if (last) appendFileSync(path, '\n');
  return records;
}

export class ResultFile {
  /** What the file held when it was opened. */
  readonly earlier: readonly BatchRecord[];
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.earlier = this.guarded(() => recover(path));
    this.descriptor = this.guarded(() => openSync(path, 'a'));
  }

  private guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw error instanceof InputError ? error : inputError(`cannot write ${this.path}: ${causeOf(error)}`);
    }
  }

  /** Unbuffered, so that a result survives a kill as soon as it is known. */
  append(record: BatchRecord): void {
    this.guarded(() => appendFileSync(this.descriptor, `${JSON.stringify(record)}\n`));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
