// The checks that every KB and query goes through. `check` adds those that take longer or are matters of taste.
import { InputError, type Diagnostic, type Report } from '../syntax/diagnostics.js';
import { TRUE, asClause, type Clause, type Query } from '../syntax/tree.js';
import { isFlatFact } from '../syntax/walk.js';
import { checkCalls } from './calls.js';
import { checkTuplesFirst } from './descriptor-order.js';
import { checkNeg } from './negation.js';
import { checkGroups, checkLeftOver, checkNaf, checkOpenRule, checkQuantified } from './variables.js';
import type { Vocabulary } from './vocabulary.js';

export interface CheckOptions {
  /** A variable that no quantifier binds is an error. */
  readonly explicitQuantifiers?: boolean;
  /** Warn of tuples that follow slots. */
  readonly tuplesFirst?: boolean;
}

function checkShared(clause: Clause, vocabulary: Vocabulary, options: CheckOptions, report: Report): void {
  checkCalls(clause, vocabulary.style, report);
  checkNeg(clause, report);
  if (!isFlatFact(clause)) checkNaf(clause, report);
  checkGroups(clause, report);
  vocabulary.checkKeywords(clause, report);
  if (options.tuplesFirst) checkTuplesFirst(clause, report);
}

/** A flat fact of a local class, with slots only. A table has many, and no check is about them. */
function isRow(clause: Clause): boolean {
  const { conclusion } = clause;
  if (conclusion.kind !== 'atom' || conclusion.op.kind !== 'constant' || conclusion.op.type !== 'local')
    return false;
  return conclusion.descriptors.every(({ kind }) => kind === 'slot') && isFlatFact(clause);
}

export function checkClauses(
  clauses: readonly Clause[],
  vocabulary: Vocabulary,
  options: CheckOptions,
): Diagnostic[] {
  const found: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): unknown => found.push(diagnostic);
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index];
    if (isRow(clause)) continue;
    checkLeftOver(clauses[index - 1], clause, report);
    if (!isFlatFact(clause)) checkQuantified(clause, options.explicitQuantifiers === true, report);
    checkShared(clause, vocabulary, options, report);
  }
  return found;
}

export function checkQuery(query: Query, vocabulary: Vocabulary, options: CheckOptions): Diagnostic[] {
  const found = vocabulary.checkQuery(query);
  checkShared(asClause(query), vocabulary, options, (diagnostic) => found.push(diagnostic));
  return found;
}

/** For clauses, and conjectures as the conditions of clauses. What is about the order of goals does not apply. */
export function checkFirstOrder(clauses: readonly Clause[], vocabulary: Vocabulary): Diagnostic[] {
  const found: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): unknown => found.push(diagnostic);
  clauses.forEach((clause, index) => {
    if (isRow(clause)) return;
    checkLeftOver(clauses[index - 1], clause, report);
    if (clause.conclusion === TRUE) checkOpenRule(clause, report);
    else checkQuantified(clause, false, report);
    checkCalls(clause, vocabulary.style, report);
    vocabulary.checkKeywords(clause, report);
  });
  return found;
}

export function checkConjecture(conjecture: Query, vocabulary: Vocabulary): Diagnostic[] {
  return [...checkFirstOrder([asClause(conjecture)], vocabulary), ...vocabulary.checkNames(conjecture)];
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** Throws the errors, if there are any, and otherwise returns the warnings. */
export function warningsOnly(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  if (diagnostics.some(isError)) throw new InputError(diagnostics.filter(isError));
  return diagnostics;
}
