// Lists folders in an order that is the same on every machine, which shards rely on.
import { readdir, stat } from 'node:fs/promises';
import { causeOf } from '../load/read.js';
import { sortedBy } from '../syntax/collections.js';
import { inputError } from '../syntax/diagnostics.js';

/** `query2` before `query10`. */
function inOrder(names: readonly string[]): string[] {
  return sortedBy(names, (name) => `${name.replace(/\d+/g, (digits) => digits.padStart(12, '0'))}\0${name}`);
}

/** A link counts as what it leads to. */
export async function kindOf(path: string): Promise<'folder' | 'file' | 'missing'> {
  const found = await stat(path).catch(() => undefined);
  return !found ? 'missing' : found.isDirectory() ? 'folder' : 'file';
}

export async function listFolder(folder: string): Promise<string[]> {
  try {
    return inOrder(
      (await readdir(folder)).filter((name) => !name.startsWith('.') && name !== 'node_modules'),
    );
  } catch (error) {
    throw inputError(`cannot read the folder ${folder}: ${causeOf(error)}`);
  }
}
