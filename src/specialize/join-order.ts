// Picks the next goal of a body, so that the prover joins in a good order. The author's order stands, except that
// facts may filter early, and that a goal which nothing constrains yet gives way to one that something does.
import type { CallGraph } from '../analysis/call-graph.js';
import { NAME_PLACES, type AtomGoal, type Goal } from '../logic/clauses.js';
import type { Flow } from '../analysis/flow.js';
import type { FactIndex } from '../logic/indexes.js';
import { isGround, resolve } from '../logic/terms.js';

/** Guesses at the answers to a goal: joined on a variable, to rules with a value to go by (for each variable),
 * and to rules without. */
const JOINED = 5;
const SELECTED = 20;
const OPEN = 1000;

export class JoinOrder {
  /** A goal went forward that may have endless answers without the goals written before it. */
  risked = false;

  constructor(
    private readonly graph: CallGraph,
    private readonly facts: FactIndex,
    private readonly daring: boolean,
  ) {}

  private hasRules(goal: AtomGoal): boolean {
    return this.graph.site(goal).call.rules.length > 0;
  }

  private estimate(goal: AtomGoal, flow: Flow): number {
    const atom = resolve(goal.atom, flow.bindings);
    const { rules } = this.graph.site(goal).call;
    // A value that a rule concludes anyway, as a default does, narrows nothing.
    const selective = atom.args.some(
      (arg, place) =>
        isGround(arg) &&
        !NAME_PLACES.get(atom.symbol)?.includes(place) &&
        !rules.some(({ head }) => isGround(head.args[place])),
    );
    const derived = selective ? SELECTED * flow.variables(atom.args).length : OPEN;
    return this.facts.candidates(atom).length + (rules.length ? derived : 0);
  }

  private mayAdvance(goal: AtomGoal): boolean {
    return this.daring || this.graph.isFinite(goal);
  }

  private take(goal: AtomGoal, first: AtomGoal): AtomGoal {
    this.risked ||= goal !== first && !this.graph.isFinite(goal);
    return goal;
  }

  /** Of the goals that describution made of one atom, the one with the most to go by. */
  private mostBoundPart(first: AtomGoal, others: readonly AtomGoal[], flow: Flow): AtomGoal {
    const known = ({ atom }: AtomGoal): number =>
      flow.variables(atom.args).filter((variable) => flow.isBound([variable])).length;
    if (flow.isBound(first.atom.args.slice(0, 1))) return first;
    return others
      .filter((goal) => goal.at === first.at && this.mayAdvance(goal))
      .reduce((best, goal) => (known(goal) > known(best) ? goal : best), first);
  }

  choose([first, ...later]: readonly Goal[], flow: Flow): Goal {
    if (first.kind !== 'atom' || !later.length || flow.isBound(first.atom.args)) return first;
    const isJoined = ({ atom }: AtomGoal): boolean =>
      flow.variables(atom.args).some((variable) => flow.isBound([variable]));
    const others = later.filter((goal) => goal.kind === 'atom');
    const filter = others.find((goal) => !this.hasRules(goal) && flow.isBound(goal.atom.args));
    if (filter) return filter;
    if (isJoined(first)) return this.take(this.mostBoundPart(first, others, flow), first);
    const own = flow.variables(first.atom.args);
    let [best, least] = [first, this.estimate(first, flow)];
    for (const goal of others) {
      if (flow.isBound(goal.atom.args) || !this.mayAdvance(goal)) continue;
      const overlaps = flow.variables(goal.atom.args).some((variable) => own.includes(variable));
      const cost = isJoined(goal) ? JOINED : overlaps ? this.estimate(goal, flow) : Infinity;
      if (cost < least) [best, least] = [goal, cost];
    }
    return this.take(best, first);
  }
}
