import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { range } from '../scripts/bench/random.js';
import { runDifferential } from './support/differential.js';
import { PROVERS, needing } from './support/engines.js';
import { compareOnOpenTerms } from './support/open-terms.js';
import { compareOnAggregates } from './support/random-aggregates.js';
import { compareWithPlainClauses } from './support/random-plans.js';
import { compareOnRecursions } from './support/random-recursions.js';
import { checkWhyNot } from './support/why-not-check.js';

test('every engine and route agrees with the reference evaluator on random KBs', async () => {
  const tally = await runDifferential(40, 1, false);
  assert.is(tally.cases, 40);
  const features = [
    'withAnswers',
    'library',
    'definitions',
    ...(PROVERS.length ? ['equality', 'explainedSteps'] : []),
  ];
  for (const feature of features) assert.ok(tally[feature] >= 5, `only ${tally[feature]} for ${feature}`);
});

needing('a prover', PROVERS.length)(
  'the engines agree on random KBs whose facts and answers hold variables',
  async () => assert.ok((await compareOnOpenTerms(25, 1)) >= 20),
);

test('every engine agrees with brute force on random recursions and joins', async () => {
  const tally = {};
  // Few seeds give a recursion that is factored. The last two do.
  for (const seed of [...range(18, 1), 36, 53]) await compareOnRecursions(seed, tally);
  assert.ok(tally.factored >= 3 && tally.recursionsWithAnswers >= 15, JSON.stringify(tally));
});

test('every plan agrees with the plain clauses where it matters what is bound when', async () => {
  const tally = {};
  for (let seed = 1; seed <= 12; seed++) await compareWithPlainClauses(seed, tally);
  assert.ok(tally.plans >= 30, JSON.stringify(tally));
});

test('every engine agrees with brute force on random rules with aggregates', async () => {
  const tally = {};
  for (let seed = 1; seed <= 10; seed++) await compareOnAggregates(seed, tally);
  assert.ok(tally.aggregatesWithAnswers >= 12, JSON.stringify(tally));
});

test('on random KBs, what why-not calls true is true, and what it calls failed is false', async () => {
  const tally = await checkWhyNot(25, 1);
  const counts = ['refusals', 'holds', 'fails'].map((name) => tally[`whyNot ${name}`]);
  assert.ok(counts[0] === 25 && counts[1] >= 10 && counts[2] >= 30, JSON.stringify(tally));
});

test.run();
