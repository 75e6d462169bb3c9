// Adornment. Each rule that the query reaches is written once for each pattern in which it is called, with its goals
// in the order in which they run. Each of those goals calls a pattern in turn.
import { CallGraph, isCalling, type Call, type CallingGoal } from '../analysis/call-graph.js';
import { Flow } from '../analysis/flow.js';
import { Modes } from '../analysis/modes.js';
import { schedule } from '../analysis/schedule.js';
import { isInequality } from '../analysis/sorts.js';
import { ANSWER, variableCount } from '../logic/clauses.js';
import type { AtomGoal, BuiltinGoal, Goal, Rule } from '../logic/clauses.js';
import { apart, canonical, compound, key, resolve, size, unify } from '../logic/terms.js';
import type { Compound, Term } from '../logic/terms.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Pass } from './context.js';
import { hide, type Deferred } from './deferral.js';
import type { Equality } from './equality.js';
import { JoinOrder } from './join-order.js';
import { Names, type Callee, type Writing } from './names.js';
import { abstract, patternKey, type Abstraction } from './patterns.js';
import { checkSize, fold, type Pattern } from './problem.js';

/** The parts of the largest pattern that is kept whole. */
const ROOM = 256;

/** One rule being written for one pattern. */
interface Walk {
  readonly pattern: Pattern;
  readonly rule: Rule;
  readonly flow: Flow;
  /** The pattern's bound arguments. */
  readonly given: readonly Term[];
  /** The goals so far. */
  readonly body: Goal[];
}

function contains(whole: Term, part: string): boolean {
  return typeof whole === 'object' && (key(whole) === part || whole.args.some((arg) => contains(arg, part)));
}

class Adorner {
  readonly patterns = new Map<string, Pattern>();
  readonly work: [Pattern, Rule][] = [];
  private readonly linked = new Map<Pattern, Set<Call>>();
  private readonly modes: Modes;

  constructor(
    private readonly graph: CallGraph,
    private readonly order: JoinOrder | undefined,
    private readonly equality: Equality | undefined,
  ) {
    this.modes = new Modes(graph);
  }

