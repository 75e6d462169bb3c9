// Why a formula holds, for the goal of a `Naf` and for a near miss. Unlike `--explain`, this works on any engine, and
// stops after a few levels.
import { printFormula } from '../syntax/printer.js';
import { TOP, and, type Formula, type Term } from '../syntax/tree.js';
import { mapTerms } from '../syntax/walk.js';
import { asConditions, instanceOf, partsOf, split, weightOf } from './conditions.js';
import { Namer } from './namer.js';
import type { Oracle, Values } from './oracle.js';
import { furthest } from './progress.js';
import { more, type Step } from './steps.js';
import { isGoal, type Goal, type Ways } from './ways.js';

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
    private readonly isCreated: (term: Term) => boolean,
  ) {}

  /** Instances that hold together, and that do not lean on what they are to support. */
  private async instances(
    formulas: readonly Formula[],
    path: readonly string[],
  ): Promise<Formula[] | undefined> {
    if (!formulas.length) return [];
    const conditions = asConditions(formulas);
    const under = (row: Values): Formula[] => conditions.map((one) => instanceOf(one, row, conditions));
    for (const row of (await this.oracle.list(and(formulas))).rows) {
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

  /** Which clause created an object does not show, so any that creates one alike will do. */
  private opened(goal: Goal): Goal {
    const namer = Namer.beside(goal);
    return mapTerms(goal, (term) => (this.isCreated(term) ? namer.variable('object') : term));
  }

  private async source(goal: Goal, path: readonly string[]): Promise<Partial<Step> | undefined> {
    const open = this.opened(goal);
    const fact = this.ways.byData(open);
    if (fact) return { by: 'fact', at: fact.at };
    const ways = this.ways.byRules(open).filter(({ suffices }) => suffices);
    if (ways.some(({ at }) => at.source.bundled)) return { by: 'builtin' };
    const onward = [...path, printFormula(goal)];
    // One more condition that holds keeps a whole list in the running.
    const lists = ways.map((way) => ({ way, conditions: [...way.conditions, and([])] }));
    for (const { way } of await furthest(lists, MOST_WAYS, this.oracle)) {
      const found = await this.instances(way.conditions, onward);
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
