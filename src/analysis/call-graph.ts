// Which rules each goal can call, and which of them are recursive. Goals that differ only in the names of their
// variables share one node.
import {
  createsObject,
  termsOf,
  type AtomGoal,
  type Goal,
  type NafGoal,
  type Rule,
} from '../logic/clauses.js';
import { components } from './graph.js';
import type { Program } from '../logic/indexes.js';
import { canonical, isGround, key, type Compound, type Term } from '../logic/terms.js';

export interface Call {
  /** The goal, with its variables numbered from 0. */
  readonly variant: Compound;
  readonly rules: readonly Rule[];
}

export type CallingGoal = AtomGoal | NafGoal;

export function isCalling(goal: Goal): goal is CallingGoal {
  return goal.kind === 'atom' || goal.kind === 'naf';
}

/** Whether the rule can make a term that is no part of the KB. */
function makesTerms({ head, body }: Rule): boolean {
  const builds = (term: Term): boolean => typeof term === 'object' && !isGround(term);
  return (
    head.args.some(builds) ||
    body.some((goal) => termsOf(goal).some(builds) || (goal.kind === 'builtin' && goal.outputs.length > 0))
  );
}

export class CallGraph {
  /** The rules that the roots reach, each after those that it calls, as far as recursion allows. */
  readonly rules: Rule[] = [];
  private readonly calls = new Map<string, Call>();
  private readonly sites = new Map<CallingGoal, { call: Call; variables: readonly number[] }>();
  private readonly component = new Map<Rule | Call, readonly (Rule | Call)[]>();
  private readonly growing = new Set<Rule>();
  private readonly unbounded = new Set<Rule | Call>();

  constructor(
    roots: readonly Rule[],
    private readonly program: Program,
  ) {
    const successors = (node: Rule | Call): readonly (Rule | Call)[] =>
      'body' in node ? node.body.filter(isCalling).map((goal) => this.site(goal).call) : node.rules;
    for (const members of components<Rule | Call>(roots, successors)) {
      const rules = members.filter((member) => 'body' in member);
      if (members.length > 1) for (const rule of rules.filter(makesTerms)) this.growing.add(rule);
      const unbounded =
        rules.some((rule) => this.growing.has(rule)) ||
        members.some((member) => successors(member).some((next) => this.unbounded.has(next)));
      for (const member of members) {
        this.component.set(member, members);
        if (unbounded) this.unbounded.add(member);
      }
      for (const rule of rules) this.rules.push(rule);
    }
  }

  /** A goal's node, and for each variable of the node's variant, the goal's own. */
  site(goal: CallingGoal): { call: Call; variables: readonly number[] } {
    let site = this.sites.get(goal);
    if (!site) {
      const { variant, variables } = canonical(goal.atom);
      const named = goal.kind === 'atom' && goal.named;
      const name = (named ? 'named ' : '') + key(variant);
      let call = this.calls.get(name);
      if (!call) {
        const rules = this.program.rulesFor(variant);
        this.calls.set(
          name,
          (call = { variant, rules: named ? rules.filter((rule) => !createsObject(rule)) : rules }),
        );
      }
      this.sites.set(goal, (site = { call, variables }));
    }
    return site;
  }

  isRecursive(rule: Rule, goal: CallingGoal): boolean {
    return this.component.get(rule) === this.component.get(this.site(goal).call);
  }

  /** Whether the rule is recursive and makes new terms, so that it could fire for ever. */
  isGrowing(rule: Rule): boolean {
    return this.growing.has(rule);
  }

  /** Whether the goal has finitely many answers, however few of its variables are bound. */
  isFinite(goal: CallingGoal): boolean {
    return !this.unbounded.has(this.site(goal).call);
  }
}
