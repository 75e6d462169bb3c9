// Why a formula holds, for the goal of a `Naf` and for a near miss. Unlike `--explain`, this works on any engine, and
// stops after a few levels.
import { printFormula } from '../syntax/printer.js';
import { TOP, and, type Formula, type Term } from '../syntax/tree.js';
import { asConditions, instanceOf, partsOf, split, weightOf } from './conditions.js';
import { Namer } from './namer.js';
import type { Oracle, Values } from './oracle.js';
import { sift } from './sifting.js';
import { more, type Step } from './steps.js';
import { isGoal, type Goal, type Way, type Ways } from './ways.js';

/** More are sifted by one query first. */
const FEW_WAYS = 3;
const MOST_WAYS = 12;
const MOST_CONDITIONS = 12;

/** `a = a`, which is what an equation between variables comes to. */
export function isTrivial(formula: Formula): boolean {
  const side = (term: Term): string => printFormula({ ...formula, left: term, right: term } as Formula);
  return formula.kind === 'equal' && side(formula.left) === side(formula.right);
}

export class Support {
  /** How many more formulas may get reasons. */
  private room = 0;

  constructor(
    private readonly oracle: Oracle,
    private readonly ways: Ways,
  ) {}

  /** Instances that hold together and with `ties`, and that do not lean on what they are to support. */
  private async instances(
    formulas: readonly Formula[],
    path: readonly string[],
    ties: readonly Formula[] = [],
  ): Promise<Formula[] | undefined> {
    if (!formulas.length) return [];
    const conditions = asConditions(formulas);
    const under = (row: Values): Formula[] => conditions.map((one) => instanceOf(one, row, conditions));
    for (const row of (await this.oracle.list(and([...formulas, ...ties]))).rows) {
      const found = under(row);
      if (found.some((one) => path.includes(printFormula(one)))) continue;
      return (await this.oracle.decide(and(found))) === 'yes' ? found : undefined;
    }
    return undefined;
  }

  private async each(formulas: readonly Formula[], path: readonly string[]): Promise<Step[]> {
    const shown = formulas.filter((one) => !isTrivial(one));
    const steps: Step[] = [];
    for (const formula of shown.slice(0, MOST_CONDITIONS))
      steps.push(...(await this.stepsFor(formula, path)));
    return [...steps, ...more('conditions', shown.length - MOST_CONDITIONS)];
  }

  private async within(formula: Formula, path: readonly string[]): Promise<Step[] | undefined> {
    const found = await this.instances(split(formula, Namer.beside(formula)).formulas, path);
    return found && this.each(found, path);
  }

  private async source(goal: Goal, path: readonly string[]): Promise<Partial<Step> | undefined> {
    const facts = this.ways.byData(goal);
    if (facts[0]?.conditions.length === 0) return { by: 'fact', at: facts[0].at };
    const rules = this.ways.byRules(goal).filter(({ suffices }) => suffices);
    const ways = [...facts, ...rules.filter(({ at }) => !at.source.bundled)];
    if (rules.length && !ways.length) return { by: 'builtin' };
    const onward = [...path, printFormula(goal)];
    const whole = ({ conditions, stated }: Way): Formula => and([...conditions, ...stated]);
    const likely = ways.length > FEW_WAYS ? await sift(ways, whole, this.oracle) : ways;
    for (const way of likely.slice(0, MOST_WAYS)) {
      const found = await this.instances(way.conditions, onward, way.stated);
      if (found)
        return { by: way.by, at: way.at, because: this.room > 0 ? await this.each(found, onward) : [] };
    }
    return undefined;
  }

  private async stepsFor(formula: Formula, path: readonly string[]): Promise<Step[]> {
    const step: Step = { kind: 'holds', formula, because: [] };
    if (formula.kind === 'naf' || formula.kind === 'aggregate') return [{ ...step, by: formula.kind }];
    if (formula.kind === 'external' || (formula.kind === 'equal' && formula.right.kind === 'external'))
      return [{ ...step, by: 'builtin' }];
    this.room--;
    for (const branch of formula.kind === 'or' ? formula.formulas : []) {
      const steps = await this.within(branch, path);
      if (steps) return steps;
    }
    const source = isGoal(formula) ? await this.source(formula, path) : undefined;
    if (source || weightOf(formula) === 1 || this.room < 0) return [{ ...step, ...source }];
    const parts = partsOf({ formula, place: 0 }, Namer.beside(formula)).map((part) => part.formula);
    const found = await this.instances(parts, path);
    return found ? this.each(found, path) : [step];
  }

  /** One answer to the formula, with the reasons for up to `room` of its atoms. */
  async of(formula: Formula, room: number): Promise<Step[]> {
    this.room = room;
    return (await this.within(formula, [])) ?? [];
  }

  /** The fact or rule that gives a formula that holds, or else its one independent descriptor. */
  async origin(formula: Formula): Promise<Partial<Step> | undefined> {
    this.room = 0;
    if (!isGoal(formula)) return undefined;
    const isIndependent =
      formula.kind === 'atom' && formula.oid && formula.descriptors[0]?.dependent === false;
    const part = isIndependent && formula.descriptors.length === 1 ? { ...formula, op: TOP } : undefined;
    return (await this.source(formula, [])) ?? (part && this.source(part, []));
  }
}
