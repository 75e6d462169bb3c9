// The traversals, written once so that a step holds only its own rewrite. Rewrites return the very same node
// when nothing changed, so a step costs no memory on clauses that it leaves alone.
import {
  and,
  type Atomic,
  type Clause,
  type Comparison,
  type Descriptor,
  type Formula,
  type Term,
  type Variable,
} from './tree.js';

type Rewrite<T> = (node: T) => T;

function mapAll<T>(nodes: readonly T[], rewrite: Rewrite<T>): readonly T[] {
  let copy: T[] | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const node = rewrite(nodes[index]);
    if (node !== nodes[index]) (copy ??= nodes.slice())[index] = node;
  }
  return copy ?? nodes;
}

function mapDescriptors(descriptors: readonly Descriptor[], rewrite: Rewrite<Term>): readonly Descriptor[] {
  let copy: Descriptor[] | undefined;
  for (let index = 0; index < descriptors.length; index++) {
    const old = descriptors[index];
    if (old.kind === 'tuple') {
      const terms = mapAll(old.terms, rewrite);
      if (terms !== old.terms) (copy ??= descriptors.slice())[index] = { ...old, terms };
    } else {
      const name = rewrite(old.name);
      const filler = rewrite(old.filler);
      if (name !== old.name || filler !== old.filler)
        (copy ??= descriptors.slice())[index] = { ...old, name, filler };
    }
  }
  return copy ?? descriptors;
}

/** Rewrites the terms directly inside a node, left to right. */
export function mapChildren<T extends Term | Atomic>(node: T, rewrite: Rewrite<Term>): T {
  switch (node.kind) {
    case 'constant':
    case 'variable':
      return node;
    case 'external': {
      const args = mapAll(node.args, rewrite);
      return args === node.args ? node : { ...node, args };
    }
    case 'equal':
    case 'subclass': {
      const left = rewrite(node.left);
      const right = rewrite(node.right);
      return left === node.left && right === node.right ? node : { ...node, left, right };
    }
    default: {
      const old = node.kind === 'atom' ? node.oid : undefined;
      const oid = old && rewrite(old);
      const op = rewrite(node.op);
      const descriptors = mapDescriptors(node.descriptors, rewrite);
      if (oid !== old) return { ...node, oid, op, descriptors };
      return op === node.op && descriptors === node.descriptors ? node : { ...node, op, descriptors };
    }
  }
}

/** Rewrites every term inside a node, innermost first. */
export function mapTerms<T extends Term | Atomic>(node: T, rewrite: Rewrite<Term>): T {
  const descend = (term: Term): Term => rewrite(mapChildren(term, descend));
  return mapChildren(node, descend);
}

export function eachTerm(node: Term | Atomic, visit: (term: Term) => void): void {
  mapTerms(node, (term) => {
    visit(term);
    return term;
  });
}

/** Rewrites the formulas directly inside one. */
export function mapParts(formula: Formula, rewrite: Rewrite<Formula>): Formula {
  if ('formulas' in formula) {
    const formulas = mapAll(formula.formulas, rewrite);
    return formulas === formula.formulas ? formula : { ...formula, formulas };
  }
  if (!('formula' in formula)) return formula;
  const inner = rewrite(formula.formula);
  return inner === formula.formula ? formula : { ...formula, formula: inner };
}

/**
 * Rewrites the atomic formulas. `bound` holds the variables of each enclosing quantifier and `Aggregate`. `isTested`
 * tells that it stands under a `Neg`, or in the condition of an inner rule.
 */
export function mapAtomics(
  formula: Formula,
  rewrite: (atomic: Atomic, bound: readonly string[], isTested: boolean) => Formula,
  bound: readonly string[] = [],
  isTested = false,
): Formula {
  switch (formula.kind) {
    case 'and':
    case 'or': {
      const formulas = mapAll(formula.formulas, (part) => mapAtomics(part, rewrite, bound, isTested));
      if (formulas === formula.formulas) return formula;
      return formula.kind === 'and' ? and(formulas) : { kind: 'or', formulas };
    }
    case 'implies':
    case 'equivalent':
    case 'entails': {
      const formulas = formula.formulas.map((side, place) =>
        mapAtomics(side, rewrite, bound, isTested || place > 0 || formula.kind === 'equivalent'),
      );
      return { ...formula, formulas };
    }
    case 'exists':
    case 'forall':
    case 'neg':
    case 'naf': {
      const scope = 'variables' in formula ? [...bound, ...formula.variables] : bound;
      const inner = mapAtomics(formula.formula, rewrite, scope, isTested || formula.kind === 'neg');
      return inner === formula.formula ? formula : { ...formula, formula: inner };
    }
    case 'aggregate': {
      const scope = [...bound, ...formula.variables];
      const equation = rewrite(formula.equation, scope, isTested) as Comparison;
      const inner = mapAtomics(formula.formula, rewrite, scope, isTested);
      return equation === formula.equation && inner === formula.formula
        ? formula
        : { ...formula, equation, formula: inner };
    }
    default:
      return rewrite(formula, bound, isTested);
  }
}

