// The descriptors of an expression are a bag, but first-order arguments have an order. Descriptors are sorted
// where their text decides it. Where variables or calls leave the order open, the formula is stated for every order:
// in a conclusion all of them hold, and in a condition any one is enough.
import { groupBy, sortedBy } from '../syntax/collections.js';
import { inputError } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { printDescriptors, printTerm } from '../syntax/printer.js';
import type { Atomic, Clause, Descriptor, Expression, Term } from '../syntax/tree.js';
import { eachTerm, mapClause, mapTerms } from '../syntax/walk.js';

/** A call has no value yet, any more than a variable has. */
function isKnown(term: Term): boolean {
  const isOpen = ({ kind }: Term): boolean => kind === 'variable' || kind === 'external';
  let known = !isOpen(term);
  eachTerm(term, (part) => (known &&= !isOpen(part)));
  return known;
}

function isFixed(descriptor: Descriptor): boolean {
  return descriptor.kind === 'tuple'
    ? descriptor.terms.every(isKnown)
    : isKnown(descriptor.name) && isKnown(descriptor.filler);
}

/** The descriptors in sorted groups. Only the members of one group could take each other's place. */
function groups({ descriptors }: Expression): Descriptor[][] {
  const openNames = descriptors
    .filter((one) => one.kind === 'slot' && !isKnown(one.name))
    .map((one) => one.dependent);
  const groupOf = (one: Descriptor): string => {
    const sign = one.dependent ? '+' : '-';
    if (one.kind === 'tuple') return `0${sign}${one.terms.length}`;
    return `1${sign}${openNames.includes(one.dependent) ? '' : printTerm(one.name)}`;
  };
  const grouped = groupBy(sortedBy(descriptors, groupOf), groupOf);
  return [...grouped.values()].map((group) =>
    group.length > 1 ? sortedBy(group, (one) => printDescriptors([one], {})[0]) : group,
  );
}

/** Sorts an expression's descriptors. `choose` may pick another of the members left for a place. */
function arrange(term: Term, choose: (among: number) => number): Term {
  if (term.kind !== 'expression' || term.descriptors.length < 2) return term;
  const descriptors = groups(term).flatMap((group) => {
    if (group.length === 1 || group.every(isFixed)) return group;
    return [...group].map(() => group.splice(choose(group.length), 1)[0]);
  });
  return { ...term, descriptors };
}

export function sortDescriptors(term: Term): Term {
  return arrange(term, () => 0);
}

/** The order with a given number, read as a mixed-radix numeral, and how many orders there are. */
function nthOrder(atomic: Atomic, number: number): { formula: Atomic; orders: number } {
  let orders = 1;
  const choose = (among: number): number => {
    const choice = Math.floor(number / orders) % among;
    orders *= among;
    return choice;
  };
  const formula = mapTerms(atomic, (term) => arrange(term, choose));
  return { formula, orders };
}

export function orderDescriptors(clause: Clause): Clause {
  return mapClause(clause, (atomic, side) => {
    const { formula, orders } = nthOrder(atomic, 0);
    if (orders === 1) return formula;
    if (orders > LIMITS.descriptorOrders) {
      const cause = `variables let the descriptors of these expressions stand in more than ${LIMITS.descriptorOrders} orders`;
      throw inputError(`${cause}, which is the limit; give the slots distinct names`, atomic.at);
    }
    const formulas = Array.from({ length: orders }, (_, number) => nthOrder(atomic, number).formula);
    return { kind: side === 'conclusion' ? 'and' : 'or', formulas };
  });
}
