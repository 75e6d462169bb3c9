// Decides whether statements have a model. Searches for a proof and for a model run side by side, and the first to
// establish something wins.
import { setTimeout as delay } from 'node:timers/promises';
import { eitherSignal, type Budget, type Inconclusive } from '../engines/engine.js';
import type { Purpose, Search, Searcher } from '../engines/searcher.js';
import { Calls } from '../first-order/calls.js';
import { constantsIn } from '../first-order/laws.js';
import { hasBuiltins, problemOf, type Problem, type Selection } from '../first-order/problems.js';
import type { Statement } from '../first-order/sentences.js';
import { Realization } from '../models/realization.js';
import { namer } from '../targets/tptp-sentences.js';
import { EMPTY, UNCHECKED, findCountermodel, simplified } from './countermodels.js';

export interface Proved {
  readonly kind: 'proved';
  readonly by: Searcher;
  readonly search: Search;
  /** What the proof rests on, if the prover told. */
  readonly used?: readonly Statement[];
  readonly derivation?: string;
}

export type Decision =
  | Proved
  | {
      readonly kind: 'refuted';
      readonly by: Searcher;
      readonly search?: Search;
      readonly model?: Realization;
    }
  | ({ readonly kind: 'open'; readonly by: Searcher; readonly search?: Search } & Inconclusive);

/** What is worth a little more time, once the result is known. */
export interface Wishes {
  readonly model?: boolean;
  readonly derivation?: boolean;
}

/** In milliseconds. Most problems end before a third search would start. */
const STAGGER = 150;
const GRACE = 3000;

interface Job {
  readonly by: Searcher;
  readonly purpose: Purpose;
  readonly logic: Problem['logic'];
}

/** The likeliest to decide come first, a proof search and a model search in turn. */
function jobsFor(searchers: readonly Searcher[], computes: boolean): Job[] {
  const jobs = (purpose: Purpose, logic: Problem['logic'], can: (one: Searcher) => boolean): Job[] =>
    searchers.filter(can).map((by) => ({ by, purpose, logic }));
  const isSmt = ({ name }: Searcher): boolean => name === 'cvc5';
  const plain = jobs('proof', 'plain', (one) => !isSmt(one) || !computes);
  const finders = jobs('model', 'plain', (one) => one.findsModels && !(computes && isSmt(one)));
  const proofs = computes
    ? [...jobs('proof', 'arithmetic', (one) => one.hasArithmetic).reverse(), ...plain]
    : plain;
  const models = computes ? [...jobs('model', 'arithmetic', isSmt), ...finders] : finders;
  return [...proofs.slice(0, 1), ...models.slice(0, 1), ...proofs.slice(1), ...models.slice(1)];
}

/** A prover cites the law that two literals differ, and not the statements in which they were written. */
function usedBy({ problem }: Search, premises: ReadonlySet<string> | undefined): Statement[] | undefined {
  if (!premises || [...premises].some((name) => !problem.has(name))) return undefined;
  const isLaw = ({ topic }: Statement): boolean => topic === 'literals';
  const cited = new Set([...premises].map((name) => problem.get(name)!));
  const met = new Set(constantsIn([...cited].filter((one) => !isLaw(one))));
  const unmet = new Set(constantsIn([...cited].filter(isLaw)).filter((one) => !met.has(one)));
  return [...problem.values()].filter(
    (one) =>
      cited.has(one) || (one.topic === 'room' && constantsIn([one]).some((literal) => unmet.has(literal))),
  );
}

class Contest {
  private readonly calls = new Calls();
  private readonly problems = new Map<string, Promise<Problem>>();
  readonly computes: boolean;

  constructor(
    private readonly selection: Selection,
    private readonly wishes: Wishes,
  ) {
    this.computes = hasBuiltins(selection.statements);
  }

  private problem(logic: Problem['logic']): Promise<Problem> {
    if (!this.problems.has(logic))
      this.problems.set(logic, problemOf(this.selection.statements, logic, 'proof', this.calls));
    return this.problems.get(logic)!;
  }