  pattern(abstraction: Abstraction, at: Position, unconditional: boolean, owned = false): Pattern {
    const name = patternKey(abstraction) + (owned ? ` ${at.source.name} ${at.offset}` : '');
    let pattern = this.patterns.get(name);
    if (!pattern) {
      const { template, holes, boundCount, loose } = abstraction;
      pattern = {
        template,
        holes,
        boundCount,
        loose,
        symbol: `p${this.patterns.size}`,
        demand: `d${this.patterns.size}`,
        at,
        unconditional: unconditional && !boundCount,
        endless: false,
        goals: new Map(),
        rules: new Set(),
        callees: new Set(),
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
      checkSize(this.work.push([pattern, rule]));
    }
  }

  /** The user's own line, when the goal is inside a bundled library. */
  private place({ pattern }: Walk, { at }: CallingGoal | BuiltinGoal): Position {
    return at.source.bundled ? pattern.at : at;
  }

  /** Whether a recursive goal is called with a term that is no part of what its rule was given. */
  private grows({ rule, flow, given }: Walk, goal: CallingGoal, term: Compound): boolean {
    return (
      this.graph.isRecursive(rule, goal) &&
      !this.modes.isModed(goal) &&
      !given.some((one) => contains(resolve(one, flow.bindings), key(term)))
    );
  }

  /** The atom that holds the answers to a goal. */
  private call(walk: Walk, goal: CallingGoal, stated = goal.atom): Compound {
    const { flow, pattern: caller } = walk;
    const atom = resolve(stated, flow.bindings);
    const { call } = this.graph.site(goal);
    const moded = this.modes.isModed(goal);
    const recursive = this.graph.isRecursive(walk.rule, goal);
    // A pattern with nothing bound already derives all that its own recursion could ask for.
    let answers = recursive && !moded && !caller.boundCount ? fold(caller, atom) : undefined;
    let callee = caller;
    if (!answers) {
      const grows = (term: Compound): boolean => this.grows(walk, goal, term);
      // A recursion keeps a deep pattern only while that shrinks. The graph does not show those through `same`.
      const isSame = goal === this.equality?.exact || goal === this.equality?.loose;
      const room = isSame ? 0 : recursive ? size(caller.template) - 1 : ROOM;
      const abstraction = abstract(atom, flow, { room, moded, grows });
      const first = goal.kind === 'atom' && walk.body.every(({ kind }) => kind === 'equal');
      callee = this.pattern(
        abstraction,
        this.place(walk, goal),
        caller.unconditional && first,
        call.rules[0]?.at.source.bundled,
      );
      answers = compound(callee.symbol, abstraction.args);
    }
    const { variant } = canonical(atom);
    callee.goals.set(key(variant), variant);
    callee.endless ||= !this.graph.isFinite(goal);
    caller.callees.add(callee);
    this.link(callee, call);
    return answers;
  }

  private add(walk: Walk, goal: Goal, stated?: Compound): void {
    const now = (term: Term): Term => resolve(term, walk.flow.bindings);
    if (goal.kind === 'equal')
      walk.body.push({ kind: 'equal', left: now(goal.left), right: now(goal.right) });
    else if (goal.kind === 'builtin') {
      const [inputs, outputs] = [goal.inputs.map(now), goal.outputs.map(now)];
      walk.body.push({ ...goal, inputs, outputs, at: this.place(walk, goal) });
    } else if (goal.kind !== 'given') walk.body.push({ ...goal, atom: this.call(walk, goal, stated) });
  }

  private names(
    walk: Walk,
    aliased: ReadonlySet<number> | undefined,
    fresh: () => number,
  ): Names | undefined {
    const { equality } = this;
    if (!equality || !aliased) return undefined;
    const writing: Writing = {
      flow: walk.flow,
      fresh,
      add: (goal, stated) => this.add(walk, goal, stated),
    };
    return new Names(writing, aliased, equality);
  }

  private callee(walk: Walk, goal: AtomGoal): Callee {
    const { modes, graph } = this;
    const [placed, ground] = [modes.isPlaced(goal), !modes.loose(goal).length];
    return {
      placed,
      ground,
      listable: !modes.isModed(goal) && graph.isFinite(goal),
      grows: (term) => this.grows(walk, goal, term),
    };
  }

  /** `undefined` if the rule cannot serve this pattern. */
  write(pattern: Pattern, rule: Rule): Rule | undefined {
    const { order, modes } = this;
    const flow = new Flow();
    unify(apart(pattern.template), rule.head, flow.bindings);
    let head = resolve(apart(compound(pattern.symbol, pattern.holes)), flow.bindings);
    const given = head.args.slice(0, pattern.boundCount);
    given.forEach((term, place) => flow.bind([term], !pattern.loose.includes(pattern.holes[place])));
    const walk: Walk = { pattern, rule, flow, given, body: [] };
    let count: number | undefined;
    const fresh = (): number => (count = (count ?? variableCount(rule)) + 1) - 1;
    const aliased = rule.aliased && new Set(rule.aliased);
    const names = this.names(walk, aliased, fresh);
    const deferred = new Map<Goal, Deferred>();
    const defer = (goal: Goal, unseen: readonly number[]): void => {
      if (isCalling(goal) && unseen.length) deferred.set(goal, hide(goal.atom, unseen, flow, fresh, aliased));
    };
    const choose = order && ((ready: readonly Goal[]): Goal => order.choose(ready, flow));
    for (const goal of schedule(rule.body, flow, modes, { choose, defer })) {
      if (goal.kind === 'given' && !goal.options.some((terms) => flow.isBound(terms))) return undefined;
      const { atom, links = [] } = deferred.get(goal) ?? {};
      if (names && goal.kind === 'atom') names.atom(goal, this.callee(walk, goal), atom);
      else if (names && goal.kind === 'builtin' && !isInequality(goal)) names.builtin(goal);
      else if (names && goal.kind === 'equal' && goal.aliased) names.equal(goal);
      else this.add(walk, goal, atom);
      for (const link of goal.kind === 'atom' ? links : []) {
        flow.bind([link.left], false);
        if (names) names.equal(link);
        else this.add(walk, link);
      }
    }
    if (names && rule.head.symbol === ANSWER) head = compound(head.symbol, names.answer(rule.head));
    return { head, body: walk.body, at: rule.at, origin: rule };
  }
}

export const adorn: Pass = (rules, { program, without, cautious, written, notes }) => {
  const query = rules.find(({ head }) => head.symbol === ANSWER)!;
  const { equality } = notes;
  const roots = equality ? [query, { ...query, body: [equality.exact, equality.loose] }] : [query];
  const graph = new CallGraph(roots, program);
  const order =
    written || without?.has('join-order') ? undefined : new JoinOrder(graph, program.facts, !cautious);
  const adorner = new Adorner(graph, order, equality);
  const answer = adorner.pattern(abstract(query.head, new Flow(), { room: ROOM }), query.at, true);
  adorner.work.push([answer, query]);
  const adorned: Rule[] = [];
  for (const [pattern, rule] of adorner.work) {
    const written = adorner.write(pattern, rule);
    if (written) adorned.push(written);
  }
  for (const pattern of adorner.patterns.values()) notes.patterns.set(pattern.symbol, pattern);
  notes.risky = order?.risked === true;
  return adorned;
};
