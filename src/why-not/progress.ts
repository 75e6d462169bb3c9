// How far a list of conditions gets: the longest start of it that has an answer, and the condition that ends that.
// The engine joins the conditions; this only chooses which to add next.
import { printTerm } from '../syntax/printer.js';
import type { Formula } from '../syntax/tree.js';
import { freeVariables, isGround } from '../syntax/walk.js';
import { asConditions, conjunctionOf, partsOf, valuesIn, weightOf, type Condition } from './conditions.js';
import { Namer } from './namer.js';
import type { Oracle } from './oracle.js';

export interface Progress {
  /** Together they have an answer. */
  readonly held: readonly Condition[];
  /** With those, it has none; or with `isUnknown`, the engine did not tell. */
  readonly failed: Condition;
  readonly isUnknown: boolean;
  /** How many things hold, of how many. */
  readonly weights: readonly [held: number, all: number];
}

const weigh = (conditions: readonly Condition[]): number =>
  conditions.reduce((sum, { formula }) => sum + weightOf(formula), 0);

function shareVariables(a: Condition, b: Condition): boolean {
  const names = freeVariables(a.formula);
  return freeVariables(b.formula).some((name) => names.includes(name));
}

class Walk {
  private readonly held: Condition[] = [];
  /** Those that lack an input, or that the engine could not decide, so far. */
  private readonly stuck = new Set<Condition>();
  private readonly namer: Namer;

  constructor(
    private open: Condition[],
    private readonly subjects: ReadonlySet<string> | undefined,
    private readonly oracle: Oracle,
    private readonly isTakenApart: (formula: Formula) => boolean,
  ) {
    this.namer = Namer.beside(conjunctionOf(open));
  }

  /** A Naf waits with an earlier condition, and an aggregate for any that may bind its group. */
  private isHeldUp(condition: Condition): boolean {
    const { kind } = condition.formula;
    if (kind !== 'naf' && kind !== 'aggregate') return false;
    const binds = ({ formula, place }: Condition): boolean =>
      formula.kind !== 'naf' && (place < condition.place || (kind === 'aggregate' && formula.kind !== kind));
    return this.open.some((other) => binds(other) && shareVariables(condition, other));
  }

  private bound(): Set<string> {
    return new Set(freeVariables(conjunctionOf(this.held)));
  }

  /** An atom that would range over everyone's objects, since nothing ties it to those in question. */
  private isAdrift({ formula }: Condition, bound: ReadonlySet<string>): boolean {
    const [names, { subjects }] = [freeVariables(formula), this];
    if (!subjects || formula.kind !== 'atom' || !names.length || (formula.oid && isGround(formula.oid)))
      return false;
    const isTied = names.some((name) => bound.has(name));
    return !isTied && !valuesIn(formula).some((value) => subjects.has(printTerm(value)));
  }

  /** In the written order, but an atom that is adrift lets one go first that may tie it. */
  private first(ready: readonly Condition[]): Condition | undefined {
    const [first] = ready;
    const isOpen = ({ formula }: Condition): boolean =>
      formula.kind === 'atom' && freeVariables(formula).length > 0;
    const bound = this.bound();
    if (!first || !this.isAdrift(first, bound)) return first;
    return ready.find((one) => isOpen(one) && !this.isAdrift(one, bound)) ?? first;
  }

  /** While all goes well, the steps grow, so that a long list takes few queries. */
  private next(streak: number): Condition[] {
    const stride = this.open.slice(0, this.stuck.size ? 0 : 2 ** (streak - 3));
    const bound = this.bound();
    const isPlain = (one: Condition): boolean => {
      if (one.formula.kind === 'aggregate' || this.isAdrift(one, bound)) return false;
      for (const name of freeVariables(one.formula)) bound.add(name);
      return true;
    };
    if (stride.length > 1 && stride.every(isPlain)) return stride;
    const free = this.open.filter((condition) => !this.stuck.has(condition));
    const chosen =
      this.first(free.filter((condition) => !this.isHeldUp(condition))) ??
      free.find(({ formula }) => formula.kind === 'aggregate');
    return chosen ? [chosen] : [];
  }

  private end(failed: Condition, isUnknown: boolean): Progress {
    const held = weigh(this.held);
    return { held: this.held, failed, isUnknown, weights: [held, held + weigh(this.open)] };
  }

  /** None can go first, so the rest stand or fall together. */
  private async endTogether(): Promise<Progress | undefined> {
    const verdict = await this.oracle.decide(conjunctionOf([...this.held, ...this.open]));
    if (verdict === 'yes') return undefined;
    return this.end({ formula: conjunctionOf(this.open), place: this.open[0].place }, verdict !== 'no');
  }

  async run(): Promise<Progress | undefined> {
    /** What to report if the parts of an atom cannot be asked alone, as where a rule needs all its inputs. */
    let whole: Progress | undefined;
    for (let streak = 0; this.open.length;) {
      const some = this.next(streak);
      if (!some.length) return whole ?? this.endTogether();
      const verdict = await this.oracle.decide(conjunctionOf([...this.held, ...some]));
      streak = verdict === 'yes' ? streak + 1 : 0;
      const [first] = some;
      if (verdict === 'yes') {
        const done = new Set(some);
        for (const one of some) this.held.push(one);
        this.open = this.open.filter((condition) => !done.has(condition));
        for (const other of this.stuck) if (shareVariables(first, other)) this.stuck.delete(other);
      } else if (some.length > 1) continue;
      else if (verdict !== 'no') {
        if (whole) return whole;
        if (this.oracle.isLate) return this.end(first, true);
        this.stuck.add(first);
      } else if (weightOf(first.formula) === 1 || !this.isTakenApart(first.formula))
        return this.end(first, false);
      else {
        whole = { ...this.end(first, false), held: [...this.held] };
        this.open = [...partsOf(first, this.namer), ...this.open.filter((other) => other !== first)];
      }
    }
    return whole;
  }
}

/**
 * `undefined` if all the conditions hold. `subjects` are the values that the question is about, as printed; without them,
 * the order is the written one. An atom that fails and `isTakenApart` is followed part by part.
 */
export function progressOf(
  formulas: readonly Formula[],
  subjects: ReadonlySet<string> | undefined,
  oracle: Oracle,
  isTakenApart: (formula: Formula) => boolean,
): Promise<Progress | undefined> {
  return new Walk(asConditions(formulas), subjects, oracle, isTakenApart).run();
}
