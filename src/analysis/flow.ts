// What is known of a rule's variables at one point of its body.
import { SAME, termsOf, type Goal } from '../logic/clauses.js';
import { compound, resolve, unify, variablesOf, type Bindings, type Term } from '../logic/terms.js';

export class Flow {
  /** Variables that an earlier goal or the caller gave a value, though the value may hold variables. */
  private readonly bound = new Set<number>();
  /** Those of them whose value is surely ground. */
  private readonly ground = new Set<number>();

  constructor(readonly bindings: Bindings = new Map()) {}

  /** The variables that the terms stand for, after the equations met so far. */
  variables(terms: readonly Term[]): number[] {
    return [...variablesOf(resolve(compound('', terms), this.bindings).args)];
  }

  isBound(terms: readonly Term[]): boolean {
    return this.variables(terms).every((variable) => this.bound.has(variable));
  }

  isGround(terms: readonly Term[]): boolean {
    return this.variables(terms).every((variable) => this.ground.has(variable));
  }

  bind(terms: readonly Term[], ground = true): void {
    for (const variable of this.variables(terms)) {
      this.bound.add(variable);
      if (ground) this.ground.add(variable);
    }
  }

  /** Moves past a goal that may leave the `loose` variables unground. False if the goal can never hold. */
  pass(goal: Goal, loose: readonly number[]): boolean {
    if (goal.kind === 'naf') return true;
    if (goal.kind === 'equal') {
      const trail: number[] = [];
      if (!unify(goal.left, goal.right, this.bindings, trail)) return false;
      for (const variable of trail)
        if (this.bound.has(variable)) this.bind([variable], this.ground.has(variable));
      return true;
    }
    // Nothing later could bind the name of a ground term any further, so no goal should wait for it.
    if (goal.kind === 'atom' && goal.atom.symbol === SAME && this.isGround(goal.atom.args.slice(0, 1)))
      this.bind(goal.atom.args);
    this.bind(loose, false);
    this.bind([...variablesOf(termsOf(goal))].filter((variable) => !loose.includes(variable)));
    return true;
  }
}
