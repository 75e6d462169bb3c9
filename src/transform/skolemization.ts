// Skolemization: an existential variable of a conclusion becomes a new function of the variables free in its
// `Exists`. Leaving out the variables that only the condition has keeps the number of new objects down.
import { and, apply, variable, type Clause, type Formula, type Term } from '../syntax/tree.js';
import { eachAtomic, eachTerm, freeVariables, substitute } from '../syntax/walk.js';
import type { Context } from './context.js';

function isApplied(name: string, formula: Formula): boolean {
  let applied = false;
  eachAtomic(formula, (atomic) =>
    eachTerm(atomic, (term) => {
      applied ||= term.kind === 'expression' && term.op.kind === 'variable' && term.op.name === name;
    }),
  );
  return applied;
}

export function skolemize(clause: Clause, { constants }: Context): Clause {
  const eliminate = (formula: Formula, outer: ReadonlyMap<string, Term>): Formula => {
    if (formula.kind === 'and') {
      const parts = formula.formulas.map((part) => eliminate(part, outer));
      return parts.every((part, index) => part === formula.formulas[index]) ? formula : and(parts);
    }
    if (formula.kind !== 'exists') return outer.size ? substitute(formula, outer) : formula;
    const args = freeVariables(formula).map((name) => outer.get(name) ?? variable(name));
    const values = new Map(outer);
    for (const name of formula.variables) {
      const symbol = constants.symbol('skolem', clause.at);
      // A Skolem constant that is applied would read as a Skolem function, so it gets an argument of its own.
      const own = args.length || !isApplied(name, formula) ? args : [symbol];
      values.set(name, own.length ? apply(symbol, own) : symbol);
    }
    return eliminate(formula.formula, values);
  };
  const conclusion = eliminate(clause.conclusion, NONE);
  return conclusion === clause.conclusion ? clause : { ...clause, conclusion };
}

const NONE: ReadonlyMap<string, Term> = new Map();
