// Goals that call one predicate in different ways get a table each. Where all facts are given, these are often the same.
import { compound, type Compound } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';

interface Run {
  readonly clauses: readonly DefiniteClause[];
  /** The stated units, by predicate. */
  readonly tables: ReadonlyMap<string, readonly string[]>;
}

/** States equal tables once. `keepsName` tells those that a clause adds to, or that the loop reads. */
export function shareTables({ clauses, tables }: Run, keepsName: (predicate: string) => boolean): Run {
  const row = (predicate: string, place: number): string =>
    tables.get(predicate)![place].slice(predicate.length);
  const firsts = new Map<string, string>();
  const same = new Map<string, string>();
  for (const [predicate, units] of tables) {
    if (!units.length || keepsName(predicate)) continue;
    const sample = `${units.length} ${row(predicate, 0)}`;
    const first = firsts.get(sample);
    if (!first) firsts.set(sample, predicate);
    else if (units.every((_, place) => row(predicate, place) === row(first, place)))
      same.set(predicate, first);
  }
  if (!same.size) return { clauses, tables };
  const shared = ({ symbol, args }: Compound): Compound => compound(same.get(symbol) ?? symbol, args);
  return {
    clauses: clauses.map((clause) => ({ ...clause, body: clause.body.map(shared) })),
    tables: new Map([...tables].filter(([predicate]) => !same.has(predicate))),
  };
}