export function eachAtomic(
  formula: Formula | undefined,
  visit: (atomic: Atomic, bound: readonly string[]) => void,
): void {
  if (!formula) return;
  mapAtomics(formula, (atomic, bound) => {
    visit(atomic, bound);
    return atomic;
  });
}

export function concludesEquation({ conclusion }: Clause): boolean {
  let found = false;
  eachAtomic(conclusion, ({ kind }) => (found ||= kind === 'equal'));
  return found;
}

/** Visits a formula and every formula inside it, outermost first. */
export function eachFormula(formula: Formula | undefined, visit: (formula: Formula) => void): void {
  if (!formula) return;
  visit(formula);
  if ('formulas' in formula) for (const part of formula.formulas) eachFormula(part, visit);
  else if ('formula' in formula) eachFormula(formula.formula, visit);
}

const isName = (term: Term | undefined): boolean =>
  !term || (term.kind === 'constant' && (term.value !== '' || term.type !== 'local'));

function isFlat(formula: Formula): boolean {
  if (formula.kind === 'and') return formula.formulas.every(isFlat);
  if (formula.kind !== 'atom' || !isName(formula.oid) || !isName(formula.op)) return false;
  for (const one of formula.descriptors)
    if (one.kind === 'tuple' ? !one.terms.every(isName) : !isName(one.name) || !isName(one.filler))
      return false;
  return true;
}

/** A fact of atoms whose terms are all constants, and none of them `_`. Most data is, and most walks can pass it over. */
export function isFlatFact({ conclusion, condition, variables }: Clause): boolean {
  return !condition && !variables.length && isFlat(conclusion);
}

export type Side = 'conclusion' | 'condition';

export function mapClause(clause: Clause, rewrite: (atomic: Atomic, side: Side) => Formula): Clause {
  const conclusion = mapAtomics(clause.conclusion, (atomic, _, isTested) =>
    rewrite(atomic, isTested ? 'condition' : 'conclusion'),
  );
  const condition =
    clause.condition && mapAtomics(clause.condition, (atomic) => rewrite(atomic, 'condition'));
  return conclusion === clause.conclusion && condition === clause.condition
    ? clause
    : { ...clause, conclusion, condition };
}

export function eachInClause(clause: Clause, visit: (atomic: Atomic, side: Side) => void): void {
  eachAtomic(clause.conclusion, (atomic) => visit(atomic, 'conclusion'));
  eachAtomic(clause.condition, (atomic) => visit(atomic, 'condition'));
}

/** Each occurrence of a named variable that nothing in the formula binds, in order. */
export function freeOccurrences(formula: Formula | undefined): Variable[] {
  const found: Variable[] = [];
  eachAtomic(formula, (atomic, bound) =>
    eachTerm(atomic, (term) => {
      if (term.kind === 'variable' && term.name && !bound.includes(term.name)) found.push(term);
    }),
  );
  return found;
}

export function freeVariables(formula: Formula | undefined): string[] {
  return [...new Set(freeOccurrences(formula).map(({ name }) => name))];
}

export function isGround(node: Term | Atomic): boolean {
  let ground = node.kind !== 'variable';
  eachTerm(node, (term) => (ground &&= term.kind !== 'variable'));
  return ground;
}

/** Replaces free variables. No replacement may hold a variable that the formula binds. */
export function substitute(formula: Formula, values: ReadonlyMap<string, Term>): Formula {
  return mapAtomics(formula, (atomic, bound) =>
    mapTerms(
      atomic,
      (term) => (term.kind === 'variable' && !bound.includes(term.name) && values.get(term.name)) || term,
    ),
  );
}
