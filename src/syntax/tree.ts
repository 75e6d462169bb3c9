// The PSOA RuleML tree, in the words of the paper's grammar.
import type { Position } from './diagnostics.js';

/** `value` is canonical, so equal constants have equal fields. The anonymous `_` is a local with no value. */
export interface Constant {
  readonly kind: 'constant';
  readonly type: 'local' | 'iri' | 'string' | 'integer' | 'double' | 'literal' | 'top' | 'skolem';
  readonly value: string;
  readonly datatype?: string;
}

/** The anonymous `?` has an empty name. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly at?: Position;
}

export interface Tuple {
  readonly kind: 'tuple';
  readonly dependent: boolean;
  readonly terms: readonly Term[];
}

export interface Slot {
  readonly kind: 'slot';
  readonly dependent: boolean;
  readonly name: Term;
  readonly filler: Term;
}

export type Descriptor = Tuple | Slot;

export interface Expression {
  readonly kind: 'expression';
  readonly op: Term;
  readonly descriptors: readonly Descriptor[];
}

/** A formula or, embedded, a term that stands for its OID. */
export interface Atom {
  readonly kind: 'atom';
  readonly oid: Term | undefined;
  readonly op: Term;
  readonly descriptors: readonly Descriptor[];
  readonly at: Position;
}

/** A call of a built-in: a predicate as a formula, a function as a term. */
export interface External {
  readonly kind: 'external';
  readonly op: Constant;
  readonly args: readonly Term[];
  readonly at: Position;
}

export type Term = Constant | Variable | Expression | Atom | External;

export interface Comparison {
  readonly kind: 'equal' | 'subclass';
  readonly left: Term;
  readonly right: Term;
  readonly at: Position;
}

/** `P{...}`. In a Horn clause it is only ever the whole conclusion. */
export interface DefaultFact {
  readonly kind: 'default';
  readonly op: Term;
  readonly descriptors: readonly Descriptor[];
  readonly at: Position;
}

export type Atomic = Atom | External | Comparison | DefaultFact;

export interface Junction {
  readonly kind: 'and' | 'or';
  readonly formulas: readonly Formula[];
}

export interface Exists {
  readonly kind: 'exists';
  readonly variables: readonly string[];
  readonly formula: Formula;
}

export interface Naf {
  readonly kind: 'naf';
  readonly formula: Formula;
  /** The formula before any step rewrote it, for explanations. */
  readonly written: Formula;
  readonly at: Position;
}

export interface Aggregate {
  readonly kind: 'aggregate';
  /** `?v = sum(?x)`, which traversals take as they do any equation. */
  readonly equation: Comparison;
  /** Those that stand nowhere outside it, and that it binds as an `Exists` would. The others form the group. */
  readonly variables: readonly string[];
  readonly formula: Formula;
  /** The formula before the steps rewrote it, for explanations. */
  readonly written: Formula;
  readonly at: Position;
}

export interface Neg {
  readonly kind: 'neg';
  readonly formula: Formula;
}

export interface Forall {
  readonly kind: 'forall';
  readonly variables: readonly string[];
  readonly formula: Formula;
}

/** The conclusion, then the condition. `Equivalent` goes both ways, and `Entails` is between closed rule bases. */
export interface Implication {
  readonly kind: 'implies' | 'equivalent' | 'entails';
  readonly formulas: readonly Formula[];
}

/** What only a first-order reading has. */
export type Classical = Neg | Forall | Implication;

export type Formula = Atomic | Junction | Exists | Naf | Aggregate | Classical;

export interface Clause {
  readonly variables: readonly string[];
  readonly conclusion: Formula;
  readonly condition: Formula | undefined;
  readonly at: Position;
  /** Set on a rule that a step added: the law that it states, in words. */
  readonly law?: string;
}

export interface Query {
  readonly formula: Formula;
  readonly at: Position;
}

export interface Import {
  readonly iri: string;
  readonly profile?: string;
  readonly at: Position;
}

export interface Comment {
  readonly text: string;
  readonly at: Position;
}

export type Prefixes = ReadonlyMap<string, string>;

export interface Document {
  readonly base?: string;
  readonly prefixes: Prefixes;
  readonly imports: readonly Import[];
  readonly clauses: readonly Clause[];
  readonly queries: readonly Query[];
  readonly comments: readonly Comment[];
}

export const TOP: Constant = { kind: 'constant', type: 'top', value: 'Top' };
export const TRUE: Formula = { kind: 'and', formulas: [] };

/** A slot's filler, or a tuple's terms. */
export function valuesOf(descriptor: Descriptor): readonly Term[] {
  return descriptor.kind === 'slot' ? [descriptor.filler] : descriptor.terms;
}

/** A descriptor of `Top` is independent, whatever its sign. */
export function isDependent({ op }: { op: Term }, { dependent }: Descriptor): boolean {
  return dependent && !isTop(op);
}

export function isTop(term: Term): boolean {
  return term.kind === 'constant' && term.type === 'top';
}

export function variable(name: string): Variable {
  return { kind: 'variable', name };
}

export function atom(
  oid: Term | undefined,
  op: Term,
  descriptors: readonly Descriptor[],
  at: Position,
): Atom {
  return { kind: 'atom', oid, op, descriptors, at };
}

export function tuple(terms: readonly Term[], dependent = true): Tuple {
  return { kind: 'tuple', dependent, terms };
}

/** The expression `op(terms)`. */
export function apply(op: Term, terms: readonly Term[]): Expression {
  return { kind: 'expression', op, descriptors: terms.length ? [tuple(terms)] : [] };
}

/** The terms of the only descriptor, if that is a dependent tuple: the form of a relationship. */
export function soleTuple(descriptors: readonly Descriptor[]): readonly Term[] | undefined {
  const [only] = descriptors;
  return descriptors.length === 1 && only.kind === 'tuple' && only.dependent ? only.terms : undefined;
}

export function conjuncts(formula: Formula): readonly Formula[] {
  if (formula.kind !== 'and') return [formula];
  return formula.formulas.some((part) => part.kind === 'and')
    ? formula.formulas.flatMap(conjuncts)
    : formula.formulas;
}

/** A flat conjunction; of one formula, that formula. */
export function and(formulas: readonly Formula[]): Formula {
  const flat = conjuncts({ kind: 'and', formulas });
  return flat.length === 1 ? flat[0] : { kind: 'and', formulas: flat };
}

export function exists(variables: readonly string[], formula: Formula): Formula {
  return variables.length ? { kind: 'exists', variables, formula } : formula;
}

export function forall(variables: readonly string[], formula: Formula): Formula {
  return variables.length ? { kind: 'forall', variables, formula } : formula;
}

export function implies(conclusion: Formula, condition: Formula | undefined): Formula {
  return condition ? { kind: 'implies', formulas: [conclusion, condition] } : conclusion;
}

/** An equivalence as two rules. */
export function bothWays({ formulas: [left, right] }: Implication): Formula {
  return { kind: 'and', formulas: [implies(left, right), implies(right, left)] };
}

/** A query as the condition of a clause that concludes nothing, which is how steps and checks take it. */
export function asClause({ formula, at }: Query): Clause {
  return { variables: [], conclusion: TRUE, condition: formula, at };
}

/** `?` or `_`, each use of which is a new one. */
export function isAnonymous(term: Term): boolean {
  return term.kind === 'variable'
    ? !term.name
    : term.kind === 'constant' && term.type === 'local' && !term.value;
}
