// Object resolution makes slots as cheap as relationships. Describution tears `c(s->?x t->?y)` into goals that
// share only an OID, and each goal then matches every rule about its slot. If the members of `c` can only come
// from a few rules that create objects, or be named, the goals are resolved against each such rule in turn. What
// remains is that rule's shared condition, with all its arguments together again, and with no OID unless the
// rest of the clause looks at it.
import { createsObject, mapGoal, termsOf, usage, variableCount } from '../logic/clauses.js';
import type { AtomGoal, Goal, Rule } from '../logic/clauses.js';
import type { Program } from '../logic/indexes.js';
import {
  compound,
  key,
  mapVariables,
  resolve,
  unify,
  variablesOf,
  type Bindings,
  type Term,
} from '../logic/terms.js';
import type { Pass } from './context.js';

/** Beyond this many creating rules, one case for each would cost more than it saves. */
const MOST_CASES = 16;

/** One way to satisfy the goals: values for the variables that the rest of the clause sees, and what is left. */
interface Case {
  readonly values: readonly Term[];
  readonly body: readonly Goal[];
}

class Resolver {
  private next: number;

  constructor(
    private readonly rule: Rule,
    private readonly program: Program,
  ) {
    this.next = variableCount(rule);
  }

  /** Replaces a goal by a rule's body, if the head unifies. */
  private unfold(goal: AtomGoal, rule: Rule, bindings: Bindings): Goal[] | undefined {
    const offset = this.next;
    this.next += variableCount(rule);
    const shift = (variable: number): number => variable + offset;
    return unify(mapVariables(rule.head, shift), goal.atom, bindings)
      ? rule.body.map((one) => mapGoal(one, shift))
      : undefined;
  }

  private created(
    [membership, ...descriptors]: readonly AtomGoal[],
    creator: Rule,
    seen: readonly number[],
  ): Case[] {
    const bindings: Bindings = new Map();
    const goals = this.unfold(membership, creator, bindings) ?? [];
    for (const goal of descriptors) {
      const atom = resolve(goal.atom, bindings);
      const rules = this.program.rulesFor(atom);
      const stated = this.program.facts.has(atom);
      if (!stated && !rules.length) return [];
      goals.push(
        ...(!stated && rules.length === 1 && createsObject(rules[0]) && rules[0].body.length === 1
          ? (this.unfold(goal, rules[0], bindings) ?? [])
          : [goal]),
      );
    }
    const distinct = new Map<string, Goal>();
    for (const goal of goals.map((one) => mapGoal(one, (variable) => resolve(variable, bindings)))) {
      distinct.set(goal.kind === 'atom' ? key(goal.atom) : String(distinct.size), goal);
    }
    return [{ values: seen.map((variable) => resolve(variable, bindings)), body: [...distinct.values()] }];
  }

  /** `undefined` when any object at all could be a member, or none is created. */
  cases(goals: readonly AtomGoal[], seen: readonly number[]): Case[] | undefined {
    const rules = this.program.rulesFor(goals[0].atom);
    if (rules.some(({ head }) => typeof head.args[0] === 'number')) return undefined;
    const creators = rules.filter(createsObject);
    if (creators.length > MOST_CASES || creators.some(({ aliased, body }) => aliased || body.length > 1))
      return undefined;
    const named: Case = { values: seen, body: goals.map((goal) => ({ ...goal, named: true })) };
    const hasNamed = creators.length < rules.length || this.program.facts.has(goals[0].atom);
    return [
      ...(hasNamed ? [named] : []),
      ...creators.flatMap((creator) => this.created(goals, creator, seen)),
    ];
  }
}

/** The goals from `start` on that describution made of one atom, if its OID is a variable and its class is not. */
function describedAt(body: readonly Goal[], start: number): AtomGoal[] {
  const first = body[start];
  if (first.kind !== 'atom' || first.atom.symbol !== 'memterm') return [];
  const [oid, name] = first.atom.args;
  if (typeof oid !== 'number' || typeof name !== 'string') return [];
  const goals = [first];
  for (let index = start + 1; index < body.length; index++) {
    const goal = body[index];
    if (goal.kind !== 'atom' || goal.at !== first.at || goal.atom.args[0] !== oid) break;
    goals.push(goal);
  }
  return goals;
}

/** Rewrites the rules, and adds a helper relation wherever there are several cases. */
export const resolveObjects: Pass = (rules, { program, query }) => {
  const helpers: Rule[] = [];
  let count = 0;
  const resolved = rules.map((rule) => {
    if (!rule.body.some((goal) => goal.kind === 'atom' && goal.atom.symbol === 'memterm')) return rule;
    const resolver = new Resolver(rule, program);
    const uses = usage(rule);
    const body: Goal[] = [];
    for (let index = 0; index < rule.body.length;) {
      const goals = describedAt(rule.body, index);
      if (!goals.length) {
        body.push(rule.body[index++]);
        continue;
      }
      const inside = usage({ ...rule, head: compound('', []), body: goals });
      const seen = [...variablesOf(goals.flatMap(termsOf))].filter(
        (variable) => inside.get(variable)! < uses.get(variable)!,
      );
      // Resolution unifies, which would miss the other names of a value.
      const aliased = [...inside.keys()].some((variable) => rule.aliased?.has(variable));
      const cases = aliased ? undefined : resolver.cases(goals, seen);
      if (!cases) body.push(...goals);
      else if (cases.length === 1) {
        // Equations, not substitution: a Naf before this atom must still see its variables unbound.
        const [{ values, body: rest }] = cases;
        seen.forEach(
          (left, place) => left !== values[place] && body.push({ kind: 'equal', left, right: values[place] }),
        );
        body.push(...rest);
      } else {
        const symbol = `!object${query ? 'q' : ''}${++count}`;
        for (const one of cases)
          helpers.push({ head: compound(symbol, one.values), body: one.body, at: rule.at });
        body.push({ kind: 'atom', atom: compound(symbol, seen), at: goals[0].at });
      }
      index += goals.length;
    }
    return { ...rule, body };
  });
  return resolved.concat(helpers);
};
