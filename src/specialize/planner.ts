// The choices that adornment leaves to estimates: which goal of a body runs next, and whether a goal's demand narrows
// its work. Provers and Prolog get the same plan.
import type { CallGraph, CallingGoal } from '../analysis/call-graph.js';
import type { Flow } from '../analysis/flow.js';
import type { Modes } from '../analysis/modes.js';
import { Sizes, Tally } from '../analysis/sizes.js';
import { termsOf, type AtomGoal, type Goal } from '../logic/clauses.js';
import type { FactIndex } from '../logic/indexes.js';
import type { Term } from '../logic/terms.js';
import { cheapestFirst, type Step } from './join-order.js';

/** A demand for more than this share of the values narrows nothing. */
const WIDE = 0.25;
/** A goal is cheap if no body below it has more solutions than this many times its largest table. */
const CHEAP = 4;

export class Planner {
  /** A goal went forward that may have endless answers without the goals written before it. */
  risked = false;
  readonly sizes: Sizes;

  /** Unless `daring`, the orders end wherever the written one does. */
  constructor(
    readonly graph: CallGraph,
    readonly modes: Modes,
    facts: FactIndex,
    readonly daring: boolean,
  ) {
    this.sizes = new Sizes(graph, modes, facts);
  }

  /** Whether the goal has the same finite, ground answers however it is called. */
  isTable(goal: CallingGoal): boolean {
    const { endless, open } = this.graph.componentOf(goal);
    return !endless && !open && !this.modes.isModed(goal);
  }

  /** Whether deriving answers that nobody asked for is safe: a built-in could warn of their values. */
  isHarmless(goal: Goal): boolean {
    return goal.kind === 'atom' && this.isTable(goal) && !this.graph.componentOf(goal).computes;
  }

  /** Whether all the goal's answers cost little more than reading its facts. */
  isCheap(goal: AtomGoal): boolean {
    if (!this.isHarmless(goal)) return false;
    const { facts, rows } = this.sizes.extent(goal);
    return rows <= CHEAP * facts;
  }
}

/** The plan for one body, called `calls` times with the `given` terms. */
export class BodyPlan {
  private readonly passed: Goal[] = [];
  private current: Tally | undefined;
  /** The most rows after any goal so far, as far as they were estimated. */
  private most = 0;

  constructor(
    private readonly planner: Planner,
    private readonly flow: Flow,
    private readonly given: readonly Term[],
    private readonly calls: number,
  ) {}

  pass(goal: Goal): void {
    this.passed.push(goal);
  }

  private get tally(): Tally {
    const { flow, calls } = this;
    this.current ??= new Tally(
      calls,
      new Map(flow.variables(this.given).map((variable) => [variable, calls])),
    );
    for (const goal of this.passed.splice(0))
      this.most = Math.max(this.most, this.current.join(this.planner.sizes.effect(goal, flow)).rows);
    return this.current;
  }

  /** The most rows that wait for a goal so far. */
  get widest(): number {
    return Math.max(this.tally.rows, this.most);
  }

  binds({ atom }: AtomGoal): boolean {
    return this.flow.variables(atom.args).some((variable) => this.flow.isBound([variable]));
  }

  /** How many different calls the goal gets, and what share of its possible calls that is. */
  demand(goal: CallingGoal): { calls: number; share: number } {
    const { flow, planner } = this;
    const { rows, distinct } = planner.sizes.of(goal);
    const { variables } = planner.graph.site(goal);
    const keys = variables.reduce(
      (all, one, place) => (flow.isBound([one]) ? all * distinct[place] : all),
      1,
    );
    const calls = this.tally.values(flow.variables(variables).filter((one) => flow.isBound([one])));
    return { calls, share: calls / Math.max(1, Math.min(rows, keys)) };
  }

  /** Whether the goal is asked for so much that it may as well derive all its answers. */
  isWide(goal: AtomGoal): boolean {
    const { calls, share } = this.demand(goal);
    return share >= WIDE && calls >= WIDE * this.planner.sizes.extent(goal).distinct;
  }

  /** `isServed` tells a recursive goal whose answers the rule's own call derives anyway. */
  choose(goals: readonly Goal[], isServed: (goal: AtomGoal) => boolean): Goal {
    const { planner, flow } = this;
    const { graph, modes } = planner;
    const [first] = goals;
    if (first.kind !== 'atom' || goals.length < 2 || flow.isBound(first.atom.args)) return first;
    const isReady = (goal: Goal): boolean => flow.isGround(modes.inputs(goal));
    // Its new answers then drive the rule, and are never looked up.
    const own = goals.find(
      (goal) => goal.kind === 'atom' && isReady(goal) && !this.binds(goal) && isServed(goal),
    );
    if (own && !this.passed.length && !this.current) return own;
    // An equation costs nothing, and may connect two goals.
    const equation = goals.find((goal) => goal.kind === 'equal' && !goal.aliased);
    if (equation) return equation;
    const ends = (goal: AtomGoal): boolean =>
      (graph.isFinite(goal) && !graph.componentOf(goal).fed) || isServed(goal);
    const steps: Step[] = [];
    const guardsOf = (goal: Goal): Step[] => {
      if (goal.kind === 'atom' ? !graph.componentOf(goal).computes : goal.kind !== 'builtin') return [];
      const own = flow.variables(goal.kind === 'builtin' ? goal.inputs : termsOf(goal));
      const mayGuard = (one: Goal): boolean =>
        (one.kind !== 'builtin' || !one.outputs.length) &&
        flow.variables(termsOf(one)).some((variable) => own.includes(variable));
      return steps.filter((_, place) => mayGuard(goals[place]));
    };
    for (const goal of goals) {
      const calls = goal.kind === 'atom' && graph.site(goal).call.rules.length > 0;
      steps.push({
        effect: planner.sizes.effect(goal, flow),
        inputs: flow.variables(modes.inputs(goal)).filter((one) => !flow.isGround([one])),
        kind: goal.kind !== 'atom' ? 'builtin' : calls && !isServed(goal) ? 'rules' : 'facts',
        movable:
          goal.kind === 'atom'
            ? planner.daring || ends(goal)
            : goal.kind === 'builtin' && goal.outputs.length > 0,
        ready: isReady(goal),
        guards: guardsOf(goal),
      });
    }
    const chosen = goals[cheapestFirst(steps, this.tally)];
    planner.risked ||= chosen !== first && chosen.kind === 'atom' && !ends(chosen);
    return chosen;
  }
}
