// The demand transformation (supplementary magic sets). A saturation prover derives all that it can, so each rule
// is guarded by the demand for its head, and states the demand for each of its goals in turn. Bodies are split into
// joins of two. Built-ins and Naf become a request and a reply. Only the rules that the query reaches are written.
import type { Position } from '../syntax/diagnostics.js';
import { LIMITS, LimitReached } from '../syntax/limits.js';
import { CallGraph, type Call, type CallingGoal } from '../analysis/call-graph.js';
import { termsOf, usage, type BuiltinGoal, type Goal, type NafGoal, type Rule } from '../logic/clauses.js';
import { Flow } from '../analysis/flow.js';
import type { Program } from '../logic/indexes.js';
import { JoinOrder } from './join-order.js';
import { Modes } from '../analysis/modes.js';
import { abstract, patternKey, type Abstraction } from './patterns.js';
import { fold, type DefiniteClause, type Pattern, type Problem, type Site } from './problem.js';
import { schedule } from '../analysis/schedule.js';
import {
  apart,
  canonical,
  compound,
  key,
  mapVariables,
  resolve,
  unify,
  variablesOf,
} from '../logic/terms.js';
import type { Compound, Term } from '../logic/terms.js';

/** One rule being written for one pattern. */
interface Walk {
  readonly pattern: Pattern;
  readonly rule: Rule;
  readonly flow: Flow;
  /** The pattern's bound arguments. */
  readonly given: readonly Term[];
  /** The atoms that stand for the goals so far: at most two. */
  prefix: Compound[];
}

function contains(whole: Term, part: string): boolean {
  return typeof whole === 'object' && (key(whole) === part || whole.args.some((arg) => contains(arg, part)));
}

class Specializer {
  readonly clauses: DefiniteClause[] = [];
  readonly patterns = new Map<string, Pattern>();
  readonly sites: Site[] = [];
  readonly work: [Pattern, Rule][] = [];
  private readonly linked = new Map<Pattern, Set<Call>>();
  private readonly modes: Modes;
  private joins = 0;

  constructor(
    private readonly graph: CallGraph,
    private readonly order: JoinOrder,
  ) {
    this.modes = new Modes(graph);
  }

  pattern(abstraction: Abstraction, at: Position, unconditional: boolean, owned = false): Pattern {
    const name = patternKey(abstraction) + (owned ? ` ${at.source.name} ${at.offset}` : '');
    let pattern = this.patterns.get(name);
    if (!pattern) {
      const { template, holes, boundCount, loose } = abstraction;
      const [symbol, demand] = [`p${this.patterns.size}`, `d${this.patterns.size}`];
      const empty = {
        goals: new Map<string, Compound>(),
        rules: new Set<Rule>(),
        callees: new Set<Pattern>(),
      };
      pattern = {
        template,
        holes,
        boundCount,
        loose,
        symbol,
        demand,
        at,
        unconditional: unconditional && !boundCount,
        ...empty,
      };
      this.patterns.set(name, pattern);
    }
    return pattern;
  }

  /** Queues, once each, the rules that a call brings to a pattern. */
  private link(pattern: Pattern, call: Call): void {
    const calls = this.linked.get(pattern) ?? new Set();
    if (calls.has(call)) return;
    this.linked.set(pattern, calls.add(call));
    const template = apart(pattern.template);
    for (const rule of call.rules) {
      if (pattern.rules.has(rule) || !unify(template, rule.head, new Map())) continue;
      pattern.rules.add(rule);
      this.work.push([pattern, rule]);
    }
  }

  private emit({ flow, rule }: Walk, head: Compound, body: readonly Compound[]): void {
    if (this.clauses.length >= LIMITS.problemClauses) {
      throw new LimitReached(
        `the specialized problem has more than the limit of ${LIMITS.problemClauses} clauses`,
      );
    }
    this.clauses.push({
      head: resolve(head, flow.bindings),
      body: body.map((atom) => resolve(atom, flow.bindings)),
      rule,
    });
  }

  /** The user's own line, when the goal is inside a bundled library. */
  private place({ pattern }: Walk, { at }: CallingGoal | BuiltinGoal): Position {
    return at.source.bundled ? pattern.at : at;
  }

