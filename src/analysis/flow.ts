// What is known of a rule's variables at one point of its body.
import { isTest, termsOf, type EqualGoal, type Goal } from '../logic/clauses.js';
import { compound, key, resolve, unify, variablesOf, type Bindings, type Term } from '../logic/terms.js';

export class Flow {
  /** Variables that an earlier goal or the caller gave a value, though the value may hold variables. */
  private readonly bound = new Set<number>();
  /** Those of them whose value is surely ground. */
  private readonly ground = new Set<number>();

  readonly bindings: Bindings = new Map();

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

  /** Whether the term stands for a variable that has no value yet. */
  isFree(term: Term): boolean {
    return typeof resolve(term, this.bindings) === 'number' && !this.isBound([term]);
  }

  /** Whether an equation only gives a value to a free variable, which needs no other names. */
  assigns({ left, right }: EqualGoal): boolean {
    const takes = (variable: Term, value: Term): boolean =>
      this.isFree(variable) &&
      (this.isFree(value) || !this.variables([value]).includes(this.variables([variable])[0]));
    return takes(left, right) || takes(right, left);
  }

  unify(left: Term, right: Term): boolean {
    const trail: number[] = [];
    if (!unify(left, right, this.bindings, trail)) return false;
    for (const variable of trail)
      if (this.bound.has(variable)) this.bind([variable], this.ground.has(variable));
    return true;
  }

  /** Moves past a goal that may leave the `loose` variables unground. False if the goal can never hold. */
  pass(goal: Goal, loose: readonly number[]): boolean {
    if (isTest(goal)) return true;
    if (goal.kind === 'equal') {
      const { left, right } = goal;
      if (!goal.aliased || this.assigns(goal)) return this.unify(left, right);
      if (key(resolve(left, this.bindings)) !== key(resolve(right, this.bindings)))
        this.bind([left, right], this.isGround([left]) || this.isGround([right]));
      return true;
    }
    this.bind(loose, false);
    this.bind([...variablesOf(termsOf(goal))].filter((variable) => !loose.includes(variable)));
    return true;
  }
}
