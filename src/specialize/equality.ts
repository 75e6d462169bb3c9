// Equality in conclusions, as Horn clauses without built-in equality: `same` relates a term to each of its names. This
// pass adds its axioms, and marks the rules that an equation can reach. The others stay as they are. In the marked
// ones, adornment makes each goal ask for every name of what it knows (names.ts).
import { Sorts, isInequality, type Sort } from '../analysis/sorts.js';
import {
  EQUAL,
  SAME,
  STEP,
  isGenerated,
  isPart,
  termsOf,
  variableCount,
  type AtomGoal,
  type BuiltinGoal,
  type Clauses,
  type Goal,
  type Rule,
} from '../logic/clauses.js';
import { isLayout, neighbours, swap } from '../logic/encoding.js';
import { compound, isGround, key, rootOf, type Compound, type Term } from '../logic/terms.js';
import { addTo } from '../syntax/collections.js';
import type { Position } from '../syntax/diagnostics.js';
import { variable } from '../syntax/tree.js';
import { VIRTUAL_OID } from '../transform/objectification.js';
import type { Pass } from './context.js';

/** The negated goal of an inequality. */
const ALIKE = '!nafalike';

/** An equation such as `plus(?x z) = ?x` gives each term infinitely many names. */
export function hasEndlessNames({ rules }: Clauses): boolean {
  return rules.some(
    ({ head }) => head.symbol === EQUAL && head.args.some((arg) => typeof arg === 'object' && !isGround(arg)),
  );
}

function ask(symbol: string, args: readonly Term[], at: Position): AtomGoal {
  return { kind: 'atom', atom: compound(symbol, args), at };
}

/** The predicates of one set of axioms. */
interface Relation {
  readonly same: string;
  readonly step: string;
}

const EXACT: Relation = { same: SAME, step: STEP };
/**
 * For a value that may be a variable. That has every term for an instance, so congruence would list terms for ever. It
 * can do without congruence for OIDs, since a rule makes its object anew for any name that it is asked with.
 */
const LOOSE: Relation = { same: '!loosesame', step: '!loosestep' };

/** What adornment needs in order to ask for names. */
export interface Equality {
  /** They stand for all such goals in the call graph. */
  readonly exact: AtomGoal;
  readonly loose: AtomGoal;
  /** Asking for the names of a variable never ends. */
  readonly hasCongruence: boolean;
  /** Whether a term with this root may have a name with another root, or another order of arguments. */
  readonly isRewritten: (root: string) => boolean;
}

/** Reflexivity, symmetry and transitivity. */
function equivalence({ same, step }: Relation, at: Position): Rule[] {
  return [
    { head: compound(same, [0, 0]), body: [], at },
    { head: compound(same, [0, 2]), body: [ask(same, [0, 1], at), ask(step, [1, 2], at)], at },
    { head: compound(step, [0, 1]), body: [ask(EQUAL, [0, 1], at)], at },
    { head: compound(step, [0, 1]), body: [ask(EQUAL, [1, 0], at)], at },
  ];
}

const symbolOf = (root: string): string => root.slice(root.indexOf('/') + 1);

/** For each function, the places where its arguments may have other names. */
function aliasedPlaces(sorts: Sorts, reached: ReadonlySet<Sort>): Map<string, Set<number>> {
  const places = new Map<string, Set<number>>();
  for (const sort of sorts.sorts) {
    for (const [root, args] of sort.args) {
      args.forEach(({ own }, place) => {
        if (reached.has(own)) addTo(places, root, place);
      });
    }
  }
  return places;
}

/** Congruence. And where it may leave descriptors out of order, they can change places. */
function functionAxioms(
  relation: Relation,
  root: string,
  aliased: ReadonlySet<number>,
  at: Position,
): Rule[] {
  const symbol = symbolOf(root);
  const from = Array.from({ length: parseInt(root) }, (_, place) => place);
  const step = (left: Term[], right: Term[]): Compound =>
    compound(relation.step, [compound(symbol, left), compound(symbol, right)]);
  const congruence = [...aliased].map((place): Rule => ({
    head: step(from, from.with(place, from.length)),
    body: [ask(relation.step, [place, from.length], at)],
    at,
  }));
  const pairs = neighbours(symbol);
  const renamed = pairs.some(({ place, slots }) => slots && (aliased.has(place) || aliased.has(place + 2)));
  const swaps = pairs.map((pair): Rule => {
    const { place, width, slots } = pair;
    // Slots of different names are in order already, unless a name has others.
    const args = slots && !renamed ? from.with(place + width, place) : from;
    return { head: step(args, swap(args, pair)), body: [], at };
  });
  return [...congruence, ...swaps];
}

