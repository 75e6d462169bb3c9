// Which goals get no demand. Once all the answers for a predicate are derived, every other call of it is covered, and
// only looks them up. That can come to light after narrower patterns were written, and then adornment starts again.
import type { AtomGoal } from '../logic/clauses.js';
import { key, type Compound } from '../logic/terms.js';
import { widest, type Abstraction } from './patterns.js';
import type { BodyPlan, Planner } from './planner.js';

export class Coverage {
  private readonly whole = new Set<string>();
  private readonly narrowed = new Set<string>();

  constructor(private readonly planner: Planner) {}

  /**
   * The pattern that covers the goal, if there is to be one. `atom` is the goal as it is bound now. `sure`: it runs
   * whatever happens. `inWhole`: it is a step of a recursion that is derived whole.
   */
  cover(
    goal: AtomGoal,
    atom: Compound,
    plan: BodyPlan,
    sure: boolean,
    inWhole: boolean,
  ): Abstraction | undefined {
    const { planner } = this;
    const { call, variables } = planner.graph.site(goal);
    if (!call.rules.length || !planner.isTable(goal)) return undefined;
    const general = widest(atom);
    const name = key(general.template);
    if (this.whole.has(name)) return general;
    const isGeneral = general.args.every(
      (arg, place) => typeof arg === 'number' && general.args.indexOf(arg) === place,
    );
    // The estimates are for the goal as it is written.
    if (isGeneral && variables.length === general.args.length) {
      const isUnbound = !plan.binds(goal);
      if ((isUnbound && sure) || (planner.isCheap(goal) && (isUnbound || inWhole || plan.isWide(goal)))) {
        this.whole.add(name);
        return general;
      }
    }
    this.narrowed.add(name);
    return undefined;
  }

  /** Whether a goal got a pattern of its own that is covered after all. It forgets those goals. */
  takeStale(): boolean {
    const stale = [...this.narrowed].some((name) => this.whole.has(name));
    this.narrowed.clear();
    return stale;
  }
}
