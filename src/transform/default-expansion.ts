// Default expansion (paper, 3.3): `P{d}` becomes `Forall ?o (?o#P(d) :- ?o#P)`, with `Top` for the concluded
// predicate when no descriptor is dependent.
import {
  TOP,
  atom,
  forall,
  implies,
  variable,
  type Atom,
  type Clause,
  type DefaultFact,
} from '../syntax/tree.js';
import { mapClause } from '../syntax/walk.js';
import { freshVariables } from './fresh.js';

export function sides(
  { op, descriptors, at }: DefaultFact,
  name: string,
): [conclusion: Atom, condition: Atom] {
  const object = variable(name);
  const scope = descriptors.some(({ dependent }) => dependent) ? op : TOP;
  return [atom(object, scope, descriptors, at), atom(object, op, [], at)];
}

export function expandDefault(clause: Clause): Clause {
  if (clause.conclusion.kind !== 'default') return clause;
  const name = freshVariables(clause)();
  const [conclusion, condition] = sides(clause.conclusion, name);
  return { ...clause, variables: [name, ...clause.variables], conclusion, condition };
}

/** Also those inside a formula, which a first-order clause may have. */
export function expandDefaults(written: Clause): Clause {
  const clause = expandDefault(written);
  const fresh = freshVariables(clause);
  return mapClause(clause, (atomic) => {
    if (atomic.kind !== 'default') return atomic;
    const name = fresh();
    return forall([name], implies(...sides(atomic, name)));
  });
}
