// First-order sentences in negation normal form. The constructors simplify as they build.
import { EQUAL } from '../logic/clauses.js';
import {
  compound,
  key,
  mapVariables,
  resolve,
  size,
  variablesOf,
  type Compound,
  type Term,
} from '../logic/terms.js';
import { sortedBy } from '../syntax/collections.js';
import type { Position } from '../syntax/diagnostics.js';
import { isStored } from './calls.js';

export interface Literal {
  readonly kind: 'literal';
  readonly positive: boolean;
  readonly atom: Compound;
}

export interface Junction {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Sentence[];
}

/** No quantifier stands inside another of the same `id`. */
export interface Bound {
  readonly id: number;
  /** As the user wrote it; empty if a step made the variable. */
  readonly name: string;
}

export interface Quantified {
  readonly kind: 'forall' | 'exists';
  readonly variables: readonly Bound[];
  readonly body: Sentence;
}

export type Sentence = Literal | Junction | Quantified;

export interface Statement {
  readonly sentence: Sentence;
  /** A `goal` is the negated conjecture. A `law` holds in every structure. */
  readonly role: 'clause' | 'goal' | 'law';
  readonly at?: Position;
  /** Of a law: what it is about. */
  readonly topic?: string;
  /** Of a law: the library predicate that it is about. */
  readonly defines?: { readonly name: string; readonly arity: number };
  /** The literals that were written in it. They exist and differ, even if the sentence has lost them. */
  readonly literals?: readonly string[];
}

export const TRUE: Sentence = { kind: 'and', parts: [] };
export const FALSE: Sentence = { kind: 'or', parts: [] };

let lastId = 0;

export function newVariable(name = ''): Bound {
  return { id: ++lastId, name };
}

export function literal(atom: Compound, positive = true): Literal {
  return { kind: 'literal', positive, atom };
}

export function holds(symbol: string, ...args: Term[]): Literal {
  return literal(compound(symbol, args));
}

export function equal(left: Term, right: Term): Literal {
  return holds(EQUAL, left, right);
}

export function junction(kind: Junction['kind'], given: readonly Sentence[]): Sentence {
  const parts = given.flatMap((part) => (part.kind === kind ? part.parts : part));
  if (parts.some((part) => 'parts' in part && !part.parts.length)) return kind === 'and' ? FALSE : TRUE;
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? (kind === 'and' ? TRUE : FALSE));
}

export const and = (...parts: Sentence[]): Sentence => junction('and', parts);
export const or = (...parts: Sentence[]): Sentence => junction('or', parts);
export const implies = (condition: Sentence, conclusion: Sentence): Sentence =>
  or(not(condition), conclusion);
export const iff = (a: Sentence, b: Sentence): Sentence => and(implies(a, b), implies(b, a));

export function not(sentence: Sentence): Sentence {
  if (sentence.kind === 'literal') return literal(sentence.atom, !sentence.positive);
  if ('parts' in sentence) return junction(sentence.kind === 'and' ? 'or' : 'and', sentence.parts.map(not));
  return { ...sentence, kind: sentence.kind === 'forall' ? 'exists' : 'forall', body: not(sentence.body) };
}

export function partsOf(sentence: Sentence, kind: Junction['kind']): readonly Sentence[] {
  return sentence.kind === kind ? sentence.parts : [sentence];
}

export function literalsOf(sentence: Sentence, found: Literal[] = []): Literal[] {
  if (sentence.kind === 'literal') found.push(sentence);
  else for (const part of 'parts' in sentence ? sentence.parts : [sentence.body]) literalsOf(part, found);
  return found;
}

/** Bound ones too. */
export function variablesIn(sentence: Sentence): Set<number> {
  return variablesOf(literalsOf(sentence).map(({ atom }) => atom));
}

/** Replaces each atom by a sentence, which is negated where the atom was. */
export function mapAtoms(
  sentence: Sentence,
  rewrite: (atom: Compound, positive: boolean) => Sentence,
): Sentence {
  if (sentence.kind === 'literal') {
    const rewritten = rewrite(sentence.atom, sentence.positive);
    return sentence.positive ? rewritten : not(rewritten);
  }
  return 'parts' in sentence
    ? junction(
        sentence.kind,
        sentence.parts.map((part) => mapAtoms(part, rewrite)),
      )
    : quantified(sentence.kind, sentence.variables, mapAtoms(sentence.body, rewrite));
}

/** Rewrites the terms of an atom, innermost first. */
export function mapTerms({ symbol, args }: Compound, rewrite: (term: Term) => Term): Compound {
  return compound(
    symbol,
    args.map((arg) => rewrite(typeof arg === 'object' ? mapTerms(arg, rewrite) : arg)),
  );
}

/** All the terms in an atom, innermost first. */
export function termsOf({ args }: Compound, found: Term[] = []): Term[] {
  for (const arg of args) (typeof arg === 'object' ? termsOf(arg, found) : found).push(arg);
  return found;
}

