// Gives the prover the facts that it needs. Most come at the start. Where a goal wants few of many, they are served
// from the index on demand. Where they start a join too wide for the prover's memory, they come in portions.
import type { FactIndex } from '../logic/indexes.js';
import { fill, fold, type Pattern, type Problem, type Axiom } from '../specialize/problem.js';
import { match, type Compound } from '../logic/terms.js';
import type { Thresholds } from './thresholds.js';

/** After this many runs that asked for a pattern's facts, a recursion is walking them, and gets them all. */
const PATIENCE = 24;

interface Account {
  readonly facts: number;
  runs: number;
  /** The units of those runs. */
  spent: number;
}

interface Portions {
  readonly pattern: Pattern;
  readonly left: Axiom[];
  size: number;
}

export class FactService {
  /** By their demand predicates, the patterns whose facts are served on demand. */
  readonly onDemand = new Map<string, Pattern>();
  /** About how many facts and answers the prover will hold. */
  expectedUnits = 0;
  private readonly accounts = new Map<Pattern, Account>();
  /** For one pattern only, so that the size of a run tells how large the next portion may be. */
  private readonly portions: Portions | undefined;

  /** `capacity` is how many units one run should hold. */
  constructor(
    private readonly problem: Problem,
    private readonly facts: FactIndex,
    private readonly capacity: number,
    private readonly thresholds: Thresholds,
  ) {
    const { patterns } = problem;
    const sizes = patterns.map((pattern) =>
      [...pattern.goals.values()].reduce((sum, goal) => sum + facts.candidates(goal).length, 0),
    );
    const widest = patterns.reduce((most, pattern) => (pattern.widest > most.widest ? pattern : most));
    if (widest.widest > capacity) {
      const left = [...this.all(widest)];
      this.portions = { pattern: widest, left, size: (left.length * capacity) / widest.widest };
    }
    const areFew = sizes.reduce((sum, size) => sum + size, 0) <= thresholds.atOnce;
    patterns.forEach((pattern, index) => {
      const atOnce =
        areFew ||
        pattern.unconditional ||
        pattern.rows >= thresholds.wide * sizes[index] ||
        sizes[index] <= thresholds.few * pattern.goals.size;
      // An estimate for endless answers says nothing of the time that they take.
      this.expectedUnits += Math.max(atOnce ? sizes[index] : 0, pattern.endless ? 0 : pattern.rows);
      if (atOnce) return;
      this.onDemand.set(pattern.demand, pattern);
      this.accounts.set(pattern, { facts: sizes[index], runs: 0, spent: 0 });
    });
  }

  /** The predicates that may get facts after the first run. */
  get late(): string[] {
    return [...this.onDemand.values(), ...(this.portions ? [this.portions.pattern] : [])].map(
      ({ symbol }) => symbol,
    );
  }

  private *select(pattern: Pattern, goals: Iterable<Compound>): Generator<Axiom> {
    for (const goal of goals) {
      for (const fact of this.facts.candidates(goal)) {
        const atom = match(goal, fact) && fold(pattern, fact);
        if (atom) yield { atom, kind: 'fact', at: fact.at };
      }
    }
  }

  private all(pattern: Pattern): Iterable<Axiom> {
    return this.select(pattern, pattern.goals.values());
  }

  private portion({ left, size }: Portions): Axiom[] {
    return left.splice(0, Math.ceil(size));
  }

  *initial(): Generator<Axiom> {
    for (const pattern of this.problem.patterns) {
      if (pattern === this.portions?.pattern) yield* this.portion(this.portions);
      else if (!this.onDemand.has(pattern.demand)) yield* this.all(pattern);
    }
  }

  /** The next portion, if any is left. The last run `derived` so many units. */
  next(derived: number): [Pattern, Axiom[]] | undefined {
    const { portions } = this;
    if (!portions?.left.length) return undefined;
    portions.size = Math.max(1, portions.size) * Math.min(16, Math.max(1, this.capacity / (derived + 1)));
    return [portions.pattern, this.portion(portions)];
  }

  /** `demands` are the new demand atoms of one pattern, from a run of so many `units`. */
  serve(pattern: Pattern, demands: readonly Compound[], units: number): Iterable<Axiom> {
    const account = this.accounts.get(pattern)!;
    account.spent += this.thresholds.start + units;
    // Once the runs have cost as much as all the facts would, they are all given.
    if (++account.runs < PATIENCE && account.spent < account.facts)
      return this.select(
        pattern,
        demands.map(({ args }) => fill(pattern, args)),
      );
    this.onDemand.delete(pattern.demand);
    return this.all(pattern);
  }
}