  /** States the demand for a goal, under `guard`, and returns its pattern and the atom that holds its answers. */
  private call(walk: Walk, goal: CallingGoal, guard: readonly Compound[]): [Pattern, Compound] {
    const { flow, pattern: caller } = walk;
    const atom = resolve(goal.atom, flow.bindings);
    const { call } = this.graph.site(goal);
    const moded = this.modes.isModed(goal);
    const recursive = !moded && this.graph.isRecursive(walk.rule, goal);
    // A pattern with nothing bound already derives all that its own recursion could ask for.
    let answers = recursive && !caller.boundCount ? fold(caller, atom) : undefined;
    let callee = caller;
    if (!answers) {
      const grows = (term: Compound): boolean =>
        recursive && !walk.given.some((given) => contains(resolve(given, flow.bindings), key(term)));
      const abstraction = abstract(atom, flow, grows);
      callee = this.pattern(
        abstraction,
        this.place(walk, goal),
        !guard.length,
        call.rules[0]?.at.source.bundled,
      );
      answers = compound(callee.symbol, abstraction.args);
      if (!callee.unconditional)
        this.emit(walk, compound(callee.demand, abstraction.args.slice(0, callee.boundCount)), guard);
    }
    const { variant } = canonical(atom);
    callee.goals.set(key(variant), variant);
    caller.callees.add(callee);
    this.link(callee, call);
    return [callee, answers];
  }

  private builtin(walk: Walk, goal: BuiltinGoal): Compound {
    const [request, reply] = [`q${this.sites.length}`, `r${this.sites.length}`];
    this.sites.push({
      kind: 'builtin',
      goal,
      request,
      reply,
      owner: walk.pattern,
      at: this.place(walk, goal),
    });
    this.emit(walk, compound(request, goal.inputs), walk.prefix);
    return compound(reply, [...goal.inputs, ...goal.outputs]);
  }

  /** Variables that are still free here take no part in the request: the goal must fail for all their values. */
  private naf(walk: Walk, goal: NafGoal): Compound {
    const { flow } = walk;
    const [request, reply, refutation] = ['q', 'r', 'n'].map((letter) => letter + this.sites.length);
    const bound = flow.variables(goal.atom.args).filter((variable) => flow.isBound([variable]));
    const requested = compound(request, bound);
    this.emit(walk, requested, walk.prefix);
    const [negated, answers] = this.call(walk, goal, [requested]);
    this.emit(walk, compound(refutation, bound), [requested, answers]);
    const atom = mapVariables(resolve(goal.atom, flow.bindings), (variable) => bound.indexOf(variable));
    this.sites.push({
      kind: 'naf',
      goal,
      request,
      reply,
      refutation,
      negated,
      atom,
      owner: walk.pattern,
      at: goal.at,
    });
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

  write(pattern: Pattern, rule: Rule): void {
    const flow = new Flow();
    const head = apart(compound(pattern.symbol, pattern.holes));
    unify(apart(pattern.template), rule.head, flow.bindings);
    const given = head.args.slice(0, pattern.boundCount);
    given.forEach((term, place) => flow.bind([term], !pattern.loose.includes(pattern.holes[place])));
    const walk: Walk = {
      pattern,
      rule,
      flow,
      given,
      prefix: pattern.unconditional ? [] : [compound(pattern.demand, given)],
    };
    const usesLeft = usage(rule);
    const live = variablesOf(rule.head.args);
    const choose = (ready: readonly Goal[]): Goal => this.order.choose(ready, flow);
    const goals = schedule(rule.body, flow, this.modes, { choose });
    let step = goals.next();
    for (; !step.done; step = goals.next()) {
      const goal = step.value;
      if (goal.kind !== 'equal') {
        if (walk.prefix.length > 1) this.join(walk, goal, live);
        if (goal.kind === 'atom') walk.prefix.push(this.call(walk, goal, walk.prefix)[1]);
        else walk.prefix.push(goal.kind === 'naf' ? this.naf(walk, goal) : this.builtin(walk, goal));
      }
      for (const variable of variablesOf(termsOf(goal))) {
        usesLeft.set(variable, usesLeft.get(variable)! - 1);
        if (usesLeft.get(variable)) live.add(variable);
        else live.delete(variable);
      }
    }
    if (step.value) this.emit(walk, head, walk.prefix);
  }
}

/** `query` is the rule for the answers, and is part of the program. */
export function specialize(query: Rule, program: Program, daring: boolean): Problem {
  const graph = new CallGraph([query], program);
  const order = new JoinOrder(graph, program.facts, daring);
  const specializer = new Specializer(graph, order);
  const answer = specializer.pattern(
    abstract(query.head, new Flow(), () => false),
    query.at,
    true,
  );
  specializer.write(answer, query);
  for (const [pattern, rule] of specializer.work) specializer.write(pattern, rule);
  const { clauses, patterns, sites } = specializer;
  return { clauses, answer, patterns: [...patterns.values()], sites, risky: order.risked };
}
