// Replies to the requests of aggregates. The prover lists the rows of each, and once no more can follow, they are
// grouped and summed up here.
import { evaluateCall, refuseAliases, type Setting } from '../logic/calls.js';
import { compound, instantiate, isGround, key, match, type Compound, type Term } from '../logic/terms.js';
import type { Findings } from '../results/findings.js';
import { endlessRows, unboundInput } from '../results/outcome.js';
import type { AggregateSite, Axiom } from '../specialize/problem.js';
import { groupBy } from '../syntax/collections.js';
import type { Pace } from './pacing.js';

export interface AggregateRequest {
  readonly site: AggregateSite;
  readonly atom: Compound;
}

/** The rows that runs derived, by the requests that they answer. */
export class Rows {
  private readonly byRequest = new Map<string, Map<string, Compound>>();

  add(site: AggregateSite, row: Compound): void {
    const request = key(compound(site.request, row.args.slice(0, site.asked.args.length)));
    const rows = this.byRequest.get(request) ?? new Map<string, Compound>();
    this.byRequest.set(request, rows.set(key(row), row));
  }

  of({ atom }: AggregateRequest): Compound[] {
    return [...(this.byRequest.get(key(atom))?.values() ?? [])];
  }

  /** Whether these have a row for the request that the `others` lack. */
  exceeds(others: Rows, request: AggregateRequest): boolean {
    const known = others.byRequest.get(key(request.atom));
    return this.of(request).some((row) => !known?.has(key(row)));
  }
}

export class AggregateService {
  open: AggregateRequest[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly rows: Rows,
    private readonly findings: Findings,
    private readonly pace: Pace,
  ) {}

  ask(request: AggregateRequest): void {
    if (!isGround(request.atom)) throw unboundInput(request.site.at, 'an Aggregate');
    this.open.push(request);
  }

  private async replies(request: AggregateRequest): Promise<Axiom[]> {
    const { goal, row, reply, at } = request.site;
    const rows = this.rows.of(request);
    if (!rows.every(isGround)) throw endlessRows(at);
    const values = rows.map((one) => match(row, one)!);
    const parts = (terms: readonly Term[], one: (typeof values)[number]): Compound =>
      instantiate(compound('', terms), one);
    for (const { args } of rows)
      refuseAliases(args.slice(request.atom.args.length), this.setting, 'an Aggregate');
    const groups = [...groupBy(values, (one) => key(parts(goal.keys, one))).values()];
    if (!rows.length && !goal.keys.length && goal.allowsNone) groups.push([]);
    const axioms: Axiom[] = [];
    for (const group of groups) {
      if (this.pace.isDue) await this.pace.pause();
      const column = group.map((one) => (goal.value === undefined ? '1' : parts([goal.value], one).args[0]));
      const [result] = (await evaluateCall(goal, column, this.setting)) ?? [];
      if (!result) {
        this.findings.outsideDomain(compound('', column), at, goal);
        continue;
      }
      refuseAliases(result, this.setting, 'an Aggregate');
      const keys = group.length ? parts(goal.keys, group[0]).args : [];
      const atom = compound(reply, [...request.atom.args, ...keys, ...result]);
      axioms.push({
        atom,
        kind: 'aggregate',
        at,
        rows: group.map((one) => instantiate(goal.atom, one)),
        request: request.atom,
      });
    }
    return axioms;
  }

  /** Closes the open requests whose rows are all known, and gives their replies. `undefined` if there are none. */
  async close(isWhole: (request: AggregateRequest) => boolean): Promise<Axiom[] | undefined> {
    const closed = new Set(this.open.filter(isWhole));
    if (!closed.size) return undefined;
    this.open = this.open.filter((request) => !closed.has(request));
    const axioms: Axiom[][] = [];
    for (const request of closed) axioms.push(await this.replies(request));
    return axioms.flat();
  }
}
