// Each goal costs the prover a symbol, and E's time grows with the square of their number. So a very long condition
// loses the goals that cannot matter: those that are facts as they stand, and those that repeat an earlier one.
import type { Goal, Rule } from '../logic/clauses.js';
import type { Program } from '../logic/indexes.js';
import { isGround, key } from '../logic/terms.js';
import type { Pass } from './context.js';

/** Shorter conditions stay whole, so that their explanations do. */
const LONG = 1000;

function shorten(rule: Rule, program: Program): Rule {
  if (rule.body.length <= LONG) return rule;
  const seen = new Set<string>();
  const matters = (goal: Goal): boolean => {
    if (goal.kind !== 'atom') return true;
    const { atom } = goal;
    const repeated = seen.has(key(atom));
    seen.add(key(atom));
    if (isGround(atom)) return !repeated && !program.facts.has(atom);
    // A rule may hold a Naf, which can read the same goal differently once its variables are bound.
    return !repeated || program.rulesFor(atom).length > 0;
  };
  return { ...rule, body: rule.body.filter(matters) };
}

export const shortenConditions: Pass = (rules, { program }) => rules.map((rule) => shorten(rule, program));
