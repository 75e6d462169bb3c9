// `Aggregate(?v = sum(?x) FORMULA)`: its parts, and which variables are its own.
import { tally } from './collections.js';
import { local } from './constants.js';
import { inputError, type Position } from './diagnostics.js';
import { apply, soleTuple, type Aggregate, type Expression, type Formula, type Term } from './tree.js';
import { eachFormula, freeVariables, mapParts } from './walk.js';

export const AGGREGATE_NAMES = ['count', 'sum', 'min', 'max', 'list'] as const;
export type AggregateName = (typeof AGGREGATE_NAMES)[number];

export interface Summary {
  readonly name: AggregateName;
  readonly result: Term;
  /** What is summed or listed. A count has none. */
  readonly value: Term | undefined;
}

export function summaryOf({ equation: { left, right } }: Aggregate): Summary {
  const { op, descriptors } = right as Expression;
  return { name: (op as { value: AggregateName }).value, result: left, value: soleTuple(descriptors)?.[0] };
}

const isNamed = (term: Term): boolean => term.kind === 'variable' && term.name !== '';

/** `localSuffix` is what the reader has added to the function's name, as to any local one. */
export function aggregate(
  result: Term,
  call: Term,
  formula: Formula,
  at: Position,
  localSuffix = '',
): Aggregate {
  const { op, descriptors = [] } = call.kind === 'expression' ? call : {};
  const name = AGGREGATE_NAMES.find(
    (one) => op?.kind === 'constant' && op.type === 'local' && op.value === one + localSuffix,
  );
  if (!name) throw inputError('an Aggregate computes count(), sum(?x), min(?x), max(?x) or list(?x)', at);
  const args = soleTuple(descriptors) ?? [];
  if (name === 'count' && descriptors.length)
    throw inputError(
      'count() takes no argument; to leave a variable out of the count, put it under Exists',
      at,
    );
  if (name !== 'count' && (args.length !== 1 || !isNamed(args[0])))
    throw inputError(`${name} takes one named variable, as in ${name}(?x)`, at);
  if (result.kind !== 'constant' && !isNamed(result))
    throw inputError('the result of an Aggregate is a named variable or a constant', at);
  const inside = freeVariables(formula);
  if (args[0]?.kind === 'variable' && !inside.includes(args[0].name))
    throw inputError(`?${args[0].name} is not a free variable of this Aggregate's formula`, at);
  if (args[0]?.kind === 'variable' && !boundBy(formula).includes(args[0].name))
    throw inputError(`?${args[0].name} stands only under Naf, which gives it no value to aggregate`, at);
  if (result.kind === 'variable' && inside.includes(result.name))
    throw inputError(
      `?${result.name} is the result of this Aggregate, so it cannot stand in its formula`,
      at,
    );
  const equation = { kind: 'equal', left: result, right: apply(local(name), args), at } as const;
  return { kind: 'aggregate', equation, variables: [], formula, written: formula, at };
}

export function aggregatesIn(formula: Formula | undefined): Aggregate[] {
  const found: Aggregate[] = [];
  eachFormula(formula, (part) => part.kind === 'aggregate' && found.push(part));
  return found;
}

function scope(formula: Formula, isOutside: (name: string) => boolean): Formula {
  if (formula.kind === 'exists')
    return mapParts(formula, (part) =>
      scope(part, (name) => !formula.variables.includes(name) && isOutside(name)),
    );
  if (formula.kind === 'aggregate') {
    const named = freeVariables(formula.equation);
    const inner = scope(formula.formula, (name) => named.includes(name) || isOutside(name));
    const variables = freeVariables(inner).filter((name) => !isOutside(name));
    return { ...formula, variables, formula: inner, written: inner };
  }
  const holders = tally('formulas' in formula ? formula.formulas.flatMap(freeVariables) : []);
  const scoped = mapParts(formula, (part) =>
    scope(part, (name) => holders.get(name)! > 1 || isOutside(name)),
  );
  return scoped.kind === 'naf' ? { ...scoped, written: scoped.formula } : scoped;
}

/** Gives each aggregate the variables that stand nowhere outside it. Each reader does this to a whole condition. */
export function scopeAggregates(condition: Formula, conclusion?: Formula): Formula {
  if (!aggregatesIn(condition).length) return condition;
  const concluded = freeVariables(conclusion);
  return scope(condition, (name) => concluded.includes(name));
}

/** The inverse, for a condition that is to get more goals. */
export function unscopeAggregates(formula: Formula): Formula {
  const inner = mapParts(formula, unscopeAggregates);
  return inner.kind === 'aggregate' ? { ...inner, variables: [] } : inner;
}

/** The free variables that a solution can bind. One that stands only under `Naf` means "for no value". */
export function boundBy(formula: Formula): string[] {
  const withoutNaf = (part: Formula): Formula =>
    part.kind === 'naf' ? { kind: 'and', formulas: [] } : mapParts(part, withoutNaf);
  return freeVariables(withoutNaf(formula));
}
