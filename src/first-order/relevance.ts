// Keeps what bears on a conjecture. A predicate that no condition and no `Neg` asks about may as well be true of
// everything, and then the clauses that conclude it hold. So a model of the rest gives a model of all.
import { signature } from '../logic/terms.js';
import { append } from '../syntax/collections.js';
import { isStored } from './calls.js';
import { TRUE, literal, literalsOf, mapAtoms, type Statement } from './sentences.js';

export function relevant<T extends Statement>(statements: readonly T[]): T[] {
  const asked = new Set<string>();
  const concluding = new Map<string, T[]>();
  const kept = new Map<T, T>();
  const waiting = new Set(statements);
  for (const statement of statements)
    for (const { atom, positive } of literalsOf(statement.sentence)) {
      if (statement.role === 'goal') asked.add(signature(atom));
      if (positive) append(concluding, signature(atom), statement);
    }
  for (const statement of waiting) {
    waiting.delete(statement);
    const sentence = mapAtoms(statement.sentence, (atom, positive) =>
      positive && isStored(atom.symbol) && !asked.has(signature(atom)) ? TRUE : literal(atom),
    );
    if (sentence !== TRUE || statement.role === 'goal') kept.set(statement, { ...statement, sentence });
    // In `Or(a b)` with `a` asked about, `b` could be left out too. But a counterexample should name it.
    const written = literalsOf(statement.sentence);
    const isChoice =
      sentence === TRUE && written.some(({ atom, positive }) => positive && asked.has(signature(atom)));
    for (const { atom, positive } of isChoice ? written : literalsOf(sentence)) {
      if (positive !== isChoice || !isStored(atom.symbol) || asked.has(signature(atom))) continue;
      asked.add(signature(atom));
      for (const other of concluding.get(signature(atom)) ?? []) waiting.add(other);
    }
  }
  return statements.flatMap((statement) => kept.get(statement) ?? []);
}
