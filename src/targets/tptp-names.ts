// Symbols as TPTP text. Literals are ordinary constants, since TPTP's numbers are typed and its strings distinct
// by definition. Each arity and role gets a symbol of its own, as E requires.

import { isGenerated } from '../logic/clauses.js';
import { signature, variableName, type Compound, type Term } from '../logic/terms.js';
import { unspell } from '../syntax/constants.js';
import { lineAndColumn, type Position } from '../syntax/diagnostics.js';
import { stem, uniqueNames } from './file-names.js';

export interface Names {
  constant(spelling: string): string;
  functor(term: Compound): string;
}

/** Printable ASCII with no quote or backslash, which is all that every prover reads alike. */
export function ascii(text: string): string {
  return text.replace(/[^ -~]|['\\%|]/g, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return code.length > 2 ? `%u${code.padStart(4, '0')}` : `%${code.padStart(2, '0')}`;
  });
}

function typed(spelling: string): string {
  return /^(?:[_<!]|apply)/.test(spelling) ? spelling : `${unspell(spelling).type} ${spelling}`;
}

/** For people: `'_John'`, `'integer 7'`, `'_f(2)'`. */
export const READABLE: Names = {
  constant: (spelling) => `'${ascii(typed(spelling))}'`,
  functor: ({ symbol, args }) => `'${ascii(typed(symbol))}(${args.length})'`,
};

/** The paper's runtime predicates, and `'_p/2'` for a relation. */
export function readablePredicate({ symbol, args }: Compound): string {
  if (symbol === 'tupterm') return `tupterm_${args.length - 1}`;
  if (symbol === 'prdtupterm') return `prdtupterm_${args.length - 2}`;
  return /^[_<]/.test(symbol) || isGenerated(symbol) || symbol.includes(':')
    ? `'${ascii(symbol)}/${args.length}'`
    : symbol;
}

const DIGITS = 256;

/** For provers: `c0`, `f1`. No text of the user's passes through a prover, and the way back is a look-up. */
export class NumberedNames implements Names {
  private readonly numbers = new Map<string, string>();
  private readonly meanings = new Map<string, string>();

  /** After the `plain` ones, a constant is a term of two digits: `h9(z3)`. */
  constructor(private readonly plain = Infinity) {}

  private name(letter: string, key: string, meaning: string): string {
    let name = this.numbers.get(key);
    if (name === undefined) {
      const { size } = this.numbers;
      const inDigits = letter === 'c' && size >= this.plain;
      name = inDigits ? `h${Math.floor(size / DIGITS)}(z${size % DIGITS})` : letter + size;
      this.numbers.set(key, name);
      this.meanings.set(name, meaning);
    }
    return name;
  }

  constant(spelling: string): string {
    return this.name('c', spelling, spelling);
  }

  functor(term: Compound): string {
    return this.name('f', signature(term), term.symbol);
  }

  meaning(name: string): string | undefined {
    return this.meanings.get(name);
  }
}

export function writeAtom(
  predicate: string,
  args: readonly Term[],
  names: Names,
  variable: (variable: number) => string,
): string {
  if (!args.length) return predicate;
  const texts: string[] = [];
  for (const arg of args) {
    if (typeof arg === 'object') texts.push(writeAtom(names.functor(arg), arg.args, names, variable));
    else texts.push(typeof arg === 'string' ? names.constant(arg) : variable(arg));
  }
  return `${predicate}(${texts.join(',')})`;
}

/** Formula names that say where a formula came from: `kb_line_12`. */
export function formulaNames(): (at: Position, kind?: string) => string {
  const unique = uniqueNames();
  const files = new Map<string, string>();
  return (at, kind = '') => {
    const { name } = at.source;
    if (!files.has(name))
      files.set(
        name,
        stem(name)
          .toLowerCase()
          .replace(/\W/g, '_')
          .replace(/^(?=[^a-z])/, 'f'),
      );
    return unique(`${kind}${files.get(name)}_line_${lineAndColumn(at).line}`);
  };
}

export function writeCompound({ symbol, args }: Compound, names: Names): string {
  return writeAtom(symbol, args, names, variableName);
}
