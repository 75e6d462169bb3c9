// Reads the atoms that provers print. They have only numbered names (tptp-names.ts) and can be thousands of levels
// deep, so a loop with its own stack reads them, at a small part of the cost of a general parser.
import { compound, type Compound, type Term } from '../logic/terms.js';
import { LIMITS, tooDeep } from '../syntax/limits.js';
import type { NumberedNames } from './tptp-names.js';

/** `undefined` if the text is not an atom over these names. Variables are numbered in order of occurrence. */
export function readAtom(text: string, names: NumberedNames): Compound | undefined {
  const token = /(h\d+\(z\d+\)|[A-Za-z]\w*)(\(?)(\)*)(,?)/y;
  const variables: string[] = [];
  const open: { symbol: string; args: Term[] }[] = [];
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const [, name, opens, closes, comma] = found;
    if (!open.length && !opens) return name === text ? compound(name, []) : undefined;
    const isVariable = name[0] <= 'Z';
    if (isVariable && !variables.includes(name)) variables.push(name);
    let term: Term | undefined = isVariable
      ? variables.indexOf(name)
      : open.length
        ? names.meaning(name)
        : name;
    if (term === undefined) return undefined;
    if (opens) {
      if (closes || comma || typeof term !== 'string') return undefined;
      if (open.push({ symbol: term, args: [] }) > LIMITS.nesting) throw tooDeep();
      continue;
    }
    for (let level = 0; level < closes.length; level++) {
      const inner = open.pop()!;
      inner.args.push(term);
      term = inner;
      if (!open.length)
        return token.lastIndex === text.length && level === closes.length - 1 && !comma ? inner : undefined;
    }
    if (!comma) return undefined;
    open[open.length - 1].args.push(term);
  }
  return undefined;
}
