// Which variables of a rule can take any value at all. A sort cannot tell, since it also holds what a rule is only
// asked about. Here values flow one way: from the goals of a body to its head.
import { termsOf, type Rule } from '../logic/clauses.js';
import { signature, variablesOf, type Compound, type Term } from '../logic/terms.js';
import { isInequality } from './sorts.js';

/** `nameOf` is the same for two atoms that could match. */
export function unlimitedVariables(
  rules: readonly Rule[],
  nameOf: (atom: Compound) => string,
  isAliased: (root: string) => boolean,
): (rule: Rule) => ReadonlySet<number> {
  const openPlaces = new Set<string>();
  const unlimited = ({ head, body }: Rule): Set<number> => {
    const free = variablesOf([head, ...body.flatMap(termsOf)]);
    // With `f(?z) = c`, the value `c` leaves the argument of `f` open.
    const limit = (term: Term): void => {
      if (typeof term === 'number') free.delete(term);
      else if (typeof term === 'object' && !isAliased(signature(term))) term.args.forEach(limit);
    };
    for (const goal of body) {
      if (goal.kind === 'builtin' && !isInequality(goal)) termsOf(goal).forEach(limit);
      if (goal.kind !== 'atom') continue;
      const name = nameOf(goal.atom);
      goal.atom.args.filter((_, place) => !openPlaces.has(`${place} ${name}`)).forEach(limit);
    }
    const isLimited = (term: Term): boolean => ![...variablesOf([term])].some((one) => free.has(one));
    for (const goal of body)
      if (goal.kind === 'equal' && termsOf(goal).some(isLimited)) termsOf(goal).forEach(limit);
    return free;
  };
  for (let known = -1; known < openPlaces.size;) {
    known = openPlaces.size;
    for (const rule of rules) {
      const free = unlimited(rule);
      rule.head.args.forEach((arg, place) => {
        if ([...variablesOf([arg])].some((one) => free.has(one)))
          openPlaces.add(`${place} ${nameOf(rule.head)}`);
      });
    }
  }
  return unlimited;
}
