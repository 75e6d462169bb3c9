// Equality in conclusions, by singularization. `same` relates a term to each of its names, and a goal asks for every
// name of what it knows. The clauses stay Horn clauses without built-in equality, so the demand transformation,
// built-ins and Naf work as before, and the prover lists every name of an answer.
import { NAMESPACES } from '../builtins/table.js';
import type { Position } from '../syntax/diagnostics.js';
import { ANSWER, EQUAL, SAME, isGenerated, termsOf, variableCount } from '../logic/clauses.js';
import type { Clauses, Fact, Goal, Rule } from '../logic/clauses.js';
import { compound, isGround, signature, variablesOf, type Compound, type Term } from '../logic/terms.js';
import type { Pass } from './context.js';

const STEP = '!step';

/** The first conclusion that is an equation. */
export function findEquation({ facts, rules }: Clauses): Position | undefined {
  return (facts.find(({ symbol }) => symbol === EQUAL) ?? rules.find(({ head }) => head.symbol === EQUAL))
    ?.at;
}

/** An equation such as `plus(?x z) = ?x` gives each term infinitely many names. */
export function hasEndlessNames({ rules }: Clauses): boolean {
  return rules.some(
    ({ head }) => head.symbol === EQUAL && head.args.some((arg) => typeof arg === 'object' && !isGround(arg)),
  );
}

const ask = (symbol: string, args: readonly Term[], at: Position): Goal => ({
  kind: 'atom',
  atom: compound(symbol, args),
  at,
});

function singularize(rule: Rule): Rule {
  const { at } = rule;
  let next = variableCount(rule);
  // Under Naf the caller cannot try the names in turn, so the goal itself must.
  const seen = rule.head.symbol.startsWith('!naf') ? variablesOf(rule.head.args) : new Set<number>();
  const body: Goal[] = [];
  const isKnown = (term: Term): boolean => [...variablesOf([term])].every((variable) => seen.has(variable));
  const anyName = (term: Term): number => {
    body.push(ask(SAME, [term, next], at));
    return next++;
  };
  for (const goal of rule.body) {
    const after: Goal[] = [];
    const bindAnyName = (term: Term): number => {
      after.push(ask(SAME, [next, term], at));
      return next++;
    };
    if (goal.kind === 'atom') {
      const fresh = new Set<Term>();
      const args = goal.atom.args.map((arg) => {
        if (isKnown(arg)) return anyName(arg);
        return typeof arg === 'number' && !fresh.has(arg) && fresh.add(arg) ? arg : bindAnyName(arg);
      });
      body.push({ ...goal, atom: compound(goal.atom.symbol, args) });
    } else if (goal.kind === 'equal') {
      body.push(ask(SAME, isKnown(goal.right) ? [goal.right, goal.left] : [goal.left, goal.right], at));
    } else if (goal.kind === 'naf') body.push(goal);
    else if (goal.builtin.iri === `${NAMESPACES.isopl}generic_not_eq`) {
      const [left, right] = ['a', 'b'].map((name) => ({ kind: 'variable', name }) as const);
      body.push({
        kind: 'naf',
        atom: compound(SAME, goal.inputs),
        at: goal.at,
        written: { kind: 'equal', left, right, at },
        names: ['a', 'b'],
      });
    } else body.push({ ...goal, inputs: goal.inputs.map(anyName), outputs: goal.outputs.map(bindAnyName) });
    body.push(...after);
    if (goal.kind !== 'naf') variablesOf(termsOf(goal), seen);
  }
  const head = rule.head.symbol === ANSWER ? compound(ANSWER, rule.head.args.map(anyName)) : rule.head;
  return { ...rule, head, body };
}

/** Reflexivity, symmetry and transitivity, and congruence for the functions of the clauses. */
function axioms(facts: readonly Fact[], rules: readonly Rule[], at: Position): Rule[] {
  const functions = new Map<string, Compound>();
  const collect = (term: Term): void => {
    if (typeof term !== 'object') return;
    if (!isGenerated(term.symbol)) functions.set(signature(term), term);
    term.args.forEach(collect);
  };
  for (const fact of facts) fact.args.forEach(collect);
  for (const { head, body } of rules) [...head.args, ...body.flatMap(termsOf)].forEach(collect);
  const congruence = [...functions.values()].flatMap(({ symbol, args }) => {
    const from = args.map((_, place) => place);
    return from.map((place): Rule => ({
      head: compound(STEP, [compound(symbol, from), compound(symbol, from.with(place, from.length))]),
      body: [ask(STEP, [place, from.length], at)],
      at,
    }));
  });
  return [
    { head: compound(SAME, [0, 0]), body: [], at },
    { head: compound(SAME, [0, 2]), body: [ask(SAME, [0, 1], at), ask(STEP, [1, 2], at)], at },
    { head: compound(STEP, [0, 1]), body: [ask(EQUAL, [0, 1], at)], at },
    { head: compound(STEP, [0, 1]), body: [ask(EQUAL, [1, 0], at)], at },
    ...congruence,
  ];
}

export const axiomatizeEquality: Pass = (rules, { program, equality }) =>
  equality ? [...rules.map(singularize), ...axioms(program.facts.all, rules, equality)] : rules;
