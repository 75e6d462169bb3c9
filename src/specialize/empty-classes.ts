// Most classes of a large taxonomy have no member. Their subclass rules never fire, but each costs a prover two
// symbols, and E's time grows with the square of that number.
import { groupBy } from '../syntax/collections.js';
import type { Clauses, Rule } from '../logic/clauses.js';
import { isGround, key, type Compound } from '../logic/terms.js';

const classOf = (membership: Compound): string => key(membership.args[1]);

/** The subclass that a rule from subclass rewriting reads. */
function subclassOf({ law, body }: Rule): string | undefined {
  // A class that a built-in computes brings more goals.
  return law === 'subclass' && body.length === 1 && body[0].kind === 'atom'
    ? classOf(body[0].atom)
    : undefined;
}

/** Not for a KB with equality, where a class may have members under another name. */
export function withoutEmptyClasses({ facts, rules }: Clauses): readonly Rule[] {
  const upwards = groupBy(
    rules.filter((rule) => subclassOf(rule) !== undefined),
    (rule) => subclassOf(rule)!,
  );
  if (!upwards.size) return rules;
  const heads = rules.filter((rule) => subclassOf(rule) === undefined).map(({ head }) => head);
  const memberships = [...facts, ...heads].filter(({ symbol }) => symbol === 'memterm');
  if (memberships.some(({ args }) => !isGround(args[1]))) return rules;
  const inhabited = new Set(memberships.map(classOf));
  for (const name of inhabited) for (const { head } of upwards.get(name) ?? []) inhabited.add(classOf(head));
  return rules.filter((rule) => {
    const subclass = subclassOf(rule);
    return subclass === undefined || inhabited.has(subclass);
  });
}
