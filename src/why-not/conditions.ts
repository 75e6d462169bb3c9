// A formula as the list of conditions that a reader would check one by one: its conjuncts, its embedded atoms and its
// calls of functions, and if need be the membership and the descriptors of an atom.
import { scopeAggregates, unscopeAggregates } from '../syntax/aggregates.js';
import {
  TOP,
  and,
  apply,
  isTop,
  valuesOf,
  variable,
  isAnonymous,
  type Atom,
  type Atomic,
  type Exists,
  type Formula,
  type Term,
} from '../syntax/tree.js';
import { freeVariables, isGround, mapChildren, substitute } from '../syntax/walk.js';
import { markNestedCalls } from '../transform/flattening.js';
import type { Namer } from './namer.js';
import type { Values } from './oracle.js';

export interface Condition {
  /** Neither an `And` nor an `Exists`. */
  readonly formula: Formula;
  /** Its rank in the written order. The parts of an atom share theirs. */
  readonly place: number;
  /** For a part, the atom. */
  readonly whole?: Atom;
}

export interface Conjunction {
  readonly formulas: readonly Formula[];
  /** Those of each `Exists`, and the OIDs of embedded atoms that have none. */
  readonly existentials: readonly string[];
}

class Splitter implements Conjunction {
  readonly formulas: Formula[] = [];
  readonly existentials: string[] = [];

  /** `taken` are the names that an `Exists` must give up when it is dropped. */
  constructor(
    private readonly namer: Namer,
    private readonly taken: Set<string>,
  ) {}

  add(formula: Formula): this {
    if (formula.kind === 'and') for (const part of formula.formulas) this.add(part);
    else if (formula.kind === 'exists') this.add(this.opened(formula));
    else if ('formula' in formula || 'formulas' in formula) this.formulas.push(formula);
    else this.addAtomic(markNestedCalls(formula));
    return this;
  }

  private opened({ variables, formula }: Exists): Formula {
    const names = variables.map((name) => (this.taken.has(name) ? this.namer.fresh(name) : name));
    for (const name of names) this.taken.add(name);
    this.existentials.push(...names);
    return substitute(formula, new Map(variables.map((name, place) => [name, variable(names[place])])));
  }

  /** A call comes before the formula that uses its value, and an embedded atom after the one that leads to it. */
  private addAtomic(atomic: Atomic): void {
    const embedded: Atom[] = [];
    const lift = (term: Term): Term => {
      if (term.kind === 'atom') {
        const isNamed = term.oid && !isAnonymous(term.oid);
        const oid = isNamed ? lift(term.oid) : this.namer.variable('object');
        if (!term.oid && oid.kind === 'variable') this.existentials.push(oid.name);
        embedded.push({ ...term, oid });
        return oid;
      }
      if (term.kind !== 'external') return mapChildren(term, lift);
      const result = this.namer.variable('value');
      this.addAtomic({ kind: 'equal', left: result, right: term, at: term.at });
      return result;
    };
    // Inside `External`, a call needs no `External` of its own.
    const inCall = (term: Term): Term => {
      if (term.kind === 'atom') return lift(term);
      return mapChildren(
        term.kind === 'external' && term.args.length ? apply(term.op, term.args) : term,
        inCall,
      );
    };
    this.formulas.push(
      atomic.kind === 'equal' && atomic.right.kind === 'external'
        ? { ...atomic, left: lift(atomic.left), right: mapChildren(atomic.right, inCall) }
        : mapChildren(atomic, lift),
    );
    for (const one of embedded) this.addAtomic(one);
  }
}

/** `outside` are the variables of the rest of the clause. */
export function split(formula: Formula, namer: Namer, outside: readonly string[] = []): Conjunction {
  return new Splitter(namer, new Set([...outside, ...freeVariables(formula)])).add(formula);
}

export function asConditions(formulas: readonly Formula[]): Condition[] {
  return formulas.map((formula, place) => ({ formula, place }));
}

/** In the written order, since a `Naf` is read at its place. */
export function conjunctionOf(conditions: readonly Condition[]): Formula {
  return and(conditions.toSorted((a, b) => a.place - b.place).map(({ formula }) => formula));
}

/** How many things a formula asks for. A lone dependent descriptor implies its membership, and so counts as one. */
export function weightOf(formula: Formula): number {
  if (formula.kind !== 'atom') return 1;
  const { op, descriptors } = formula;
  if (descriptors.length === 1 && descriptors[0].dependent) return 1;
  return Math.max(1, descriptors.length + Number(!isTop(op)));
}

/** The membership of an atom, and then its descriptors. Together they say what the atom does. */
export function partsOf(condition: Condition, namer: Namer): Condition[] {
  const { formula, place } = condition;
  if (formula.kind !== 'atom' || weightOf(formula) === 1) return [condition];
  const named = (term: Term | undefined, stem: string): Term =>
    !term || (term.kind === 'variable' && !term.name) ? namer.variable(stem) : term;
  const whole = { ...formula, oid: named(formula.oid, 'object'), op: named(formula.op, 'class') };
  const parts = whole.descriptors.map((one): Atom => ({
    ...whole,
    op: one.dependent ? whole.op : TOP,
    descriptors: [one],
  }));
  if (!isTop(whole.op)) parts.unshift({ ...whole, descriptors: [] });
  return parts.map((part) => ({ formula: part, place, whole }));
}

/** Puts the parts of each atom together again. */
export function rejoined(conditions: readonly Condition[]): Condition[] {
  const result: Condition[] = [];
  for (const condition of conditions) {
    const { formula, whole } = condition;
    const index = whole ? result.findIndex((earlier) => earlier.whole === whole) : -1;
    if (index < 0) result.push(condition);
    else {
      const [first, second] = [result[index].formula, formula] as Atom[];
      const op = isTop(first.op) ? second.op : first.op;
      const descriptors = [...first.descriptors, ...second.descriptors];
      result[index] = { ...condition, formula: { ...first, op, descriptors } };
    }
  }
  return result;
}

/** The OID, the arguments and the fillers of an atom that have no variable. */
export function valuesIn(formula: Formula): Term[] {
  if (formula.kind !== 'atom') return [];
  return [...(formula.oid ? [formula.oid] : []), ...formula.descriptors.flatMap(valuesOf)].filter(isGround);
}

/**
 * A condition with its values, as a query of its own. A `Naf` sees only the variables of the conditions before it, and
 * what is left of an aggregate's group becomes the aggregate's own, as it would for a reader who asked it.
 */
export function instanceOf(
  { formula, place }: Condition,
  values: Values,
  all: readonly Condition[],
): Formula {
  let seen = values;
  if (formula.kind === 'naf') {
    const earlier = all.filter((one) => one.place < place && one.formula.kind !== 'naf');
    const bound = freeVariables(conjunctionOf(earlier));
    seen = new Map([...values].filter(([name]) => bound.includes(name)));
  }
  return scopeAggregates(unscopeAggregates(substitute(formula, seen)));
}
