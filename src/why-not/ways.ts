// Premise selection for why-not: the clauses whose conclusions fit a goal, with the goal's values in their conditions.
import { append, reachable } from '../syntax/collections.js';
import { spell } from '../syntax/constants.js';
import type { Position } from '../syntax/diagnostics.js';
import { printFormula } from '../syntax/printer.js';
import { TOP, and, isDependent, isTop, variable } from '../syntax/tree.js';
import type {
  Atom,
  Atomic,
  Clause,
  Comparison,
  Constant,
  Descriptor,
  Formula,
  Term,
} from '../syntax/tree.js';
import { eachAtomic, eachTerm, freeVariables, mapTerms, substitute } from '../syntax/walk.js';
import { conclusionsOf, type ClauseKind, type Conclusion } from './conclusions.js';
import { Unifier, type IsAliased } from './unification.js';

export type Goal = Atom | Comparison;

export function isGoal(formula: Formula): formula is Goal {
  return formula.kind === 'atom' || formula.kind === 'subclass' || formula.kind === 'equal';
}

export interface Way {
  readonly by: ClauseKind;
  readonly at: Position;
  readonly conditions: readonly Formula[];
  /** The clause creates the goal's object. */
  readonly creates: boolean;
  /** What the clause then states of that object, which ties it to the values of the conditions. */
  readonly stated: readonly Formula[];
  /** The descriptors of the goal that other clauses must give it. */
  readonly rest: readonly Formula[];
  /** If the conditions hold, the goal does. Otherwise other clauses must give the rest of it. */
  readonly suffices: boolean;
}

export interface Setting {
  readonly clauses: readonly Clause[];
  readonly isAliased: IsAliased;
  /** The aggregates with a group that no other goal binds. */
  readonly ranging: ReadonlySet<Position>;
  /** For an object that the KB does not name, the place that creates it. A relationship's OID has none. */
  readonly originOf: (term: Term) => Position | 'virtual' | undefined;
}

interface Fit {
  readonly unifier: Unifier;
  /** How many of the goal's parts the conclusion gives. */
  readonly given: number;
  /** Those that it leaves. */
  readonly left: readonly (Descriptor | 'class')[];
}

/** A conclusion with several values for a slot fits in many ways. */
const MOST_FITS = 8;
/** Facts that may state a goal under other names. */
const MOST_FACTS = 500;
/** Keeps a goal's variables apart from a clause's, since no name has a space. */
const MARK = ' ';

/** The terms that say which descriptor it is, and those that it holds. */
function termsOf(atom: Atom, descriptor: Descriptor): [name: Term[], values: readonly Term[]] {
  const predicate = isDependent(atom, descriptor) ? [atom.op] : [];
  return descriptor.kind === 'slot'
    ? [[...predicate, descriptor.name], [descriptor.filler]]
    : [predicate, descriptor.terms];
}

/** Data is ground and large, and so is searched only for a goal that holds. */
function isData({ condition, conclusion, variables }: Clause): boolean {
  if (condition || variables.length) return false;
  let onlyAtoms = true;
  eachAtomic(conclusion, ({ kind }) => (onlyAtoms &&= kind === 'atom'));
  return onlyAtoms;
}

/** A clause that asks for a membership cannot be what first gives it, though its conclusion repeats it. */
function isRepeated(goal: Formula, conditions: readonly Formula[]): boolean {
  if (goal.kind !== 'atom' || !goal.oid || goal.descriptors.length) return false;
  const text = printFormula(goal);
  return conditions.some((one) => one.kind === 'atom' && printFormula({ ...one, descriptors: [] }) === text);
}

export class Ways {
  private readonly data: Clause[] = [];
  private readonly rules: Conclusion[] = [];
  private readonly superclasses = new Map<string, string[]>();

  constructor(private readonly setting: Setting) {
    for (const clause of setting.clauses)
      if (isData(clause)) this.data.push(clause);
      else this.rules.push(...conclusionsOf(clause));
    for (const { states } of this.rules)
      if ('left' in states && states.left.kind === 'constant' && states.right.kind === 'constant')
        append(this.superclasses, spell(states.left), spell(states.right));
  }

  private isBelow(low: Term, high: Term): boolean {
    if (low.kind !== 'constant' || high.kind !== 'constant') return false;
    return reachable(this.superclasses, [spell(low)]).has(spell(high));
  }

  private fitClass(goal: Atom, atoms: readonly Atom[], unifier: Unifier): Fit[] {
    if (isTop(goal.op)) return [{ unifier, given: 0, left: [] }];
    return atoms.flatMap(({ op }): Fit[] => {
      const same = isTop(op) ? undefined : unifier.terms(goal.op, op);
      if (same) return [{ unifier: same, given: 1, left: [] }];
      return goal.descriptors.length && this.isBelow(op, goal.op)
        ? [{ unifier, given: 0, left: ['class'] }]
        : [];
    });
  }

