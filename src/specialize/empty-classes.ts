// Most classes of a large taxonomy have no member. Their subclass rules never fire, but each costs a prover two
// symbols, and E's time grows with the square of that number.
import { append } from '../syntax/collections.js';
import type { Rule } from '../logic/clauses.js';
import { isGround, key, type Compound } from '../logic/terms.js';
import type { Pass } from './context.js';

const classOf = (membership: Compound): string => key(membership.args[1]);

/** The subclass that a rule from subclass rewriting reads. */
function subclassOf({ law, body }: Rule): string | undefined {
  // A class that a built-in computes, or that has other names, brings more goals.
  return law === 'subclass' && body.length === 1 && body[0].kind === 'atom'
    ? classOf(body[0].atom)
    : undefined;
}

export const dropEmptyClasses: Pass = (rules, { program, query }) => {
  if (query) return rules;
  const upwards = new Map<string, Rule[]>();
  const heads: Compound[] = [];
  for (const rule of rules) {
    const subclass = subclassOf(rule);
    if (subclass === undefined) heads.push(rule.head);
    else append(upwards, subclass, rule);
  }
  if (!upwards.size) return rules;
  const inhabited = new Set<string>();
  for (const atoms of [program.facts.all, heads]) {
    for (const atom of atoms) {
      if (atom.symbol !== 'memterm') continue;
      if (!isGround(atom.args[1])) return rules;
      inhabited.add(classOf(atom));
    }
  }
  for (const name of inhabited) {
    for (const { head } of upwards.get(name) ?? []) inhabited.add(classOf(head));
    upwards.delete(name);
  }
  const idle = new Set([...upwards.values()].flat());
  return rules.filter((rule) => !idle.has(rule));
};
