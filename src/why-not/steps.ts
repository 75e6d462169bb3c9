// The tree that why-not builds, before it is spelled for the user.
import type { WhyNot } from '../results/result.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Formula } from '../syntax/tree.js';

export interface Step extends Pick<WhyNot, 'kind' | 'count' | 'atLeast'> {
  readonly formula?: Formula;
  by?: WhyNot['by'];
  readonly at?: Position;
  readonly because: Step[];
}

export function positionOf(formula: Formula): Position | undefined {
  return 'at' in formula
    ? formula.at
    : 'formulas' in formula
      ? formula.formulas.map(positionOf).find(Boolean)
      : undefined;
}

/** The count of what is left out, if anything is. */
export function more(by: WhyNot['by'], count: number, isExact = true): Step[] {
  return count > 0 ? [{ kind: 'more', by, count, ...(!isExact && { atLeast: true }), because: [] }] : [];
}
