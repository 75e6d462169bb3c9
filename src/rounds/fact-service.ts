// Gives the prover the facts that it needs. A few are given at the start. Many are served from the index on demand,
// so that the prover sees only those that it asks for.
import type { FactIndex } from '../logic/indexes.js';
import { fill, fold, type Pattern, type Problem } from '../specialize/problem.js';
import type { Compound } from '../logic/terms.js';
import type { Axiom } from '../targets/tptp-specialized.js';

/** Up to this many facts in all cost less than one more prover run. */
const AT_ONCE = 2000;
/** A pattern with no more facts than this is never worth a run. */
const FEW = 100;
/** After this many runs that asked for a pattern's facts, a recursion is walking them, and gets them all. */
const PATIENCE = 24;

export class FactService {
  /** By their demand predicates, the patterns whose facts are served on demand. */
  readonly onDemand = new Map<string, Pattern>();
  private readonly timesServed = new Map<Pattern, number>();

  constructor(
    private readonly problem: Problem,
    private readonly facts: FactIndex,
  ) {
    const sizes = problem.patterns.map((pattern) =>
      [...pattern.goals.values()].reduce((sum, goal) => sum + facts.candidates(goal).length, 0),
    );
    if (sizes.reduce((sum, size) => sum + size, 0) <= AT_ONCE) return;
    problem.patterns.forEach((pattern, index) => {
      if (!pattern.unconditional && sizes[index] > FEW * pattern.goals.size)
        this.onDemand.set(pattern.demand, pattern);
    });
  }

  private select(pattern: Pattern, goals: Iterable<Compound>): Axiom[] {
    return [...goals].flatMap((goal) =>
      this.facts.matching(goal).flatMap((fact): Axiom[] => {
        const atom = fold(pattern, fact);
        return atom ? [{ atom, kind: 'fact', at: fact.at }] : [];
      }),
    );
  }

  initial(): Axiom[] {
    return this.problem.patterns.flatMap((pattern) =>
      this.onDemand.has(pattern.demand) ? [] : this.select(pattern, pattern.goals.values()),
    );
  }

  /** `demands` are the new demand atoms of one pattern. */
  serve(pattern: Pattern, demands: readonly Compound[]): Axiom[] {
    const times = (this.timesServed.get(pattern) ?? 0) + 1;
    this.timesServed.set(pattern, times);
    return this.select(
      pattern,
      times === PATIENCE ? pattern.goals.values() : demands.map(({ args }) => fill(pattern, args)),
    );
  }
}
