// Variables that are probably not what their author meant.
import { aggregatesIn, summaryOf } from '../syntax/aggregates.js';
import { groupBy } from '../syntax/collections.js';
import { diagnostic, lineAndColumn, warning, type Diagnostic, type Report } from '../syntax/diagnostics.js';
import { USE_AND } from '../syntax/syntax-errors.js';
import { TRUE, type Aggregate, type Clause, type Formula } from '../syntax/tree.js';
import {
  eachFormula,
  eachInClause,
  eachTerm,
  freeOccurrences,
  freeVariables,
  mapParts,
} from '../syntax/walk.js';

export function checkQuantified(
  { variables, conclusion, condition }: Clause,
  strict: boolean,
  report: Report,
): void {
  const known = new Set(variables);
  const occurrences = [...freeOccurrences(conclusion), ...freeOccurrences(condition)];
  const free = [
    ...groupBy(
      occurrences.filter(({ name }) => !known.has(name)),
      ({ name }) => name,
    ),
  ];
  if (!free.length) return;
  // To declare a misspelled variable, or `?n-1`, would only hide it.
  const isMeant = free.every(([name, uses]) => uses.length > 1 || (!known.size && !name.includes('-')));
  const mend = isMeant
    ? { title: 'Declare the variables with Forall', variables: free.map(([name]) => name) }
    : undefined;
  const advice = strict ? 'declare it with Forall' : 'it is taken as universal';
  for (const [name, [{ at }]] of free)
    report(diagnostic(strict ? 'error' : 'warning', `no quantifier binds ?${name}; ${advice}`, at, mend));
}

/** `q(?x) :- p(?x)` holds for some `?x` as soon as anything is not `p`. */
export function checkOpenRule({ condition }: Clause, report: Report): void {
  let isGeneral = false;
  eachFormula(
    condition,
    ({ kind }) => (isGeneral ||= kind === 'implies' || kind === 'neg' || kind === 'equivalent'),
  );
  if (!isGeneral) return;
  for (const [name, [{ at }]] of groupBy(freeOccurrences(condition), ({ name }) => name))
    report(
      warning(
        `no quantifier binds ?${name}, so the conjecture is about some ?${name}; for all of them, write Forall`,
        at,
      ),
    );
}

/** In `ok(?s) :- a(?s) b(?s)`, the rule ends before `b(?s)`, which is a fact about everything. */
export function checkLeftOver(before: Clause | undefined, clause: Clause, report: Report): void {
  if (!before?.condition || clause.condition || clause.variables.length || before.variables.length) return;
  if (
    before.at.source !== clause.at.source ||
    lineAndColumn(clause.at).column <= lineAndColumn(before.at).column
  )
    return;
  const names = freeVariables(before.condition);
  if (freeVariables(clause.conclusion).some((name) => names.includes(name)))
    report(
      warning(`this is a fact of its own, and no condition of the rule before it; ${USE_AND}`, clause.at),
    );
}

/**
 * Naf is read at its place, so a variable that nothing before it binds means "for no value". The same walk finds an
 * aggregate whose value is in its group.
 */
export function checkNaf({ conclusion, condition }: Clause, report: Report): void {
  if (!condition) return;
  const concluded = freeVariables(conclusion);
  const walk = (formula: Formula, bound: Set<string>): void => {
    if (formula.kind === 'and') for (const part of formula.formulas) walk(part, bound);
    else if (formula.kind === 'exists') walk(formula.formula, bound);
    else if (formula.kind === 'aggregate') {
      const { name, value } = summaryOf(formula);
      if (value?.kind === 'variable' && !formula.variables.includes(value.name)) {
        const effect = `each of its values is a group with a ${name} of its own; rename it to get one ${name}`;
        report(warning(`?${value.name} also stands outside this Aggregate, so ${effect}`, formula.at));
      }
      for (const one of freeVariables(formula)) bound.add(one);
      walk(formula.formula, new Set(bound));
    } else if (formula.kind === 'naf') {
      const unbound = freeVariables(formula).filter((name) => !bound.has(name));
      for (const name of unbound) {
        const when = concluded.includes(name) ? 'unless the caller binds it' : 'so';
        report(
          warning(
            `nothing binds ?${name} before this Naf; ${when} it means "for no value of ?${name}"`,
            formula.at,
          ),
        );
      }
      walk(formula.formula, new Set([...bound, ...unbound]));
    } else {
      if (formula.kind === 'or') for (const part of formula.formulas) walk(part, new Set(bound));
      for (const name of freeVariables(formula)) bound.add(name);
    }
  };
  walk(condition, new Set());
}

/** Two aggregates that use one name for their own variables share a group, which is seldom meant. */
export function checkGroups({ conclusion, condition }: Clause, report: Report): void {
  if (!condition || conclusion === TRUE || aggregatesIn(condition).length < 2) return;
  const outermost: Aggregate[] = [];
  const elsewhere = new Set(freeVariables(conclusion));
  const walk = (formula: Formula): Formula => {
    if (formula.kind === 'aggregate') outermost.push(formula);
    if (formula.kind !== 'aggregate' && ('formula' in formula || 'formulas' in formula))
      return mapParts(formula, walk);
    for (const name of freeVariables(formula.kind === 'aggregate' ? formula.equation : formula))
      elsewhere.add(name);
    return formula;
  };
  walk(condition);
  for (const aggregate of outermost) {
    const { value } = summaryOf(aggregate);
    for (const name of freeVariables(aggregate)) {
      if (elsewhere.has(name) || (value?.kind === 'variable' && value.name === name)) continue;
      elsewhere.add(name);
      const effect =
        'so each of its values is a group of its own; rename it in one of them to get one result';
      report(warning(`?${name} also stands in another Aggregate, ${effect}`, aggregate.at));
    }
  }
}

export function checkSingleUse(clause: Clause, report: Report): void {
  if (!clause.condition || clause.conclusion === TRUE) return;
  const uses = new Map<string, Diagnostic | undefined>();
  eachInClause(clause, (atomic) =>
    eachTerm(atomic, (term) => {
      if (term.kind !== 'variable' || !term.name || term.name[0] === '_') return;
      uses.set(
        term.name,
        uses.has(term.name)
          ? undefined
          : warning(`?${term.name} is used only once; write ? if that is meant`, term.at),
      );
    }),
  );
  for (const single of uses.values()) if (single) report(single);
}
