// The request-and-reply loop. The prover derives answers, and requests for what is not first-order: built-ins, Naf,
// and facts held back. The bridge adds the replies as axioms and runs it again, until no request is new.
import { failure, type Prover, type Verdict } from '../engines/prover.js';
import type { FactIndex } from '../logic/indexes.js';
import type { Pattern, Problem, Site } from '../specialize/problem.js';
import { compound, isGround, type Compound } from '../logic/terms.js';
import { append } from '../syntax/collections.js';
import { writeConjecture, writeUnit } from '../targets/tptp-specialized.js';
import { evaluate } from './builtin-service.js';
import { FactService } from './fact-service.js';
import { listUnits } from './listing.js';
import { Refutations, floundering, replyTo, settledSites, type NafRequest } from './negation.js';
import { UNDEFINED, type Ending, type Findings, type Task } from '../results/outcome.js';
import { Workload } from './workload.js';

/** A run that may never end is stopped after this many milliseconds to get its replies; then after twice as many. */
const FIRST_SLICE = 2000;

interface Round {
  readonly verdict: Verdict;
  /** The requests and demands not seen before, by predicate. */
  readonly requests: Map<string, Compound[]>;
  readonly refutations: Refutations;
  /** The run derived an answer that is not among the findings. */
  readonly surplus: boolean;
  readonly enough: boolean;
}

export class Rounds {
  readonly workload: Workload;
  private readonly service: FactService;
  private readonly sites = new Map<string, Site>();
  private readonly refutations = new Set<string>();
  private readonly seen = new Set<string>();
  private slice = FIRST_SLICE;
  /** Naf requests that are not decided yet. */
  private open: NafRequest[] = [];

  constructor(
    private readonly problem: Problem,
    facts: FactIndex,
    private readonly prover: Prover,
    private readonly task: Task,
    private readonly findings: Findings,
  ) {
    this.service = new FactService(problem, facts);
    for (const site of problem.sites) {
      this.sites.set(site.request, site);
      if (site.kind === 'naf') this.refutations.add(site.refutation);
    }
    this.workload = new Workload(problem, new Set(this.service.onDemand.keys()));
    this.workload.assert(this.service.initial());
  }

  /** With `assumed` replies, the run's answers are only possible ones, and are not recorded. */
  private async run(assumed?: readonly NafRequest[]): Promise<Round> {
    const { answer } = this.problem;
    const closed = !answer.holes.length && !assumed;
    // Open requests are stated again, since one that an assuming run made would not be derived, nor its goal tried.
    const extra = [...this.open.map(({ atom }) => atom), ...(assumed ?? []).map(replyTo)];
    const text =
      extra.map((atom) => writeUnit(atom, this.workload.names)).join('') +
      this.workload.begin() +
      (closed ? writeConjecture(this.problem) : '');
    const round = {
      requests: new Map<string, Compound[]>(),
      refutations: new Refutations(),
      surplus: false,
      enough: false,
    };
    const until = performance.now() + this.slice;
    const verdict = await listUnits(this.prover, text, this.workload.names, this.task, {
      wants: (symbol, written) => {
        this.workload.record(symbol, written);
        if (round.requests.size && performance.now() > until) return 'stop';
        return (
          symbol === answer.symbol ||
          this.sites.has(symbol) ||
          this.service.onDemand.has(symbol) ||
          this.refutations.has(symbol)
        );
      },
      onAtom: (atom, written) => {
        if (atom.symbol === answer.symbol) {
          if (assumed) round.surplus ||= !this.findings.covers(atom);
          else round.enough = this.findings.add(atom);
        } else if (this.refutations.has(atom.symbol)) round.refutations.add(atom);
        else if (!this.seen.has(written)) {
          this.seen.add(written);
          append(round.requests, atom.symbol, atom);
        }
        return round.enough;
      },
    });
    if (verdict === 'stopped') this.slice *= 2;
    if (verdict !== 'proved') return { ...round, verdict };
    if (!closed)
      return {
        ...round,
        verdict: failure(this.prover, 'it claims a proof of a problem that has no conjecture'),
      };
    return { ...round, verdict, enough: this.findings.add(compound(answer.symbol, [])) };
  }

  /** Replies to what can be answered at once, and returns the patterns that got a new axiom. */
  private async reply({ requests }: Round): Promise<Set<Pattern>> {
    const grown = new Set<Pattern>();
    for (const [symbol, atoms] of requests) {
      const site = this.sites.get(symbol);
      if (!site) {
        const pattern = this.service.onDemand.get(symbol)!;
        if (this.workload.assert(this.service.serve(pattern, atoms))) grown.add(pattern);
        continue;
      }
      for (const atom of atoms) {
        if (site.kind === 'naf') this.open.push({ site, atom });
        else {
          const reply = await evaluate(site, atom, this.task.now, this.findings);
          if (reply && this.workload.assert([{ atom: reply, kind: 'builtin', at: site.at }]))
            grown.add(site.owner);
        }
      }
    }
    return grown;
  }

  /** Grants the open requests that `holds` picks. True if there were any. */
  private grant(holds: (request: NafRequest) => boolean): boolean {
    const granted = new Set(this.open.filter(holds));
    this.open = this.open.filter((request) => !granted.has(request));
    this.workload.assert(
      [...granted].map((request) => ({ atom: replyTo(request), kind: 'naf', at: request.site.at })),
    );
    return granted.size > 0;
  }

  /**
   * When the open requests wait for each other, all are assumed to hold. What is not derived even then is false, as in
   * the alternating fixpoint of the well-founded semantics.
   */
  private async overestimate(): Promise<Round> {
    for (;;) {
      const assumed = [...this.open];
      const round = await this.run(assumed);
      if (typeof round.verdict === 'object') return round;
      const grown = await this.reply(round);
      if (round.verdict === 'saturated' && !grown.size && this.open.length === assumed.length) return round;
    }
  }

  async solve(): Promise<Ending> {
    for (;;) {
      const round = await this.run();
      if (round.enough) return 'enough';
      if (typeof round.verdict === 'object') return round.verdict;
      const grown = await this.reply(round);
      if (round.verdict !== 'saturated') continue;
      const { refutations } = round;
      this.open = this.open.filter((request) => !refutations.defeats(request));
      const isSettled = settledSites(this.problem.patterns, [
        ...grown,
        ...this.open.map(({ site }) => site.owner),
      ]);
      const granted = this.grant((request) => isSettled(request.site) && !refutations.touches(request));
      if (granted || grown.size) {
        this.workload.narrow(this.open.map(({ site }) => site.request));
        continue;
      }
      if (!this.open.length) return 'complete';
      const known = this.workload.axioms.size;
      const upper = await this.overestimate();
      if (typeof upper.verdict === 'object') return upper.verdict;
      if (!upper.surplus) return 'complete';
      if (this.grant((request) => !upper.refutations.touches(request)) || this.workload.axioms.size > known)
        continue;
      const unbound = this.open.find(({ atom }) => !isGround(atom));
      return unbound ? floundering(unbound) : UNDEFINED;
    }
  }
}
