// The lists of conditions that why-not walks along: of a query, a branch or a rule.
import { printTerm } from '../syntax/printer.js';
import { exists, type Aggregate, type Formula } from '../syntax/tree.js';
import { freeVariables } from '../syntax/walk.js';
import { conjunctionOf, split, valuesIn } from './conditions.js';
import { Namer } from './namer.js';
import type { Progress } from './progress.js';
import { positionOf, type Step } from './steps.js';
import type { Way } from './ways.js';

/** One way to make a formula true. */
export interface Route extends Pick<Step, 'by' | 'at'> {
  readonly conditions: readonly Formula[];
}

export function routeOf(formula: Formula, by: Step['by']): Route {
  return {
    by,
    at: by === 'branch' ? positionOf(formula) : undefined,
    conditions: split(formula, Namer.beside(formula)).formulas,
  };
}

export function subjectsOf(formulas: readonly Formula[]): Set<string> {
  return new Set(formulas.flatMap(valuesIn).map((value) => printTerm(value)));
}

/** A rule that creates the object is not the whole way, if the goal asks more of that object. */
export function wholeRoute({ by, at, conditions, stated, rest }: Way): Route {
  return { by, at, conditions: rest.length ? [...conditions, ...stated, ...rest] : conditions };
}

/** An aggregate ranges over the groups that have a row, so that is a condition before it. */
export function withRows(conditions: readonly Formula[]): Formula[] {
  const namer = Namer.beside(...conditions);
  const rowOf = ({ variables, formula }: Aggregate): readonly Formula[] =>
    split(exists(variables, formula), namer, variables).formulas;
  return conditions.flatMap((one) => (one.kind === 'aggregate' ? [...rowOf(one), one] : [one]));
}

/** Whether the aggregate that fails has a group that no condition gave a value. */
export function lacksGroup({ held, failed: { formula } }: Progress): boolean {
  if (formula.kind !== 'aggregate') return false;
  const bound = [...formula.variables, '', ...freeVariables(conjunctionOf(held))];
  return freeVariables(formula.formula).some((name) => !bound.includes(name));
}
