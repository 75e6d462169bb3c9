// Makes explicit what the syntax leaves implicit. Each `_` becomes a new OID. Each `?` becomes a new variable:
// existential in a condition, universal in a conclusion, and counted in an aggregate. Free variables become universal.
import { and, exists, isTop, variable, type Atomic, type Clause, type Formula } from '../syntax/tree.js';
import { freeVariables, mapClause, mapParts, mapTerms } from '../syntax/walk.js';
import type { Context } from './context.js';
import { freshVariables } from './fresh.js';

/** Later steps drop `?o#Top` and `?c##Top` as true, but an aggregate must still count their endless solutions. */
function keepVariables(atomic: Atomic): Formula {
  const isDropped =
    atomic.kind === 'subclass'
      ? isTop(atomic.right)
      : atomic.kind === 'atom' && isTop(atomic.op) && !atomic.descriptors.length;
  const kept = isDropped ? freeVariables(atomic).map(variable) : [];
  const equations = kept.map((one): Formula => ({ kind: 'equal', left: one, right: one, at: atomic.at }));
  return kept.length ? and([atomic, ...equations]) : atomic;
}

/** `own` gathers the variables of the aggregate around the formula, unless a Naf is between them. */
function nameCounted(formula: Formula, fresh: () => string, own?: string[]): Formula {
  if (formula.kind === 'aggregate') {
    const variables = [...formula.variables];
    const inner = nameCounted(formula.formula, fresh, variables);
    return { ...formula, variables, formula: inner, written: inner };
  }
  if ('formula' in formula || 'formulas' in formula)
    return mapParts(formula, (part) => nameCounted(part, fresh, formula.kind === 'naf' ? undefined : own));
  if (!own) return formula;
  return keepVariables(
    mapTerms(formula, (term) =>
      term.kind === 'variable' && !term.name ? variable(own[own.push(fresh()) - 1]) : term,
    ),
  );
}

/** Without `constants`, each `_` stays. */
export function quantify(written: Clause, { constants, query }: Partial<Context>): Clause {
  const fresh = freshVariables(written);
  const condition = written.condition && nameCounted(written.condition, fresh);
  const clause = condition === written.condition ? written : { ...written, condition };
  let hasVariables = false;
  const named = mapClause(clause, (atomic, side) => {
    const anonymous: string[] = [];
    const rewritten = mapTerms(atomic, (term) => {
      // In a query `_` is new to the KB as well, so it may stay nameless.
      if (term.kind === 'constant')
        return term.type === 'local' && !term.value && !query && constants ? constants.oid(atomic.at) : term;
      hasVariables ||= term.kind === 'variable';
      if (term.kind !== 'variable' || term.name) return term;
      anonymous.push(fresh());
      return variable(anonymous[anonymous.length - 1]);
    });
    return side === 'condition' ? exists(anonymous, rewritten) : rewritten;
  });
  if (!hasVariables) return named;
  const variables = new Set([
    ...named.variables,
    ...freeVariables(named.conclusion),
    ...freeVariables(named.condition),
  ]);
  return { ...named, variables: [...variables] };
}
