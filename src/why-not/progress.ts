// How far a list of conditions gets: the longest start of it that has an answer, and the condition that ends that.
// The engine joins the conditions; this only chooses which to add next.
import { and, exists, variable, type Formula } from '../syntax/tree.js';
import { numeral } from '../syntax/constants.js';
import { freeVariables } from '../syntax/walk.js';
import { asConditions, conjunctionOf, partsOf, weightOf, type Condition } from './conditions.js';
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

  /** While all goes well, the steps grow, so that a long list takes few queries. */
  private next(streak: number): Condition[] {
    const stride = this.open.slice(0, this.stuck.size ? 0 : streak >> 1);
    if (stride.length > 1 && stride.every(({ formula }) => formula.kind !== 'aggregate')) return stride;
    const free = this.open.filter((condition) => !this.stuck.has(condition));
    const chosen =
      free.find((condition) => !this.isHeldUp(condition)) ??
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
        this.held.push(...some);
        this.open = this.open.filter((condition) => !some.includes(condition));
        for (const other of this.stuck) if (shareVariables(first, other)) this.stuck.delete(other);
      } else if (some.length > 1) continue;
      else if (verdict !== 'no') {
        if (whole) return whole;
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

/** `undefined` if all the conditions hold. An atom that fails and `isTakenApart` is followed part by part. */
export function progressOf(
  formulas: readonly Formula[],
  oracle: Oracle,
  isTakenApart: (formula: Formula) => boolean,
): Promise<Progress | undefined> {
  return new Walk(asConditions(formulas), oracle, isTakenApart).run();
}

/**
 * The few among many lists of conditions that get furthest. One query for each depth asks all that are still in the
 * running, and those that drop out last come first.
 */
export async function furthest<T extends { readonly conditions: readonly Formula[] }>(
  all: readonly T[],
  most: number,
  oracle: Oracle,
): Promise<T[]> {
  if (all.length <= most) return [...all];
  const namer = Namer.beside(...all.flatMap(({ conditions }) => conditions));
  const tag = namer.fresh('way');
  const lists = all.map(({ conditions }) =>
    asConditions(conditions).flatMap((one) => partsOf(one, namer.copy())),
  );
  const branch = (index: number, depth: number): Formula => {
    const start = conjunctionOf(lists[index].slice(0, depth));
    const at = { source: { name: '', text: '' }, offset: 0 };
    const marked: Formula = { kind: 'equal', left: variable(tag), right: numeral(String(index)), at };
    return and([exists(freeVariables(start), start), marked]);
  };
  let ranking = [...all.keys()];
  for (let [depth, running] = [1, ranking]; running.length > most; depth++) {
    const formulas = running
      .filter((index) => lists[index].length > depth)
      .map((index) => branch(index, depth));
    const { rows } = await oracle.list({ kind: 'or', formulas });
    const passed = new Set(rows.map((row) => Number((row.get(tag) as { value: string }).value)));
    running = running.filter((index) => passed.has(index));
    ranking = [...running, ...ranking.filter((index) => !passed.has(index))];
  }
  return ranking.slice(0, most).map((index) => all[index]);
}
