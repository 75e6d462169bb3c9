// Names for patterns that are the same in every query's plan. A name is a hash of all the clauses that the pattern
// reaches, so on the same facts, equal names have equal answers.
import { createHash, randomUUID } from 'node:crypto';
import { callName, termsOf, type Goal, type Rule } from '../logic/clauses.js';
import { compound, key, type Compound } from '../logic/terms.js';
import type { Pattern } from '../specialize/problem.js';
import { compareText } from '../syntax/collections.js';

/** Besides its rules, all that decides how a pattern's clauses are written. */
function describe({ template, holes, boundCount, table, computes, goals }: Pattern): string {
  return [key(template), holes, boundCount, table, computes, goals.size > 0].join(' ');
}

export class Fingerprints {
  private readonly names = new Map<string, string>();

  constructor(private readonly rules: ReadonlyMap<string, readonly Rule[]>) {}

  of({ symbol }: Compound | Pattern): string {
    const name = this.names.get(symbol);
    if (!name) throw new Error(`${symbol} is called before it has a fingerprint`);
    return name;
  }

  private atom(atom: Compound): string {
    return key(compound(this.of(atom), atom.args));
  }

  private goal(goal: Goal): unknown[] {
    if (goal.kind === 'aggregate') {
      const parts = [goal.keys, [goal.value ?? []].flat(), goal.outputs].map((terms) => terms.map(key));
      return [callName(goal), this.atom(goal.atom), parts];
    }
    if ('atom' in goal) return [goal.kind, this.atom(goal.atom)];
    if (goal.kind !== 'builtin') return [goal.kind, termsOf(goal).map(key)];
    // A clock has another reading in each query.
    const operation = goal.builtin.kind === 'clock' ? randomUUID() : callName(goal);
    return [operation, goal.inputs.map(key), goal.outputs.map(key)];
  }

  /** `members` all call each other, and what else they call has been added. Returns a name for them together. */
  add(members: readonly Pattern[]): string {
    const sorted = members
      .map((pattern) => ({ symbol: pattern.symbol, text: describe(pattern) }))
      .sort((a, b) => compareText(a.text, b.text));
    sorted.forEach(({ symbol }, place) => this.names.set(symbol, String(place)));
    const clauses = sorted.map(({ symbol, text }) => [
      text,
      this.rules
        .get(symbol)
        ?.map(({ head, body }) => JSON.stringify([this.atom(head), body.map((goal) => this.goal(goal))]))
        .sort(),
    ]);
    const name = `s${createHash('sha256').update(JSON.stringify(clauses)).digest('hex').slice(0, 32)}`;
    sorted.forEach(({ symbol }, place) => this.names.set(symbol, `${name}_${place}`));
    return name;
  }
}
