// An expression whose variables leave the order of its descriptors open stands as several terms
// (transform/descriptor-ordering.ts). A negative test would tell them apart, so none may be given one.
import { termsOf, type Rule } from '../logic/clauses.js';
import { neighbours } from '../logic/encoding.js';
import type { Program } from '../logic/indexes.js';
import { isGround, key, variablesOf, type Compound, type Term } from '../logic/terms.js';
import type { Aliases } from './aliases.js';
import { CallGraph } from './call-graph.js';
import { Sorts, isInequality } from './sorts.js';

const OPEN_ORDER = ' open order';

function hasOpenOrder(term: Compound): boolean {
  const { symbol, args } = term;
  const mayAgree = (a: Term, b: Term): boolean => !isGround(a) || !isGround(b) || key(a) === key(b);
  return neighbours(symbol).some(
    ({ place, width, slots }) =>
      !args.slice(place, place + 2 * width).every(isGround) &&
      (!slots || mayAgree(args[place], args[place + width])),
  );
}

function holdsOpenOrder(term: Term): boolean {
  return typeof term === 'object' && (hasOpenOrder(term) || term.args.some(holdsOpenOrder));
}

/** Whether a Naf or an inequality that the query reaches could be given such an expression. */
export function negatesOpenOrder(query: Rule, program: Program, aliases: Aliases | undefined): boolean {
  const { rules, facts } = program;
  const writes = ({ head, body }: Rule): boolean =>
    head.args.some(holdsOpenOrder) || body.some((goal) => termsOf(goal).some(holdsOpenOrder));
  if (!rules.some(writes)) return false;
  const sorts = new Sorts(facts.all, rules, aliases?.has ?? (() => false), (term) =>
    hasOpenOrder(term) ? OPEN_ORDER : undefined,
  );
  const reached = sorts.holding((symbol) => symbol === OPEN_ORDER);
  // An alias can call a rule that the goal does not match.
  return (aliases ? rules : new CallGraph([query], program).rules).some((rule) => {
    const tested = rule.body.filter((goal) => goal.kind === 'naf' || isInequality(goal)).flatMap(termsOf);
    const variables = sorts.variablesIn(rule, reached);
    return tested.some(holdsOpenOrder) || [...variablesOf(tested)].some((one) => variables.has(one));
  });
}