  /** A clause that creates the object need not give the descriptors that it has no name for. */
  private fitAtom(goal: Atom, atoms: readonly Atom[], start: Unifier, creates: boolean): Fit[] {
    const object = goal.oid ? start.terms(goal.oid, atoms[0].oid!) : start;
    let fits = object ? this.fitClass(goal, atoms, object) : [];
    for (const wanted of goal.descriptors) {
      const [name, values] = termsOf(goal, wanted);
      const next = (fit: Fit): Fit[] => {
        const named = atoms.flatMap((atom) =>
          atom.descriptors.flatMap((stated) => {
            const [ownName, ownValues] = termsOf(atom, stated);
            const unifier = stated.kind === wanted.kind && fit.unifier.lists(name, ownName);
            return unifier && values.length === ownValues.length ? [unifier.lists(values, ownValues)] : [];
          }),
        );
        if (!named.length)
          return creates && goal.descriptors.length > 1 ? [{ ...fit, left: [...fit.left, wanted] }] : [];
        return named.flatMap((unifier) => (unifier ? [{ ...fit, unifier, given: fit.given + 1 }] : []));
      };
      fits = fits.flatMap(next).slice(0, MOST_FITS);
    }
    return fits.filter(({ given }) => given);
  }

  private fit(goal: Goal, { states }: Conclusion, creates: boolean): Fit[] {
    const start = new Unifier(this.setting.isAliased);
    if (goal.kind === 'atom') return 'left' in states ? [] : this.fitAtom(goal, states, start, creates);
    if (!('left' in states) || states.kind !== goal.kind) return [];
    const unifier = start.lists([goal.left, goal.right], [states.left, states.right]);
    return unifier ? [{ unifier, given: 1, left: [] }] : [];
  }

  private through(goal: Goal, conclusion: Conclusion): Way[] {
    const { by, at, states, existentials, places } = conclusion;
    const atoms = 'left' in states ? [] : states;
    const oid = atoms[0]?.oid;
    const creates = oid?.kind === 'variable' && existentials.includes(oid.name);
    // A clause creates objects of its own, and cannot make one that has a name or that another clause made.
    const isOwn = (object: Term): boolean => {
      const origin = this.setting.originOf(object);
      return origin === 'virtual' || (origin !== undefined && places.includes(origin));
    };
    const ways = new Map<string, Way>();
    for (const { unifier, left } of this.fit(goal, conclusion, creates)) {
      const objects = existentials.map((name) => unifier.resolve(variable(name)));
      const others = objects.filter((one) => one.kind !== 'variable' && !isOwn(one));
      if (!others.every(this.setting.isAliased)) continue;
      const equations = unifier.equations.map(([a, b]): Formula => ({
        kind: 'equal',
        left: a,
        right: b,
        at,
      }));
      const rest = left.flatMap((one): Formula[] =>
        one === 'class' || goal.kind !== 'atom'
          ? []
          : [{ ...goal, oid, op: one.dependent ? goal.op : TOP, descriptors: [one] }],
      );
      const lists = [[...equations, ...conclusion.conditions], creates ? atoms : [], rest, [goal]].map(
        (list) => list.map((one) => substitute(one, unifier.values)),
      );
      const namer = conclusion.namer.copy();
      const marked = freeVariables(and(lists.flat())).filter((name) => name[0] === MARK);
      const names = new Map(marked.map((name) => [name, namer.variable(name.split(MARK)[1] || 'any')]));
      const [conditions, stated, needed, [asked]] = lists.map((list) =>
        list.map((one) => substitute(one, names)),
      );
      if (isRepeated(asked, conditions)) continue;
      const suffices = !left.length && !others.length;
      ways.set(printFormula(and(conditions)), {
        by,
        at,
        conditions,
        creates,
        stated,
        rest: needed,
        suffices,
      });
    }
    return [...ways.values()];
  }

  private among(written: Goal, conclusions: readonly Conclusion[]): Way[] {
    let count = 0;
    const goal = mapTerms(written, (term) =>
      term.kind === 'variable' ? variable(MARK + (term.name || MARK + count++)) : term,
    );
    return conclusions.flatMap((conclusion) => this.through(goal, conclusion));
  }

  /** Through all but the data. */
  byRules(goal: Goal): Way[] {
    return this.among(goal, this.rules);
  }

  /** The first of the data that states the goal; or else those that do if some equations hold. */
  byData(goal: Goal): Way[] {
    const { originOf, isAliased } = this.setting;
    const wanted: Constant[] = [];
    const origins = new Set<Position>();
    eachTerm(goal, (term) => {
      const origin = originOf(term);
      if (typeof origin === 'object') origins.add(origin);
      else if (term.kind === 'constant' && !origin && !isTop(term) && !isAliased(term)) wanted.push(term);
    });
    const mentions = ({ conclusion }: Clause, isSought: (node: Term | Atomic) => boolean): boolean => {
      let found = false;
      const visit = (node: Term | Atomic): unknown => (found ||= isSought(node));
      eachAtomic(conclusion, (atomic) => visit(atomic) || eachTerm(atomic, visit));
      return found;
    };
    const mayState = (clause: Clause): boolean =>
      (!origins.size ||
        origins.has(clause.at) ||
        mentions(clause, (node) => 'at' in node && origins.has(node.at!))) &&
      wanted.every(({ value }) =>
        mentions(clause, (node) => node.kind === 'constant' && node.value === value),
      );
    const found: Way[] = [];
    for (const clause of this.data) {
      if (!mayState(clause)) continue;
      const ways = this.among(goal, conclusionsOf(clause)).filter(({ suffices }) => suffices);
      const plain = ways.find(({ conditions }) => !conditions.length);
      if (plain) return [plain];
      if (found.length < MOST_FACTS) found.push(...ways);
    }
    return found;
  }
}
