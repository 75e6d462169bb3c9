// Flattening: every call of a built-in function gets an equation of its own, `?v = External(f(...))`, with no
// call among its arguments. Inside `External`, a built-in function needs no `External` of its own.
import { findBuiltin } from '../builtins/table.js';
import { and, exists, soleTuple, variable } from '../syntax/tree.js';
import type { Atomic, Clause, External, Formula, Term } from '../syntax/tree.js';
import { mapChildren, mapClause, mapTerms } from '../syntax/walk.js';
import { freshVariables } from './fresh.js';

/** Marks the built-in functions in the arguments of a call as calls. */
export function markNestedCalls<T extends Term | Atomic>(node: T): T {
  if (node.kind !== 'external') return mapChildren(node, markNestedCalls);
  return mapTerms(node, (term) => {
    if (term.kind !== 'expression' || term.op.kind !== 'constant' || !findBuiltin(term.op, 'term'))
      return term;
    const args = soleTuple(term.descriptors);
    return args ? { kind: 'external', op: term.op, args, at: node.at } : term;
  });
}

function isCall(term: Term, name: string): term is External {
  return term.kind === 'external' && term.args.length === 2 && findBuiltin(term.op, 'term')?.name === name;
}

/** `a * (b / c)` as `(a * b) / c`. A quotient that does not end is rounded, and a product would show that. */
export function divideLast(term: Term): Term {
  if (!isCall(term, 'func:numeric-multiply')) return term;
  for (const [place, factor] of term.args.entries()) {
    if (!isCall(factor, 'func:numeric-divide')) continue;
    const [dividend, divisor] = factor.args;
    return { ...factor, args: [divideLast({ ...term, args: term.args.with(place, dividend) }), divisor] };
  }
  return term;
}

export function flatten(clause: Clause): Clause {
  const fresh = freshVariables(clause);
  const variables: string[] = [];
  const concludedCalls: Formula[] = [];
  const flat = mapClause(clause, (written, side) => {
    const names = side === 'conclusion' ? variables : [];
    const calls = side === 'conclusion' ? concludedCalls : [];
    const extract = (term: Term): Term => {
      if (term.kind !== 'external') return term;
      const result = variable(fresh());
      names.push(result.name);
      calls.push({ kind: 'equal', left: result, right: term, at: term.at });
      return result;
    };
    const atomic = mapTerms(markNestedCalls(written), divideLast);
    if (side === 'conclusion') return mapTerms(atomic, extract);
    const rest: Atomic =
      atomic.kind === 'equal' && atomic.right.kind === 'external'
        ? { ...atomic, left: extract(mapTerms(atomic.left, extract)), right: mapTerms(atomic.right, extract) }
        : mapTerms(atomic, extract);
    return calls.length ? exists(names, and([...calls, rest])) : rest;
  });
  if (!variables.length) return flat;
  const condition = and([...(flat.condition ? [flat.condition] : []), ...concludedCalls]);
  return { ...flat, variables: [...flat.variables, ...variables], condition };
}
