// The demand transformation (supplementary magic sets), on adorned rules. A saturation prover derives all that it
// can, so each rule is guarded by the demand for its head, and states the demand for each of its goals in turn.
// Bodies are split into joins of two. Built-ins and Naf become a request and a reply.
import { Flow } from '../analysis/flow.js';
import { termsOf, usage, type BuiltinGoal, type Goal, type NafGoal, type Rule } from '../logic/clauses.js';
import { compound, mapVariables, resolve, unify, variablesOf, type Compound } from '../logic/terms.js';
import type { Notes, Pass } from './context.js';
import { checkSize, fill, type Pattern } from './problem.js';

/** One adorned rule being rewritten. */
interface Walk {
  readonly pattern: Pattern;
  readonly rule: Rule;
  readonly flow: Flow;
  /** The atoms that stand for the goals so far: at most two. */
  prefix: Compound[];
}

const demandFor = ({ demand, boundCount }: Pattern, { args }: Compound): Compound =>
  compound(demand, args.slice(0, boundCount));

class Rewriter {
  readonly rules: Rule[] = [];
  private joins = 0;

  constructor(private readonly notes: Notes) {}

  private emit({ flow, rule: { at, origin } }: Walk, head: Compound, atoms: readonly Compound[]): void {
    const body = atoms.map((atom): Goal => ({ kind: 'atom', atom: resolve(atom, flow.bindings), at }));
    checkSize(this.rules.push({ head: resolve(head, flow.bindings), body, at, origin }));
  }

  /** States the demand for an atom, under `guard`. */
  private demand(walk: Walk, atom: Compound, guard: readonly Compound[]): void {
    const callee = this.notes.patterns.get(atom.symbol)!;
    const given = callee.unconditional || (callee === walk.pattern && !callee.boundCount);
    if (!given) this.emit(walk, demandFor(callee, atom), guard);
  }

  private builtin(walk: Walk, goal: BuiltinGoal): Compound {
    const { sites } = this.notes;
    const [request, reply] = [`q${sites.length}`, `r${sites.length}`];
    sites.push({ kind: 'builtin', goal, request, reply, owner: walk.pattern, at: goal.at });
    this.emit(walk, compound(request, goal.inputs), walk.prefix);
    return compound(reply, [...goal.inputs, ...goal.outputs]);
  }

  /** Variables that are still free here take no part in the request: the goal must fail for all their values. */
  private naf(walk: Walk, goal: NafGoal): Compound {
    const { sites, patterns } = this.notes;
    const [request, reply, refutation] = ['q', 'r', 'n'].map((letter) => letter + sites.length);
    const negated = patterns.get(goal.atom.symbol)!;
    const bound = [...variablesOf(demandFor(negated, goal.atom).args)];
    const requested = compound(request, bound);
    this.emit(walk, requested, walk.prefix);
    const gate = negated.endless ? `g${sites.length}` : undefined;
    this.demand(walk, goal.atom, [gate ? compound(gate, bound) : requested]);
    this.emit(walk, compound(refutation, bound), [requested, goal.atom]);
    const free = [...variablesOf(goal.atom.args)];
    const atom = mapVariables(fill(negated, goal.atom.args), (variable) =>
      bound.includes(variable) ? bound.indexOf(variable) : -1 - free.indexOf(variable),
    );
    const owner = walk.pattern;
    sites.push({ kind: 'naf', goal, request, reply, refutation, gate, negated, atom, owner, at: goal.at });
    return compound(reply, bound);
  }

  /** Joins the two atoms of the prefix into one. It keeps the variables still to be used, the next goal's first. */
  private join(walk: Walk, next: Goal, live: ReadonlySet<number>): void {
    const { flow } = walk;
    const known = new Set(flow.variables(walk.prefix));
    const joined = compound(
      `j${this.joins++}`,
      flow.variables([...termsOf(next), ...live]).filter((variable) => known.has(variable)),
    );
    this.emit(walk, joined, walk.prefix);
    walk.prefix = [joined];
  }

  write(rule: Rule): void {
    const pattern = this.notes.patterns.get(rule.head.symbol)!;
    const prefix = pattern.unconditional ? [] : [demandFor(pattern, rule.head)];
    const walk: Walk = { pattern, rule, flow: new Flow(), prefix };
    const usesLeft = usage(rule);
    const live = variablesOf(rule.head.args);
    for (const goal of rule.body) {
      if (goal.kind === 'equal') {
        if (!unify(goal.left, goal.right, walk.flow.bindings)) return;
      } else if (goal.kind !== 'given') {
        if (walk.prefix.length > 1) this.join(walk, goal, live);
        if (goal.kind === 'atom') {
          this.demand(walk, goal.atom, walk.prefix);
          walk.prefix.push(goal.atom);
        } else walk.prefix.push(goal.kind === 'naf' ? this.naf(walk, goal) : this.builtin(walk, goal));
      }
      for (const variable of variablesOf(termsOf(goal))) {
        usesLeft.set(variable, usesLeft.get(variable)! - 1);
        if (usesLeft.get(variable)) live.add(variable);
        else live.delete(variable);
      }
    }
    this.emit(walk, rule.head, walk.prefix);
  }
}

export const guardByDemand: Pass = (rules, { notes }) => {
  const rewriter = new Rewriter(notes);
  for (const rule of rules) rewriter.write(rule);
  return rewriter.rules;
};
