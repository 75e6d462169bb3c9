// One round's prover run. It sorts what is derived into answers, requests, refutations of Naf goals and rows of
// aggregates, and stops a run that may never end.
import { failure } from '../engines/engine.js';
import type { Prover } from '../engines/prover.js';
import type { Verdict } from '../engines/szs.js';
import { STEP, isGenerated, type Rule } from '../logic/clauses.js';
import { compound, isGround, key, type Compound } from '../logic/terms.js';
import type { Findings } from '../results/findings.js';
import type { Task } from '../results/outcome.js';
import {
  answerSource,
  fill,
  type AggregateSite,
  type AnswerSource,
  type Pattern,
  type Problem,
} from '../specialize/problem.js';
import { append, groupBy } from '../syntax/collections.js';
import type { Position } from '../syntax/diagnostics.js';
import { Rows } from './aggregate-service.js';
import { authors } from './authors.js';
import { listUnits } from './listing.js';
import { Refutations, replyTo, type NafRequest } from './negation.js';
import type { Workload } from './workload.js';

/** A run that may never end is stopped after this many milliseconds to get its replies; then after twice as many. */
const FIRST_SLICE = 2000;

/** The least time that a run goes on after it has found a Naf goal that may have endless answers. */
const GRACE = 50;

export interface Round {
  readonly verdict: Verdict;
  /** The requests and demands not seen before, by predicate. */
  readonly requests: Map<string, Compound[]>;
  readonly refutations: Refutations;
  readonly rows: Rows;
  /** How many units it held, and how many of them it derived. */
  readonly units: number;
  readonly derived: number;
  /** The run derived an answer that is not among the findings. */
  readonly surplus: boolean;
  readonly enough: boolean;
}

export class Runs {
  /** Both from the runs that assumed nothing. */
  readonly refutations = new Refutations();
  readonly rows = new Rows();
  private readonly refuting = new Set<string>();
  /** By the predicate of their rows. */
  private readonly counting = new Map<string, AggregateSite>();
  private readonly authors: ReadonlyMap<string, Position>;
  /** The patterns that can show two terms to be one created object. */
  private readonly steps = new Map<string, Pattern>();
  private readonly seen = new Set<string>();
  private readonly source: AnswerSource;
  private slice: number;

  constructor(
    private readonly problem: Problem,
    private readonly prover: Prover,
    private readonly task: Task,
    private readonly findings: Findings,
    private readonly isRequest: (symbol: string) => boolean,
  ) {
    this.slice = problem.patterns.some(({ endless }) => endless) ? FIRST_SLICE : Infinity;
    this.authors = authors(problem);
    this.source = answerSource(problem);
    for (const site of problem.sites) {
      if (site.kind === 'aggregate') this.counting.set(site.row.symbol, site);
      if (site.kind === 'naf') this.refuting.add(site.refutation);
    }
    for (const pattern of problem.patterns) {
      const isObjectStep = ({ head: { symbol, args } }: Rule): boolean =>
        symbol === STEP && typeof args[0] === 'object' && isGenerated(args[0].symbol);
      if ([...pattern.rules].some(isObjectStep)) this.steps.set(pattern.symbol, pattern);
    }
  }

  readonly reads = (symbol: string): boolean =>
    symbol === this.source.symbol ||
    this.isRequest(symbol) ||
    this.refuting.has(symbol) ||
    this.counting.has(symbol) ||
    this.steps.has(symbol);

  /** With `assumed` replies, the run's answers are only possible ones, and are not recorded. */
  async run(
    workload: Workload,
    open: readonly NafRequest[],
    assumed?: readonly NafRequest[],
  ): Promise<Round> {
    const { answer } = this.problem;
    const closed = !answer.holes.length && !assumed;
    const listing = workload.begin((assumed ?? []).map(replyTo));
    const round = {
      requests: new Map<string, Compound[]>(),
      refutations: assumed ? new Refutations() : this.refutations,
      rows: assumed ? new Rows() : this.rows,
      units: 0,
      derived: 0,
      surplus: false,
      enough: false,
    };
    // The last saturation stands.
    if (!listing) return { ...round, verdict: 'saturated' };
    const conjecture = closed ? answer.symbol : undefined;
    const start = performance.now();
    const gated = groupBy(assumed ? [] : open.filter(({ site }) => site.gate), ({ site, atom }) =>
      key(compound(site.refutation, atom.args)),
    );
    let found = Infinity;
    const verdict = await listUnits(this.prover, { ...listing, conjecture }, workload.names, this.task, {
      wants: (symbol, written) => {
        workload.record(symbol, written);
        const author = this.authors.get(symbol.slice(symbol.indexOf('_') + 1));
        this.findings.effort.add(author);
        round.units++;
        if (author) round.derived++;
        if (round.requests.size && performance.now() > start + this.slice) return 'stop';
        if (found < Infinity && performance.now() > found + Math.max(GRACE, found - start)) return 'stop';
        return this.reads(symbol);
      },
      onAtom: (atom, written) => {
        if (atom.symbol === this.source.symbol) {
          const row = compound(
            answer.symbol,
            this.source.places.map((place) => atom.args[place]),
          );
          if (assumed) round.surplus ||= !this.findings.covers(row);
          else round.enough = this.findings.add(row);
        } else if (this.refuting.has(atom.symbol)) {
          round.refutations.add(atom);
          const ends = (): boolean =>
            gated.has(key(atom)) ||
            (!isGround(atom) && [...gated.values()].flat().some((one) => round.refutations.defeats(one)));
          if (found === Infinity && gated.size && ends()) found = performance.now();
        } else if (this.counting.has(atom.symbol)) round.rows.add(this.counting.get(atom.symbol)!, atom);
        else if (this.steps.has(atom.symbol)) {
          const [from, to] = fill(this.steps.get(atom.symbol)!, atom.args).args;
          if (!assumed) this.findings.objects.identify(from, to);
        } else if (!this.seen.has(written)) {
          this.seen.add(written);
          append(round.requests, atom.symbol, atom);
        }
        return round.enough;
      },
    });
    if (verdict === 'stopped' && found === Infinity) this.slice *= 2;
    if (verdict !== 'proved') return { ...round, verdict };
    if (!closed)
      return {
        ...round,
        verdict: failure(this.prover.adapter.title, 'it claims a proof of a problem that has no conjecture'),
      };
    return { ...round, verdict, enough: this.findings.add(compound(answer.symbol, [])) };
  }
}
