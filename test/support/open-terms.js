// Random KBs whose facts and answers hold variables. The reference evaluator is ground, so here the engines check
// each other.
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { load } from '../../src/index.ts';
import { difference } from '../../src/results/comparison.ts';
import { ENGINES, brief } from './engines.js';

const LEVELS = 3;
const simple = fc.constantFrom('a', 'b', '?x', '?x', '?y', '?y', '?z');
const term = fc.oneof(
  { weight: 5, arbitrary: simple },
  simple.map((inner) => `f(${inner})`),
);
const pair = (make) => fc.tuple(term, term).map(([s, t]) => make(s, t));

const SHAPES = [
  (n, s) => `p${n}(${s})`,
  (n, s, t) => `q${n}(${s} ${t})`,
  (n, s, t) => `${s}#C${n}(s${n}->${t})`,
  (n, s) => `D${n}(t+>${s})`,
];

const atom = (level) =>
  fc.tuple(fc.constantFrom(...SHAPES), level, term, term).map(([shape, ...parts]) => shape(...parts));

/** A goal for a rule of this level. It only looks at lower levels, so every search ends. */
function goal(level) {
  const lower = atom(fc.nat(level - 1));
  return fc.oneof(
    { weight: 6, arbitrary: lower },
    pair((s, t) => `${s} = ${t}`),
    term.map((s) => `${s}#Top`),
    lower.map((inner) => `Naf(${inner})`),
    fc.tuple(lower, lower).map((cases) => `Or(${cases.join(' ')})`),
  );
}

const condition = (level) =>
  fc.array(goal(level), { minLength: 1, maxLength: 2 }).map((goals) => `And(${goals.join(' ')})`);
const rule = fc
  .integer({ min: 1, max: LEVELS - 1 })
  .chain((level) => fc.tuple(atom(fc.constant(level)), condition(level)));

const problems = fc.record({
  facts: fc.array(atom(fc.constantFrom(0, 0, 1)), { minLength: 3, maxLength: 8 }),
  rules: fc.array(rule, { minLength: 2, maxLength: 6 }),
  queries: fc.array(condition(LEVELS), { minLength: 4, maxLength: 4 }),
});

/** Returns the number of queries that were compared and had answers. */
export async function compareOnOpenTerms(numRuns, seed) {
  let compared = 0;
  for (const { facts, rules, queries } of fc.sample(problems, { numRuns, seed })) {
    const text = [...facts, ...rules.map((parts) => parts.join(' :- '))].join('\n');
    const kb = await load({ text });
    for (const query of queries) {
      const results = await Promise.all(ENGINES.map((engine) => kb.ask(query, { engine })));
      const context = `${text}\n> ${query}\n${results.map((result) => `${result.engine}: ${brief(result)} ${result.reason ?? ''}`).join('\n')}`;
      const prolog = results.pop();
      assert.ok(prolog.complete, context);
      for (const result of results) {
        if (!result.complete) assert.match(result.reason, 'unbound under the Naf', context);
        else assert.equal(difference(result, prolog), [[], []], context);
        if (result.complete && result.answers.length) compared++;
      }
    }
  }
  return compared;
}
