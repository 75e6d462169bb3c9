// Reads files and streams, within the limit on size.
import { createReadStream } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import {
  InputError,
  inputError,
  type Diagnostic,
  type Position,
  type Source,
} from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { cleanSource, decode } from './decode.js';

/** A file, or text with a name for messages. */
export type Input = { readonly file: string } | { readonly text: string; readonly name?: string };

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

/** Why a file or network operation failed, in words. */
export function causeOf(error: unknown): string {
  const { code = '', message, cause } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? (cause instanceof Error ? cause.message : message);
}

/** The same for every way to name one file. */
export async function fileIdentity(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

/** By a file's identity, the text that an editor holds for it. */
export type Unsaved = ReadonlyMap<string, string>;

/** Reads the files of one KB, which share the limit. */
export class Reader {
  readonly warnings: Diagnostic[] = [];
  readonly onWarning = (warning: Diagnostic): void => void this.warnings.push(warning);

  /** `bytes` were read before. */
  constructor(
    public bytes = 0,
    private readonly unsaved?: Unsaved,
  ) {}

  private count(bytes: number, name: string, at?: Position): void {
    this.bytes += bytes;
    if (this.bytes > LIMITS.inputBytes) {
      throw inputError(`${name} takes the input past the limit of ${LIMITS.inputBytes / 2 ** 20} MB`, at);
    }
  }

  async stream(name: string, stream: AsyncIterable<Uint8Array>, at?: Position, advice = ''): Promise<Source> {
    const chunks: Uint8Array[] = [];
    try {
      for await (const chunk of stream) {
        this.count(chunk.length, name, at);
        chunks.push(chunk);
      }
    } catch (error) {
      throw error instanceof InputError
        ? error
        : inputError(`cannot read ${name}: ${causeOf(error)}${advice}`, at);
    }
    return decode(name, Buffer.concat(chunks), this.warnings);
  }

  async file(name: string, path: string, at?: Position, advice?: string): Promise<Source> {
    const text = this.unsaved?.get(await fileIdentity(path));
    return text === undefined
      ? this.stream(name, createReadStream(path), at, advice)
      : this.input({ text }, name);
  }

  async input(input: Input, defaultName: string): Promise<Source> {
    if ('file' in input) return this.file(input.file, input.file);
    const name = input.name ?? defaultName;
    this.count(input.text.length, name);
    return cleanSource(name, input.text);
  }
}
