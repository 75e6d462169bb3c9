// First-order terms and unification, with the occurs check.
import { LIMITS, LimitReached } from '../syntax/limits.js';

/** A variable is a number, and a constant is its spelling. */
export type Term = number | string | Compound;

/** A function term, or an atom. */
export interface Compound {
  readonly symbol: string;
  readonly args: readonly Term[];
}

export type Bindings = Map<number, Term>;

export function compound(symbol: string, args: readonly Term[]): Compound {
  return { symbol, args };
}

/** A symbol with its arity, since `p(a)` and `p(a b)` have nothing in common. */
export function signature({ symbol, args }: Compound): string {
  return `${args.length}/${symbol}`;
}

/** Equal terms, and only they, have equal keys. */
export function key(term: Term): string {
  if (typeof term !== 'object') return typeof term === 'number' ? `?${term}` : term;
  return `${term.symbol}(${term.args.map(key).join(' ')})`;
}

/** A constant's spelling, or a function's signature. */
export function rootOf(term: string | Compound): string {
  return typeof term === 'string' ? term : signature(term);
}

export function isGround(term: Term): boolean {
  return typeof term === 'object' ? term.args.every(isGround) : typeof term === 'string';
}

export function depth(term: Term): number {
  return typeof term === 'object'
    ? 1 + term.args.reduce<number>((most, arg) => Math.max(most, depth(arg)), 0)
    : 0;
}

export function size(term: Term): number {
  return typeof term === 'object' ? term.args.reduce<number>((sum, arg) => sum + size(arg), 1) : 1;
}

export function variablesOf(terms: readonly Term[], found = new Set<number>()): Set<number> {
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    if (typeof term === 'number') found.add(term);
    else if (typeof term === 'object') variablesOf(term.args, found);
  }
  return found;
}

/** A term's variables, with repeats. `isOpaque` picks functions whose arguments do not count. */
export function occurrences(term: Term, isOpaque?: (symbol: string) => boolean): number[] {
  if (typeof term !== 'object') return typeof term === 'number' ? [term] : [];
  return isOpaque?.(term.symbol) ? [] : term.args.flatMap((arg) => occurrences(arg, isOpaque));
}

export function mapVariables(term: Compound, replace: (variable: number) => Term): Compound;
export function mapVariables(term: Term, replace: (variable: number) => Term): Term;
export function mapVariables(term: Term, replace: (variable: number) => Term): Term {
  if (typeof term !== 'object') return typeof term === 'number' ? replace(term) : term;
  const args = term.args.slice();
  for (let index = 0; index < args.length; index++) args[index] = mapVariables(args[index], replace);
  return compound(term.symbol, args);
}

/** Numbers the variables from 0, in order of occurrence. `variables` lists their old numbers. */
export function canonical(atom: Compound): { variant: Compound; variables: number[] } {
  const numbers = new Map<number, number>();
  const variant = mapVariables(atom, (variable) => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return numbers.get(variable)!;
  });
  return { variant, variables: [...numbers.keys()] };
}

/** Renames apart from every clause, whose variables are never negative. */
export function apart(atom: Compound): Compound {
  return mapVariables(atom, (variable) => -1 - variable);
}

function follow(term: Term, bindings: Bindings): Term {
  while (typeof term === 'number' && bindings.has(term)) term = bindings.get(term)!;
  return term;
}

export function resolve(term: Compound, bindings: Bindings): Compound;
export function resolve(term: Term, bindings: Bindings): Term;
export function resolve(term: Term, bindings: Bindings): Term {
  if (!bindings.size) return term;
  let expansions = 0;
  const expand = (variable: number): Term => {
    // A few equations such as `?x = f(?y ?y)` can describe a term of any size.
    if (++expansions > LIMITS.itemTokens)
      throw new LimitReached(`a term has more than the limit of ${LIMITS.itemTokens} parts`);
    const value = follow(variable, bindings);
    return typeof value === 'object' ? mapVariables(value, expand) : value;
  };
  return mapVariables(term, expand);
}

/** `searched` holds the bound variables already looked into, which may be shared many times over. */
function occurs(variable: number, term: Term, bindings: Bindings, searched: number[] = []): boolean {
  if (typeof term === 'object') return term.args.some((arg) => occurs(variable, arg, bindings, searched));
  if (typeof term === 'string' || term === variable) return term === variable;
  const value = bindings.get(term);
  if (value === undefined || searched.includes(term)) return false;
  searched.push(term);
  return occurs(variable, value, bindings, searched);
}

/** Extends the bindings, and lists in `trail` the variables that it binds. On failure both are spoilt. */
export function unify(left: Term, right: Term, bindings: Bindings, trail?: number[]): boolean {
  const a = follow(left, bindings);
  const b = follow(right, bindings);
  if (a === b) return true;
  if (typeof a !== 'number' && typeof b === 'number') return unify(b, a, bindings, trail);
  if (typeof a === 'number') {
    if (occurs(a, b, bindings)) return false;
    bindings.set(a, b);
    trail?.push(a);
    return true;
  }
  if (
    typeof a !== 'object' ||
    typeof b !== 'object' ||
    a.symbol !== b.symbol ||
    a.args.length !== b.args.length
  )
    return false;
  for (let index = 0; index < a.args.length; index++) {
    if (!unify(a.args[index], b.args[index], bindings, trail)) return false;
  }
  return true;
}

/** The bindings that make `general` into `special`, whose own variables count as constants. */
export function match(general: Term, special: Term, bindings: Bindings = new Map()): Bindings | undefined {
  if (typeof general === 'string') return general === special ? bindings : undefined;
  if (typeof general === 'number') {
    const known = bindings.get(general);
    if (known === undefined) return bindings.set(general, special);
    return known === special || key(known) === key(special) ? bindings : undefined;
  }
  if (
    typeof special !== 'object' ||
    special.symbol !== general.symbol ||
    special.args.length !== general.args.length
  )
    return undefined;
  for (let index = 0; index < general.args.length; index++) {
    if (!match(general.args[index], special.args[index], bindings)) return undefined;
  }
  return bindings;
}

/** Applies the result of `match`, in one pass. */
export function instantiate(atom: Compound, bindings: Bindings): Compound {
  return mapVariables(atom, (variable) => bindings.get(variable) ?? variable);
}

/** For TPTP and Prolog. Variables that were renamed apart are negative. */
export const variableName = (variable: number): string => (variable < 0 ? `Y${-variable}` : `X${variable}`);

export const isLiteral = (term: Term): term is string => typeof term === 'string' && /^["\d-]/.test(term);