/** A copy with these values for its free variables, and new bound ones. */
export function substitute(sentence: Sentence, values: ReadonlyMap<number, Term>): Sentence {
  if (sentence.kind === 'literal')
    return literal(
      mapVariables(sentence.atom, (id) => values.get(id) ?? id),
      sentence.positive,
    );
  if ('parts' in sentence)
    return { ...sentence, parts: sentence.parts.map((part) => substitute(part, values)) };
  const variables = sentence.variables.map(({ name }) => newVariable(name));
  const inner = new Map(values);
  sentence.variables.forEach(({ id }, place) => inner.set(id, variables[place].id));
  return { ...sentence, variables, body: substitute(sentence.body, inner) };
}

/** A chain of equations could describe a term of any size. */
const LARGEST_VALUE = 60;

/** Without the equations that give one of the variables its only value, and with that value in its place. */
function onePoint(
  parts: readonly Sentence[],
  ids: ReadonlySet<number>,
  positive: boolean,
): readonly Sentence[] {
  const values = new Map<number, Term>();
  const inValues = new Set<number>();
  const binds = (side: Term, value: Term): boolean => {
    if (typeof side !== 'number' || !ids.has(side) || variablesOf([value]).has(side)) return false;
    if (typeof value === 'object' && (inValues.has(side) || size(value) > LARGEST_VALUE)) return false;
    if (typeof value === 'object' || inValues.has(side)) variablesOf([value], inValues);
    return !!values.set(side, value);
  };
  const rest = parts.filter((part) => {
    if (part.kind !== 'literal' || part.positive !== positive || part.atom.symbol !== EQUAL) return true;
    const [left, right] = resolve(part.atom, values).args;
    return !binds(left, right) && !binds(right, left);
  });
  for (const id of [...values.keys()].reverse()) values.set(id, resolve(id, values));
  return values.size ? rest.map((part) => substitute(part, values)) : parts;
}

/** Takes in the like quantifiers of the body's parts, and drops the variables that are unused or have one value. */
export function quantified(kind: Quantified['kind'], given: readonly Bound[], body: Sentence): Sentence {
  if (!given.length) return body;
  const connective = kind === 'forall' ? 'or' : 'and';
  const variables = [...given];
  const parts = partsOf(body, connective).flatMap((part) => {
    if (part.kind !== kind) return part;
    for (const one of part.variables) variables.push(one);
    return partsOf(part.body, connective);
  });
  const rest = junction(
    connective,
    onePoint(parts, new Set(variables.map(({ id }) => id)), kind === 'exists'),
  );
  const used = variablesIn(rest);
  const left = variables.filter(({ id }) => used.has(id));
  return left.length ? { kind, variables: left, body: rest } : rest;
}

/** A law about any `count` things. */
export function law(topic: string, count: number, body: (...things: number[]) => Sentence): Statement {
  const variables = Array.from({ length: count }, () => newVariable());
  return {
    role: 'law',
    topic,
    sentence: quantified('forall', variables, body(...variables.map(({ id }) => id))),
  };
}

export function rewritten(
  statements: readonly Statement[],
  rewrite: Parameters<typeof mapAtoms>[1],
): Statement[] {
  return statements.map((statement) => ({ ...statement, sentence: mapAtoms(statement.sentence, rewrite) }));
}

export function literalsIn(statements: readonly Statement[]): Literal[] {
  const found: Literal[] = [];
  for (const { sentence } of statements) literalsOf(sentence, found);
  return found;
}

/** Sorts each run of stored atoms, and drops repeats. Nothing passes a `Naf`, an equation or a built-in. */
function inOrder(parts: readonly Sentence[]): Sentence[] {
  const runs: Sentence[][] = [[]];
  for (const part of parts)
    if (part.kind === 'literal' && isStored(part.atom.symbol)) runs.at(-1)!.push(part);
    else runs.push([part], []);
  return runs.flatMap((run) => {
    if (run.length < 2) return run;
    const distinct = new Map((run as Literal[]).map((one) => [`${one.positive} ${key(one.atom)}`, one]));
    return sortedBy(distinct.values(), ({ atom }) => key(mapVariables(atom, () => 0)));
  });
}

/**
 * The same for two sentences that differ only in the names of their variables and, mostly, the order of atoms.
 * `numbers` gets the variables, in the order of the text.
 */
export function canonicalText(sentence: Sentence, numbers = new Map<number, number>()): string {
  const number = (id: number): number => numbers.get(id) ?? numbers.set(id, numbers.size).get(id)!;
  const shape = (part: Sentence): unknown => {
    if (part.kind === 'literal') return [part.positive, mapVariables(part.atom, number)];
    if ('parts' in part) return [part.kind, inOrder(part.parts).map(shape)];
    return [part.kind, shape(part.body), part.variables.map(({ id }) => number(id)).sort()];
  };
  return JSON.stringify(shape(sentence));
}