/** An inequality still waits for its inputs. Then they must not be names of one thing either. */
function notAlike({ inputs, at }: BuiltinGoal): Goal {
  const written = { kind: 'equal', left: variable('a'), right: variable('b'), at } as const;
  return { kind: 'naf', atom: compound(ALIKE, inputs), written, names: ['a', 'b'], at };
}

/**
 * A goal must not be matched with facts and heads by a part that has other names. So each such part gives way to a
 * new variable, which an equation at the start of the body sets to it.
 */
function mark(rule: Rule, aliased: Set<number>, isRewritten: (root: string) => boolean): Rule {
  const isReached = (term: Term): boolean =>
    typeof term === 'number'
      ? aliased.has(term)
      : isRewritten(rootOf(term)) || (typeof term === 'object' && term.args.some(isReached));
  if (!rule.head.args.some(isReached) && !rule.body.some((goal) => termsOf(goal).some(isReached)))
    return rule;
  let next = variableCount(rule);
  const equations: Goal[] = [];
  const standIns = new Map<string, number>();
  const hide = (term: Term, used: Set<number>): Term => {
    if (!isReached(term)) return term;
    if (typeof term === 'object' && !isRewritten(rootOf(term)))
      return compound(
        term.symbol,
        term.args.map((arg) => hide(arg, used)),
      );
    let standIn = typeof term === 'number' ? term : standIns.get(key(term));
    if (standIn === undefined || used.has(standIn)) {
      aliased.add((standIn = next++));
      equations.push({ kind: 'equal', left: standIn, right: term });
      if (!standIns.has(key(term))) standIns.set(key(term), standIn);
    }
    used.add(standIn);
    return standIn;
  };
  // In `?x = ?y :- And(... ?x differs from ?y)` the conclusion would undo its own condition, which adds nothing anyway.
  const sides = (terms: readonly Term[]): string => terms.map(key).sort().join(' ');
  const guardsHead = ({ inputs }: BuiltinGoal): boolean =>
    rule.head.symbol === EQUAL && sides(inputs) === sides(rule.head.args);
  const body = rule.body.flatMap((goal): Goal[] => {
    if (!termsOf(goal).some(isReached)) return [goal];
    if (goal.kind === 'equal') return [{ ...goal, aliased: true }];
    if (goal.kind === 'builtin' && isInequality(goal))
      return guardsHead(goal) ? [goal] : [goal, notAlike(goal)];
    if (goal.kind !== 'atom') return [goal];
    const used = new Set<number>();
    return [
      {
        ...goal,
        atom: compound(
          goal.atom.symbol,
          goal.atom.args.map((arg) => hide(arg, used)),
        ),
      },
    ];
  });
  return { ...rule, body: [...equations, ...body], aliased };
}

export const axiomatizeEquality: Pass = (rules, { program, aliases, everywhere, notes }) => {
  if (!aliases) return rules;
  const { at } = aliases;
  const sorts = new Sorts(program.facts.all, rules, aliases.has);
  const reached = everywhere || aliases.everywhere ? new Set(sorts.sorts) : sorts.holding(aliases.has);
  const functions = aliasedPlaces(sorts, reached);
  const virtual = rules.find((rule) => rule.law === VIRTUAL_OID && isPart(rule))?.head.args[0] as
    Compound | undefined;
  const makesOids = (symbol: string): boolean =>
    isGenerated(symbol) || (symbol === virtual?.symbol && !isLayout(symbol));
  const written = [...functions].filter(([root]) => !makesOids(symbolOf(root)));
  const isRewritten = (root: string): boolean =>
    aliases.has(root) || (functions.has(root) && neighbours(symbolOf(root)).length > 0);
  const [exact, loose] = [EXACT, LOOSE].map(({ same }) => ask(same, [0, 1], at));
  notes.equality = { exact, loose, hasCongruence: written.length > 0, isRewritten };
  const alike = { kind: 'equal', left: 0, right: 1, aliased: true } as const;
  return [
    ...rules.map((rule) => mark(rule, sorts.variablesIn(rule, reached), isRewritten)),
    { head: compound(ALIKE, [0, 1]), body: [alike], at, aliased: new Set([0, 1]) },
    ...equivalence(EXACT, at),
    ...[...functions].flatMap(([root, places]) => functionAxioms(EXACT, root, places, at)),
    ...equivalence(LOOSE, at),
    ...written.flatMap(([root, places]) => functionAxioms(LOOSE, root, places, at)),
  ];
};
