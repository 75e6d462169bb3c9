// `--data` and the options that describe its tables.
import { existsSync } from 'node:fs';
import { described, type DataFlags } from '../load/data/flags.js';
import type { DataInput } from '../load/data/input.js';
import type { LoadOptions } from '../load/load.js';
import { inputError } from '../syntax/diagnostics.js';

function inputFrom(value: string): DataInput {
  // A path such as `year=2026/a.csv` is a path if it exists.
  const [, name, file] = (!existsSync(value) && /^(<[^>]*>|[^=/\\]*)=(.*)$/s.exec(value)) || [];
  if (name === '' || file === '' || !value) throw inputError(`--data takes [NAME=]FILE, not "${value}"`);
  return name === undefined ? { file: value } : { file, class: name };
}

export function dataOptions({ data = [], type = [], missing = [], header = [] }: DataFlags): LoadOptions {
  if (!data.length) {
    if (type.length || missing.length || header.length)
      throw inputError('--type, --missing and --header describe the tables of --data, and there are none');
    return {};
  }
  return described(data.map(inputFrom), { type, missing, header });
}

export function isStdin(input: DataInput): boolean {
  return 'file' in input && input.file === '-';
}