  async run({ by, purpose, logic }: Job, budget: Budget): Promise<Decision> {
    const open = ({ szs, reason }: Inconclusive, search?: Search): Decision => ({
      kind: 'open',
      by,
      search,
      szs,
      reason,
    });
    if (this.computes && purpose === 'model') {
      const found = await findCountermodel(this.selection, by, logic, this.calls, budget);
      return found instanceof Realization ? { kind: 'refuted', by, model: found } : open(found);
    }
    const problem = await this.problem(logic);
    const search = { problem: namer()(problem.statements), logic: problem.logic, purpose };
    const found = await by.run(search, budget);
    if (found.kind === 'proved')
      return {
        kind: 'proved',
        by,
        search,
        used: usedBy(search, found.premises),
        derivation: found.derivation,
      };
    // Any prover that reads FOF will do as a command, so one that knows no TFF has not failed.
    if (found.kind === 'open')
      return open(by.name === 'command' && search.logic !== 'plain' ? UNCHECKED : found, search);
    if (this.computes) return open(UNCHECKED, search);
    const model = this.wishes.model && purpose === 'model' ? (found.model() ?? EMPTY) : undefined;
    return { kind: 'refuted', by, search, model: model && (await simplified(problem, model, this.calls)) };
  }

  /** Whether a job that still runs could add what the decision lacks. */
  mayImprove(decision: Decision, { by, purpose }: Job): boolean {
    if (decision.kind !== 'proved')
      return (
        decision.kind === 'open' || (this.wishes.model === true && !decision.model && purpose === 'model')
      );
    return (
      purpose === 'proof' &&
      by.name !== 'cvc5' &&
      (!decision.used || (this.wishes.derivation === true && !decision.derivation))
    );
  }
}

/** Of the reasons why nothing was decided, a failure matters most, and then a search that more time might end. */
function merit(decision: Decision): number {
  if (decision.kind === 'open')
    return { Error: 3, Timeout: 2, ResourceOut: 1, GaveUp: 0, ContradictoryAxioms: 0 }[decision.szs];
  return decision.kind === 'refuted'
    ? 4 + Number(!!decision.model)
    : 4 + Number(!!decision.used) + Number(!!decision.derivation) / 2;
}

export async function decide(
  selection: Selection,
  searchers: readonly Searcher[],
  budget: Budget,
  wishes: Wishes = {},
): Promise<Decision> {
  budget.signal?.throwIfAborted();
  const contest = new Contest(selection, wishes);
  const running = new Set(jobsFor(searchers, contest.computes));
  const finish = new AbortController();
  const signal = eitherSignal(budget.signal, finish.signal);
  let best: Decision | undefined;
  let grace: NodeJS.Timeout | undefined;
  const run = async (job: Job, place: number): Promise<void> => {
    try {
      if (place > 1) await delay((place - 1) * STAGGER, undefined, { signal });
      const decision = await contest.run(job, { ...budget, signal });
      if (signal.aborted) return;
      if (best && best.kind !== 'open' && decision.kind !== 'open' && decision.kind !== best.kind) {
        best = {
          kind: 'open',
          by: job.by,
          szs: 'Error',
          reason: `${best.by.title} and ${job.by.title} contradict each other`,
        };
        return finish.abort();
      }
      if (!best || merit(decision) > merit(best)) best = decision;
      running.delete(job);
      if (![...running].some((other) => contest.mayImprove(best!, other))) finish.abort();
      else if (best.kind !== 'open') grace ??= setTimeout(() => finish.abort(), GRACE);
    } catch (error) {
      if (signal.aborted) return;
      finish.abort();
      throw error;
    }
  };
  const ended = await Promise.allSettled([...running].map(run));
  clearTimeout(grace);
  budget.signal?.throwIfAborted();
  for (const one of ended) if (one.status === 'rejected') throw one.reason;
  return best!;
}
