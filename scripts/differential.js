// The long run of the random differential test: npm run differential -- [CASES] [FIRST_SEED]. Each seed is 50 cases.
import { runDifferential } from '../test/support/differential.js';
import { compareOnOpenTerms } from '../test/support/open-terms.js';
import { compareOnAggregates } from '../test/support/random-aggregates.js';
import { compareWithPlainClauses } from '../test/support/random-plans.js';
import { compareOnRecursions } from '../test/support/random-recursions.js';
import { checkWhyNot } from '../test/support/why-not-check.js';

const PER_SEED = 50;
const [cases = 10_000, first = 1000] = process.argv.slice(2).map(Number);
const total = { openTerms: 0 };
for (let seed = first; seed < first + cases / PER_SEED; seed++) {
  try {
    total.openTerms += await compareOnOpenTerms(2, seed);
    for (let more = 0; more < 10; more++) {
      await compareOnRecursions(10 * seed + more, total);
      await compareOnAggregates(10 * seed + more, total);
      await compareWithPlainClauses(10 * seed + more, total);
    }
    await checkWhyNot(20, seed, total);
    await runDifferential(PER_SEED, seed, false, total);
  } catch (error) {
    console.log(`${error.message}\n`);
    process.exitCode = 1;
  }
}
console.log(total);
