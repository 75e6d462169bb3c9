// The request-and-reply loop. The prover derives answers, and requests for what is not first-order: built-ins, Naf,
// aggregates and facts held back. The loop adds the replies as axioms and runs it again, until no request is new.
import type { Prover } from '../engines/prover.js';
import type { Setting } from '../logic/calls.js';
import type { FactIndex } from '../logic/indexes.js';
import { isGround, type Compound } from '../logic/terms.js';
import type { Findings } from '../results/findings.js';
import { UNDEFINED, type Ending, type Task } from '../results/outcome.js';
import type { Pattern, Problem, Site } from '../specialize/problem.js';
import { AggregateService } from './aggregate-service.js';
import { BuiltinService } from './builtin-service.js';
import { FactService } from './fact-service.js';
import { namesFor } from './listing.js';
import { floundering, replyTo, settledPatterns, trialOf, type NafRequest } from './negation.js';
import { Pace } from './pacing.js';
import type { ReplyMemory } from './reply-memory.js';
import { Runs, type Round } from './runs.js';
import { THRESHOLDS, type Thresholds } from './thresholds.js';
import { Workload } from './workload.js';

const ENTANGLED: Ending = {
  szs: 'GaveUp',
  reason:
    'an Aggregate may depend on its own result, by way of an equation or of an object that a rule creates',
};

interface RoundOptions {
  readonly setting: Setting;
  readonly memory?: ReplyMemory;
  readonly thresholds?: Thresholds;
}

export class Rounds {
  readonly workload: Workload;
  private readonly service: FactService;
  private readonly sites = new Map<string, Site>();
  private readonly builtins: BuiltinService;
  private readonly aggregates: AggregateService;
  private readonly runs: Runs;
  private readonly pace: Pace;
  private readonly remembering = new Map<Site, (reply: Compound) => void>();
  /** Naf requests that are not decided yet. */
  private open: NafRequest[] = [];

  constructor(
    private readonly problem: Problem,
    facts: FactIndex,
    prover: Prover,
    private readonly task: Task,
    findings: Findings,
    { setting, memory, thresholds = THRESHOLDS }: RoundOptions,
  ) {
    const isRequest = (symbol: string): boolean =>
      this.sites.has(symbol) || this.service.onDemand.has(symbol);
    this.runs = new Runs(problem, prover, task, findings, isRequest);
    this.pace = new Pace(task);
    this.builtins = new BuiltinService(setting, task.now, findings, this.pace);
    this.aggregates = new AggregateService(setting, this.runs.rows, findings, this.pace);
    const capacity = (thresholds.memory * task.memoryMb * 2 ** 20) / prover.adapter.bytesPerUnit;
    this.service = new FactService(problem, facts, capacity, thresholds);
    const { late } = this.service;
    for (const site of problem.sites) {
      this.sites.set(site.request, site);
      late.push(site.reply);
      if (site.kind !== 'builtin') late.push(site.request);
      if (site.kind === 'naf' && site.gate) late.push(site.gate);
    }
    this.workload = new Workload(problem, namesFor(prover, thresholds), late, this.runs.reads);
    for (const site of problem.sites) {
      if (!memory || site.kind !== 'builtin') continue;
      const [known, remember] = memory.open(site);
      this.workload.assert(known.map((atom) => ({ atom, kind: 'builtin', at: site.at })));
      this.remembering.set(site, remember);
    }
  }

