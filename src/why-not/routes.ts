// The lists of conditions that why-not walks along: of a query, a branch or a rule.
import type { Position } from '../syntax/diagnostics.js';
import { printTerm } from '../syntax/printer.js';
import type { Formula } from '../syntax/tree.js';
import { split, valuesIn } from './conditions.js';
import { Namer } from './namer.js';
import { positionOf, type Step } from './steps.js';
import type { Way } from './ways.js';

/** One way to make a formula true. */
export interface Route extends Pick<Step, 'by' | 'at'> {
  readonly conditions: readonly Formula[];
  /** The places of those that stand for the row of an aggregate. */
  readonly rows?: ReadonlySet<Position | undefined>;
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

/** An aggregate that is `ranging` has only the groups with a row, so that is a condition before it. */
export function withRows(route: Route, ranging: ReadonlySet<Position>): Route {
  const namer = Namer.beside(...route.conditions);
  const rows = new Set<Position | undefined>();
  const conditions = route.conditions.flatMap((one) => {
    if (one.kind !== 'aggregate' || !ranging.has(one.at)) return [one];
    const { formulas } = split(one.formula, namer);
    for (const formula of formulas) rows.add(positionOf(formula));
    return [...formulas, one];
  });
  return { ...route, conditions, rows };
}
