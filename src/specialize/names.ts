// Goals under equality. A fact may be stated under any name of a thing, so a goal asks for every name of what it
// knows, by `same` goals before it. What it knows depends on the call, which is why this is a part of adornment.
import type { Flow } from '../analysis/flow.js';
import type { AtomGoal, BuiltinGoal, EqualGoal, Goal } from '../logic/clauses.js';
import {
  compound,
  isGround,
  key,
  resolve,
  rootOf,
  signature,
  type Compound,
  type Term,
} from '../logic/terms.js';
import type { Equality } from './equality.js';

/** The adorned rule that is being written. */
export interface Writing {
  readonly flow: Flow;
  fresh(): number;
  /** Adds a goal as it is. */
  add(goal: Goal, stated?: Compound): void;
}

/** What is known of the rules that a goal calls. */
export interface Callee {
  /** Their truth depends on what is bound. */
  readonly placed: boolean;
  /** Their answers hold no variables. */
  readonly ground: boolean;
  /** They give all their answers, finitely many, with nothing bound. */
  readonly listable: boolean;
  /** Tells the terms that a recursion could build ever larger, if they were passed on. */
  readonly grows: (term: Compound) => boolean;
}

export class Names {
  constructor(
    private readonly writing: Writing,
    private readonly aliased: ReadonlySet<number>,
    private readonly equality: Equality,
  ) {}

  private now(term: Term): Term {
    return resolve(term, this.writing.flow.bindings);
  }

  private anyName(term: Term, exact = false): number {
    const { flow } = this.writing;
    const name = this.writing.fresh();
    const ground = flow.isGround([term]);
    const same = ground || exact ? this.equality.exact : this.equality.loose;
    this.writing.add(same, compound(same.atom.symbol, [term, name]));
    flow.bind([name], ground);
    return name;
  }

  /** Rebuilds a written term around those of its parts that may have other names, as they are bound by now. */
  private around(term: Term, part: (value: Term) => Term): Term {
    if (typeof term === 'number') return this.aliased.has(term) ? part(this.now(term)) : term;
    if (this.equality.isRewritten(rootOf(term))) return part(this.now(term));
    return typeof term === 'string'
      ? term
      : compound(
          term.symbol,
          term.args.map((arg) => this.around(arg, part)),
        );
  }

  /** A value with any name in the place of each known part. `open` gets the other parts that have no fixed root. */
  private renamed(
    value: Term,
    open: (part: number | Compound) => Term,
    isKnown: (part: number | Compound) => boolean,
  ): Term {
    if (typeof value === 'string') return this.equality.isRewritten(value) ? this.anyName(value) : value;
    if (typeof value === 'object' && !this.equality.isRewritten(signature(value)))
      return compound(
        value.symbol,
        value.args.map((arg) => this.renamed(arg, open, isKnown)),
      );
    return isKnown(value) ? this.anyName(value) : open(value);
  }

  private unify(left: Term, right: Term): void {
    this.writing.add({ kind: 'equal', left, right });
    this.writing.flow.unify(left, right);
  }

  atom(goal: AtomGoal, { placed, ground, listable, grows }: Callee, stated = goal.atom): void {
    const { flow } = this.writing;
    const met = new Set<number>();
    const later: [number, Term][] = [];
    const open = (part: number | Compound): Term => {
      if (typeof part === 'number' && flow.isFree(part) && !met.has(part) && met.add(part)) return part;
      const value = this.writing.fresh();
      later.push([value, part]);
      // The callee does not get this binding, so a Naf there must not take it for absent.
      if (placed) flow.bind([value], false);
      return value;
    };
    // The names of a value that may hold variables can be endless. Those of the goal's answers are not.
    const groundOnly = listable && this.equality.hasCongruence;
    const isKnown = (part: number | Compound): boolean =>
      (groundOnly ? flow.isGround([part]) : flow.isBound([part])) &&
      (typeof part === 'number' || isGround(part) || !grows(part));
    const args = stated.args.map((arg) => this.around(arg, (value) => this.renamed(value, open, isKnown)));
    this.writing.add(goal, compound(goal.atom.symbol, args));
    for (const [value, part] of later) {
      flow.bind([value], ground);
      this.writing.add({ kind: 'equal', left: this.anyName(value), right: part });
    }
  }

  builtin(goal: BuiltinGoal): void {
    const { flow } = this.writing;
    const inputs = goal.inputs.map((input) =>
      this.around(input, (value) => (flow.isBound([value]) ? this.anyName(value) : value)),
    );
    const results = new Map<number, Term>();
    const outputs = goal.outputs.map((output) =>
      this.around(output, (value) => {
        const result = this.writing.fresh();
        results.set(result, value);
        return result;
      }),
    );
    const aliased = inputs.some((input, place) => key(input) !== key(goal.inputs[place]));
    this.writing.add({ ...goal, inputs, outputs, aliased });
    flow.bind([...results.keys()]);
    for (const [left, right] of results) this.equal({ kind: 'equal', left, right });
  }

  equal(goal: EqualGoal): void {
    const { flow } = this.writing;
    const [left, right] = [this.now(goal.left), this.now(goal.right)];
    if (key(left) === key(right)) return;
    if (flow.assigns(goal)) return this.unify(left, right);
    const isFixed = (term: Term): boolean =>
      typeof term !== 'number' && !this.equality.isRewritten(rootOf(term));
    if (isFixed(left) && isFixed(right)) {
      if (typeof left !== 'object' || typeof right !== 'object' || signature(left) !== signature(right))
        return this.writing.add({ kind: 'equal', left, right });
      return left.args.forEach((arg, place) =>
        this.equal({ kind: 'equal', left: arg, right: right.args[place] }),
      );
    }
    const known = (term: Term): number => Number(flow.isGround([term])) + Number(flow.isBound([term]));
    const [from, to] = known(right) > known(left) ? [right, left] : [left, right];
    const ground = flow.isGround([from]);
    // Two objects that are compared are not made anew, so they need congruence.
    this.writing.add({ kind: 'equal', left: this.anyName(from, flow.isBound([to])), right: to });
    flow.bind([from, to], ground);
  }

  /** The head of the query's rule, with every name of each value. */
  answer(written: Compound): readonly Term[] {
    const { flow } = this.writing;
    // A variable stands for all names, but its second place may have another name than its first.
    const met = new Set<Term>();
    const open = (part: Term): Term => (met.has(part) ? this.anyName(part) : (met.add(part), part));
    const isKnown = (part: Term): boolean => flow.isBound([part]);
    const listed = (value: Term): Term =>
      isKnown(value) ? this.anyName(value) : this.renamed(value, open, isKnown);
    return written.args.map((arg) => this.around(arg, listed));
  }
}
