// `closure` quantifies the variables of a formula that nothing else binds, and `mapClosure` does so for each child.
// A Horn clause has `Forall` only around it and `Exists` only inside, so any other use needs a first-order reading.
import { linkedGroups } from '../collections.js';
import { and, exists, forall, type Clause, type Exists, type Formula } from '../tree.js';
import { eachAtomic, eachTerm, freeVariables } from '../walk.js';
import type { Element } from './elements.js';
import { refuse, refuseBeyondHorn } from './stripes.js';

/** What the elements around a formula say of its variables. */
export interface Binding {
  /** Those that a `<Forall>` or an `<Exists>` declares. */
  readonly variables: readonly string[];
  /** The formula's closure, unless it has its own. */
  readonly closure?: string;
  /** That closure is existential, and stands outside a `<Forall>`. */
  readonly outsideForall?: boolean;
  /** That closure is existential, and stands around several clauses. It collects the variables of each. */
  readonly shared?: Map<Clause, readonly string[]>;
}

export function within(
  { attributes }: Element,
  { variables }: Binding,
  declared?: readonly string[],
): Binding {
  return {
    variables: declared ? [...new Set([...variables, ...declared])] : variables,
    closure: attributes.get('mapClosure')?.trim(),
  };
}

export function closureOf({ attributes }: Element, { closure }: Binding): string | undefined {
  return (attributes.get('closure') ?? closure)?.trim();
}

function unbound(formulas: readonly (Formula | undefined)[], { variables }: Binding): string[] {
  return [...new Set(formulas.flatMap(freeVariables))].filter((name) => !variables.includes(name));
}

/** An empty `<Var/>` is universal in a conclusion and existential in a condition, and no quantifier can name it. */
function hasAnonymous(formula: Formula): boolean {
  let found = false;
  eachAtomic(formula, (atomic) =>
    eachTerm(atomic, (term) => (found ||= term.kind === 'variable' && !term.name)),
  );
  return found;
}

/** A formula inside a clause, or a query. */
export function closeFormula(
  formula: Formula,
  element: Element,
  concluded: boolean,
  binding: Binding,
  firstOrder = false,
): Formula {
  const closure = closureOf(element, binding);
  if (!closure) return formula;
  const free = unbound([formula], binding);
  const universal = closure === 'universal';
  const where = ` with ${closure} closure in a ${concluded ? 'conclusion' : 'condition or a query'}`;
  if (universal !== concluded && hasAnonymous(formula)) throw refuse(element, where);
  if (universal && free.length && !firstOrder) throw refuseBeyondHorn(element, where);
  return (universal ? forall : exists)(free, formula);
}

export function closeClause(clause: Omit<Clause, 'variables'>, element: Element, binding: Binding): Clause {
  const { conclusion, condition } = clause;
  const { variables } = binding;
  const closure = closureOf(element, binding);
  if (!closure) return { ...clause, variables };
  const free = unbound([conclusion, condition], binding);
  if (closure === 'universal') return { ...clause, variables: [...variables, ...free] };
  const outside = binding.outsideForall && !element.attributes.has('closure');
  if (
    ((condition || outside) && free.length) ||
    hasAnonymous(conclusion) ||
    (condition && hasAnonymous(condition))
  )
    throw refuse(element, ` with existential closure${outside ? ' outside its <Forall>' : ''}`);
  const closed = { ...clause, variables, conclusion: exists(free, conclusion) };
  if (free.length && !element.attributes.has('closure')) binding.shared?.set(closed, free);
  return closed;
}

/** Makes one clause of the facts that share a variable under one existential closure. */
export function joinShared(clauses: readonly Clause[], shared: NonNullable<Binding['shared']>): Clause[] {
  const joined = new Map<Clause, Clause[]>();
  for (const group of linkedGroups([...shared.keys()], (clause) => shared.get(clause)!)) {
    const names = [...new Set(group.flatMap((clause) => shared.get(clause)!))];
    const conclusion = exists(names, and(group.map((clause) => (clause.conclusion as Exists).formula)));
    group.forEach((clause, index) =>
      joined.set(clause, index ? [] : [group.length > 1 ? { ...clause, conclusion } : clause]),
    );
  }
  return clauses.flatMap((clause) => joined.get(clause) ?? clause);
}