  /** Replies to what can be answered at once, and returns the patterns that got a new axiom. */
  private async reply({ requests, units }: Round): Promise<Set<Pattern>> {
    const grown = new Set<Pattern>();
    for (const [symbol, atoms] of requests) {
      const site = this.sites.get(symbol);
      if (!site) {
        const pattern = this.service.onDemand.get(symbol)!;
        if (this.workload.assert(this.service.serve(pattern, atoms, units))) grown.add(pattern);
        continue;
      }
      for (const atom of atoms) {
        if (site.kind === 'naf') this.open.push({ site, atom });
        else if (site.kind === 'aggregate') this.aggregates.ask({ site, atom });
        else {
          const replies = await this.builtins.replies(site, atom);
          if (!this.workload.assert(replies.map((reply) => ({ atom: reply, kind: 'builtin', at: site.at }))))
            continue;
          grown.add(site.owner);
          for (const reply of replies.filter(isGround)) this.remembering.get(site)?.(reply);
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

  /** Replies to the open aggregates that `isWhole` picks. True if there were any. */
  private async sumUp(isWhole: Parameters<AggregateService['close']>[0]): Promise<boolean> {
    const replies = await this.aggregates.close(isWhole);
    this.workload.assert(replies ?? []);
    return replies !== undefined;
  }

  /**
   * When the open requests wait for each other, all are assumed to hold. What is not derived even then is false, as in
   * the alternating fixpoint of the well-founded semantics. `undefined` if that brings new requests, which a run without
   * assumptions may well decide.
   */
  private async overestimate(): Promise<Round | undefined> {
    const assumed = [...this.open];
    const counted = this.aggregates.open.length;
    for (;;) {
      const round = await this.runs.run(this.workload, this.open, assumed);
      if (typeof round.verdict === 'object') return round;
      const grown = await this.reply(round);
      // A run that assumes nothing may not derive them, and then would not try their goals.
      this.workload.suppose(this.open.slice(assumed.length).flatMap(trialOf));
      this.workload.suppose(this.aggregates.open.slice(counted).map(({ atom }) => atom));
      if (this.open.length > assumed.length || this.aggregates.open.length > counted) return undefined;
      if (round.verdict === 'saturated' && !grown.size) return round;
    }
  }

  private async load(): Promise<void> {
    for (const axiom of this.service.initial()) {
      this.workload.assert([axiom]);
      if (this.workload.axioms.size % 256 === 0 && this.pace.isDue) await this.pace.pause(true);
    }
  }

  /** Drops the open requests whose goals were derived. */
  private dropDefeated(): void {
    const isGated = this.open.some((request) => request.site.gate && this.runs.refutations.defeats(request));
    this.open = this.open.filter((request) => !this.runs.refutations.defeats(request));
    if (!isGated) return;
    // What a gate let in must not be carried over once it is shut.
    this.workload.restart();
    this.workload.suppose([...this.open.flatMap(trialOf), ...this.aggregates.open.map(({ atom }) => atom)]);
  }

  /**
   * Decides what it can when every open request seems to wait for another. The aggregates of the least rank wait for no
   * aggregate, and only the Nafs below them can be decided before them. `undefined` if that gets on.
   */
  private async untangle(): Promise<Ending | undefined> {
    const { aggregates } = this;
    const { refutations, rows } = this.runs;
    const rank = aggregates.open.reduce(
      (least, { site }) => Math.min(least, site.goal.rank ?? NaN),
      Infinity,
    );
    if (Number.isNaN(rank)) return ENTANGLED;
    const isBelow = ({ site }: NafRequest): boolean => (site.goal.rank ?? 0) <= rank;
    if (!this.open.some(isBelow))
      return (await this.sumUp(({ site }) => site.goal.rank === rank)) ? undefined : 'complete';
    const known = this.workload.axioms.size;
    const upper = await this.overestimate();
    if (!upper) return undefined;
    if (typeof upper.verdict === 'object') return upper.verdict;
    if (!upper.surplus && !aggregates.open.length) return 'complete';
    const isUnrefuted = (request: NafRequest): boolean =>
      isBelow(request) && !refutations.touches(request) && !upper.refutations.touches(request);
    if (this.grant(isUnrefuted) || this.workload.axioms.size > known) return undefined;
    if (await this.sumUp((one) => one.site.goal.rank === rank && !upper.rows.exceeds(rows, one)))
      return undefined;
    const unbound = this.open.find(({ atom }) => !isGround(atom));
    return unbound ? floundering(unbound) : UNDEFINED;
  }

  async solve(): Promise<Ending> {
    const { refutations } = this.runs;
    this.task.onPlan?.(this.service.expectedUnits);
    await this.load();
    for (;;) {
      const stated = new Set(this.open);
      const round = await this.runs.run(this.workload, this.open);
      if (round.enough) return 'enough';
      if (typeof round.verdict === 'object') return round.verdict;
      if (round.verdict === 'saturated') this.workload.commit();
      const grown = await this.reply(round);
      this.workload.suppose(
        this.open.filter((request) => request.site.gate && !stated.has(request)).flatMap(trialOf),
      );
      const [portioned, portion = []] = this.service.next(round.derived) ?? [];
      this.workload.assert(portion);
      if (portioned) grown.add(portioned);
      this.dropDefeated();
      if (round.verdict !== 'saturated') continue;
      const wasTried = (request: NafRequest): boolean => !request.site.gate || stated.has(request);
      const isSettled = settledPatterns(this.problem.patterns, [
        ...grown,
        ...[...this.open, ...this.aggregates.open].map(({ site }) => site.owner),
      ]);
      const granted = this.grant(
        (request) => wasTried(request) && isSettled(request.site.negated) && !refutations.touches(request),
      );
      const summed = await this.sumUp(({ site }) => isSettled(site.counted));
      if (granted || summed || grown.size || !this.open.every(wasTried)) continue;
      const ending = await this.untangle();
      if (ending) return ending;
    }
  }
}
