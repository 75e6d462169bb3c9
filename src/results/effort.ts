// Where an engine's work goes, for the progress line and for the message after a time-out.
import { where, type Position } from '../syntax/diagnostics.js';

export class Effort {
  private readonly amounts = new Map<Position, number>();

  /** `query` is the place of the query's own rule. */
  constructor(private readonly query: Position) {}

  /** Counts one unit derived by the rule at this place, or one sample of time spent in it. */
  add(at: Position | undefined): void {
    if (at) this.amounts.set(at, (this.amounts.get(at) ?? 0) + 1);
  }

  /** In words. `undefined` before any work was seen. */
  get busiest(): string | undefined {
    const byLine = new Map<string, number>();
    for (const [at, amount] of this.amounts) {
      const isQuery = at.source === this.query.source && at.offset === this.query.offset;
      const place = isQuery ? "the query's own goals" : `the rule at ${where(at)}`;
      byLine.set(place, (byLine.get(place) ?? 0) + amount);
    }
    return [...byLine].sort(([, a], [, b]) => b - a)[0]?.[0];
  }
}
