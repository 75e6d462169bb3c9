// Random programs whose meaning depends on what is bound when: Naf and equations at any place, function terms, and
// recursion through Naf. Each engine's plan must give what Prolog gives on the plain clauses.
import * as assert from 'uvu/assert';
import { picker, range } from '../../scripts/bench/random.js';
import { load } from '../../src/index.ts';
import { PROVERS, brief } from './engines.js';

const CONSTANTS = ['a', 'b', 'c'];
const VARIABLES = ['?x', '?y', '?z'];
const STATED = ['e', 'g'];
const DERIVED = ['p', 'p', 'q'];

function generate(seed) {
  const pick = picker(seed);
  const one = (items) => items[pick(items.length)];
  const wrapped = (term) => (pick(14) ? term : `f(${term})`);
  const term = (variables) => one(variables.length && pick(4) ? variables : CONSTANTS);
  const atom = (names, variables) =>
    `${one(names)}(${range(2)
      .map(() => wrapped(term(variables)))
      .join(' ')})`;
  const goal = () =>
    one([
      () => atom(STATED, VARIABLES),
      () => atom(STATED, VARIABLES),
      () => atom(DERIVED, VARIABLES),
      () => atom(DERIVED, VARIABLES),
      () => `Naf(${atom(STATED, VARIABLES)})`,
      () => `Naf(${atom(DERIVED, pick(2) ? VARIABLES : [])})`,
      () => `${one(VARIABLES)} = ${term(VARIABLES)}`,
    ])();
  const rule = () => {
    const goals = range(1 + pick(3)).map(goal);
    // Heads are flat and bound by atoms, so that the answers are few and ground.
    const bound = goals.flatMap((text) => (/^[a-z]/.test(text) && text.match(/\?./g)) || []);
    return `${one(DERIVED)}(${term(bound)} ${term(bound)}) :- And(${goals.join(' ')})`;
  };
  // Prolog keeps what it derived, so queries that differ a little must not be taken for each other.
  const either = () =>
    `Or(${one(DERIVED)}(?x ${one(CONSTANTS)}) Exists ?y (And(${one(DERIVED)}(?y ?x) g(?y ${one(CONSTANTS)}))))`;
  const facts = range(4 + pick(8)).map(() => atom([...STATED, ...STATED, 'p'], []));
  return {
    text: [...facts, ...range(2 + pick(4)).map(rule)].join('\n'),
    queries: ['p(?x ?y)', 'q(?x ?y)', atom(DERIVED, VARIABLES), 'p(f(?x) ?y)', either(), either()],
  };
}

/** Adds to `tally` how many results were compared. Throws at the first disagreement. */
export async function compareWithPlainClauses(seed, tally, engines = ['prolog', ...PROVERS]) {
  const { text, queries } = generate(seed);
  const [planned, plain] = await Promise.all(
    [[], ['planner']].map((off) => load({ text }, { without: new Set(off) })),
  );
  for (const query of queries) {
    const expected = await plain.ask(query, { engine: 'prolog', timeout: 2 });
    // The plain clauses can call themselves on ever larger terms.
    if (expected.szs === 'Timeout') return;
    for (const engine of expected.complete ? engines : []) {
      const result = await planned.ask(query, { engine, timeout: 20 });
      // A prover may not be able to decide a Naf of a goal with variables.
      if (!result.complete && engine !== 'prolog') continue;
      assert.is(brief(result), brief(expected), `seed ${seed} on ${engine}\n${text}\n> ${query}`);
      tally.plans = (tally.plans ?? 0) + 1;
    }
  }
}
