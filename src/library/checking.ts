// Every error and warning of a KB, in one run.
import { checkClauses, checkFirstOrder, checkQuery, isError } from '../check/checks.js';
import { checkDependencies } from '../check/dependencies.js';
import { checkLeftOver, checkSingleUse } from '../check/variables.js';
import { Vocabulary } from '../check/vocabulary.js';
import { loadKb } from '../load/load.js';
import type { Input } from '../load/read.js';
import { CompiledKb } from '../solve/compilation.js';
import { compareText } from '../syntax/collections.js';
import { InputError, formatDiagnostic, warning, type Diagnostic } from '../syntax/diagnostics.js';
import { asClause, type Clause } from '../syntax/tree.js';
import { isFlatFact } from '../syntax/walk.js';
import type { KbOptions } from './knowledge-base.js';

export async function checkKb(input: Input, options: KbOptions = {}): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): unknown => found.push(diagnostic);
  try {
    const { clauses, document, warnings } = await loadKb(input, { ...options, onError: report });
    const partial = found.length > 0;
    warnings.forEach(report);
    const vocabulary = new Vocabulary(clauses, document.prefixes);
    if (options.firstOrder)
      return inOrder([
        ...found,
        ...checkFirstOrder([...clauses, ...document.queries.map(asClause)], vocabulary),
      ]);
    const sound = clauses.map((clause, index): Clause => {
      checkLeftOver(clauses[index - 1], clause, report);
      const own = checkClauses([clause], vocabulary, options);
      own.forEach(report);
      if (!clause.at.source.bundled) checkSingleUse(clause, report);
      // A rule with a faulty call still defines its conclusion.
      return own.some(isError) ? { ...clause, condition: undefined } : clause;
    });
    for (const query of document.queries) checkQuery(query, vocabulary, options).forEach(report);
    // A slip may be no more than the part of the KB that could not be read.
    const rules = partial ? [] : clauses.filter((clause) => !clause.at.source.bundled && !isFlatFact(clause));
    const slips = rules.flatMap((clause) => vocabulary.slips.inClause(clause));
    for (const { message, at } of slips) report(warning(message, at));
    const explained = new Set(slips.map(({ at }) => at));
    const usable = sound.filter((clause) => !checkClauses([clause], vocabulary, {}).some(isError));
    const { program } = new CompiledKb(usable, options);
    checkDependencies(program, document.prefixes, (at) => !partial && !explained.has(at), report);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found.push(...error.diagnostics);
  }
  return inOrder(found);
}

function inOrder(found: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(found.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].sort(
    (a, b) =>
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
