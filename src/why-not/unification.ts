// Unifies a goal with a conclusion, as PSOA terms. What only an engine can compare is left to it as an equation.
import { spell } from '../syntax/constants.js';
import { soleTuple, type Term } from '../syntax/tree.js';
import { eachTerm, mapChildren } from '../syntax/walk.js';

/** Whether an equation of the KB could give the term another name. */
export type IsAliased = (term: Term) => boolean;

export class Unifier {
  constructor(
    private readonly isAliased: IsAliased,
    private readonly bindings: ReadonlyMap<string, Term> = new Map(),
    readonly equations: readonly (readonly [Term, Term])[] = [],
  ) {}

  private follow(term: Term): Term {
    const value = term.kind === 'variable' && this.bindings.get(term.name);
    return value ? this.follow(value) : term;
  }

  readonly resolve = (term: Term): Term => mapChildren(this.follow(term), this.resolve);

  get values(): Map<string, Term> {
    return new Map([...this.bindings].map(([name, value]) => [name, this.resolve(value)]));
  }

  private bind(name: string, value: Term): Unifier | undefined {
    let occurs = false;
    eachTerm(this.resolve(value), (part) => (occurs ||= part.kind === 'variable' && part.name === name));
    return occurs
      ? undefined
      : new Unifier(this.isAliased, new Map(this.bindings).set(name, value), this.equations);
  }

  private defer(goal: Term, concluded: Term): Unifier {
    return new Unifier(this.isAliased, this.bindings, [...this.equations, [goal, concluded]]);
  }

  /** The goal's variables are bound first, so that the rule's keep their names. */
  terms(goal: Term, concluded: Term): Unifier | undefined {
    const [a, b] = [this.follow(goal), this.follow(concluded)];
    if (a.kind === 'variable')
      return b.kind === 'variable' && a.name === b.name ? this : this.bind(a.name, b);
    if (b.kind === 'variable') return this.bind(b.name, a);
    if (a.kind === 'constant' && b.kind === 'constant' && spell(a) === spell(b)) return this;
    if (this.isAliased(a) && this.isAliased(b)) return this.defer(a, b);
    if (a.kind !== 'expression' || b.kind !== 'expression') return undefined;
    const [left, right] = [soleTuple(a.descriptors), soleTuple(b.descriptors)];
    if (left && right) return this.lists([a.op, ...left], [b.op, ...right]);
    // The descriptors of an expression are a bag.
    return a.descriptors.length === b.descriptors.length ? this.terms(a.op, b.op)?.defer(a, b) : undefined;
  }

  lists(goal: readonly Term[], concluded: readonly Term[]): Unifier | undefined {
    if (goal.length !== concluded.length) return undefined;
    return goal.reduce<Unifier | undefined>((so, term, place) => so?.terms(term, concluded[place]), this);
  }
}
