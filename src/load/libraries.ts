// The clauses of the bundled libraries, for what must know them though the KB does not import them.
import { parseDocument } from '../syntax/parser.js';
import type { Clause } from '../syntax/tree.js';
import { packageFile } from './package-files.js';

let libraries: (readonly Clause[])[] | undefined;

export function bundledLibraries(): readonly (readonly Clause[])[] {
  return (libraries ??= ['math', 'phys'].map(
    (name) => parseDocument({ name, text: packageFile(`lib/${name}.psoa`) }).clauses,
  ));
}
