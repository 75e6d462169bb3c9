import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runDifferential } from './support/differential.js';
import { PROVERS, needing } from './support/engines.js';
import { compareOnOpenTerms } from './support/open-terms.js';

test('every engine and route agrees with the reference evaluator on random KBs', async () => {
  const tally = await runDifferential(50, 1, false);
  assert.is(tally.cases, 50);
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

test.run();
