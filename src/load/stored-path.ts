// An accent is one character or two, in a KB as on disk, and most file systems tell the forms apart.
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/** The path as written if it exists, and otherwise the one that differs from it only in the form of accents. */
export async function storedPath(path: string): Promise<string> {
  if (!/[^\0-~]/.test(path) || existsSync(path) || dirname(path) === path) return path;
  const folder = await storedPath(dirname(path));
  const name = basename(path);
  const stored = await readdir(folder).catch(() => []);
  const alike = stored.filter((one) => one.normalize() === name.normalize());
  return join(folder, alike.length === 1 ? alike[0] : name);
}
