// The long run of the test of `prove` against small models. It verifies too, and so needs two provers:
// node --import tsx scripts/finite-models.js CASES SEED [ENGINE]
import { checkAgainstModels } from '../test/support/finite-models.js';

const [cases = 1000, first = 1] = process.argv.slice(2, 4).map(Number);
const counts = { yes: 0, no: 0, unknown: 0, unchecked: 0, 'no with a counterexample': 0, wrong: 0 };
for (let seed = first; seed < first + cases; seed++) {
  const { status, counterexample, fault } = await checkAgainstModels(seed, {
    engine: process.argv[4],
    timeout: 2,
    verify: true,
  });
  counts[status]++;
  if (counterexample) counts['no with a counterexample']++;
  if (!fault) continue;
  counts.wrong++;
  console.log(`${fault}\n`);
}
console.log(counts);
process.exitCode = counts.wrong ? 1 : 0;
