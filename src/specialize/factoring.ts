// Factoring of linear recursions. With `?x` given, `p(?x ?z) :- And(e(?x ?y) p(?y ?z))` asks again for each `?y` on
// the way, and each of those calls collects all the answers behind it: quadratic work. But the rule hands the answers
// on unchanged. So it is enough to collect the calls that the first leads to, and to ask only the other rules for them.
import { isCalling } from '../analysis/call-graph.js';
import { components } from '../analysis/graph.js';
import { termsOf, variableCount, type AtomGoal, type Goal, type Rule } from '../logic/clauses.js';
import type { FactIndex } from '../logic/indexes.js';
import { compound, isGround, key, occurrences, type Term } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import type { Notes, Pass } from './context.js';
import { newPattern, type Pattern } from './problem.js';

const calls = (goal: Goal, { symbol }: Pattern): goal is AtomGoal =>
  goal.kind === 'atom' && goal.atom.symbol === symbol;

/** Whether the goal has the head's arguments from `start` to `end`, as variables that stand nowhere else. */
function handsOn({ head, body }: Rule, goal: AtomGoal, start: number, end?: number): boolean {
  const all = occurrences(compound('', [head, ...body.flatMap(termsOf)]));
  const own = goal.atom.args.slice(start, end);
  return head.args
    .slice(start, end)
    .every((arg, place) => arg === own[place] && all.filter((one) => one === arg).length === 2);
}

type Kind = 'exit' | 'left' | 'right';

/** A right-linear rule hands on the answers, and a left-linear one the call. */
function kindOf(rule: Rule, pattern: Pattern): Kind | undefined {
  const { body } = rule;
  const own = body.filter((goal) => 'atom' in goal && goal.atom.symbol === pattern.symbol);
  const [goal] = own;
  if (!goal) return 'exit';
  if (own.length > 1 || !calls(goal, pattern)) return undefined;
  if (goal === body.at(-1) && handsOn(rule, goal, pattern.boundCount)) return 'right';
  return goal === body[0] && handsOn(rule, goal, 0, pattern.boundCount) ? 'left' : undefined;
}

const ask = ({ symbol, at }: Pattern, args: readonly Term[]): AtomGoal => ({
  kind: 'atom',
  atom: compound(symbol, args),
  at,
});

const variables = (count: number, from: number): number[] =>
  Array.from({ length: count }, (_, one) => from + one);

/** Moves the pattern's facts to a pattern of their own, and returns the rule that reads them. */
function factsAsRule(pattern: Pattern, like: Rule, { patterns }: Notes): Rule {
  const facts = {
    ...newPattern(patterns.size, pattern, pattern.at),
    goals: new Map(pattern.goals),
    table: true,
  };
  patterns.set(facts.symbol, facts);
  pattern.goals.clear();
  pattern.callees.add(facts);
  const args = variables(pattern.holes.length, 0);
  return { ...like, head: compound(pattern.symbol, args), body: [ask(facts, args)] };
}

function factor(pattern: Pattern, own: readonly Rule[], facts: FactIndex, notes: Notes): Rule[] | undefined {
  const kinds = own.map((rule) => kindOf(rule, pattern));
  if (kinds.includes(undefined) || !kinds.includes('right')) return undefined;
  const like = own[kinds.indexOf('right')];
  const hasFacts = [...pattern.goals.values()].some((goal) => facts.has(goal));
  const rules = hasFacts ? [...own, factsAsRule(pattern, like, notes)] : own;
  const { boundCount, at } = pattern;
  const both = variables(2 * boundCount, 0);
  const template = compound(`!calls ${key(pattern.template)}`, both);
  /** From each call of the pattern to those that it leads to. */
  const leads: Pattern = {
    ...newPattern(notes.patterns.size, { template, holes: both, boundCount, loose: [] }, at),
    rules: pattern.rules,
    sharesDemandOf: pattern,
    unstratified: pattern.unstratified,
    computes: pattern.computes,
    table: true,
  };
  notes.patterns.set(leads.symbol, leads);
  pattern.callees.add(leads);
  for (const callee of pattern.callees) if (callee !== pattern) leads.callees.add(callee);
  if (!kinds.includes('left')) pattern.callees.delete(pattern);
  const rewrite = (rule: Rule, index: number): Rule => {
    if (kinds[index] === 'left') return rule;
    const { head, body } = rule;
    const first = variables(boundCount, variableCount(rule));
    const leading = (args: readonly Term[]): AtomGoal => ask(leads, [...first, ...args.slice(0, boundCount)]);
    return kinds[index] === 'right'
      ? {
          ...rule,
          head: leading(termsOf(body.at(-1)!)).atom,
          body: [leading(head.args), ...body.slice(0, -1)],
        }
      : {
          ...rule,
          head: compound(head.symbol, [...first, ...head.args.slice(boundCount)]),
          body: [leading(head.args), ...body],
        };
  };
  const call = variables(boundCount, 0);
  return [{ ...like, head: ask(leads, [...call, ...call]).atom, body: [] }, ...rules.map(rewrite)];
}

/** The patterns that a recursion keeps asking. No estimate counted those calls, and each would get its own search. */
function askedAgain(
  cycles: readonly Pattern[][],
  byHead: ReadonlyMap<string, readonly Rule[]>,
  { patterns }: Notes,
): Set<Pattern> {
  const found = new Set<Pattern>();
  const callers = new Set(cycles.flat().filter(({ boundCount }) => boundCount));
  for (const caller of callers) {
    for (const goal of byHead.get(caller.symbol)?.flatMap(({ body }) => body.filter(isCalling)) ?? []) {
      const callee = patterns.get(goal.atom.symbol)!;
      if (callee === caller || goal.atom.args.slice(0, callee.boundCount).every(isGround)) continue;
      found.add(callee);
      callers.add(callee);
    }
  }
  return found;
}

export const factorRecursions: Pass = (rules, { program, notes, explain }) => {
  const all = [...notes.patterns.values()];
  const wanted = all.filter((pattern) => pattern.worthFactoring && pattern.callees.has(pattern));
  // A proof of the factored rules is no proof of the user's.
  if (explain || !wanted.length) return rules;
  const cycles = components(all, ({ callees }) => [...callees]).filter(
    ([first, second]) => second || first.callees.has(first),
  );
  const alone = new Set(cycles.filter(({ length }) => length === 1).flat());
  const byHead = groupBy(rules, ({ head }) => head.symbol);
  const again = askedAgain(cycles, byHead, notes);
  for (const pattern of wanted.filter((one) => alone.has(one) && !again.has(one))) {
    const factored = factor(pattern, byHead.get(pattern.symbol) ?? [], program.facts, notes);
    if (factored) byHead.set(pattern.symbol, factored);
  }
  return [...byHead.values()].flat();
};
