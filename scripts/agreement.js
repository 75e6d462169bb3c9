// Proves each ground query of the cases in a folder, and compares the result with asking it:
// node --import tsx scripts/agreement.js FOLDER [ENGINE]
import pLimit from 'p-limit';
import { findProblems } from '../src/cases/discovery.ts';
import { InputError, load } from '../src/index.ts';

const [folder, engine] = process.argv.slice(2);
// The answer files of `must-fail` are wrong on purpose, so the query is asked. No prover finds a model of `large` in time.
const problems = (await findProblems([folder], false)).problems.filter(
  ({ kb }) => !/[\\/]large[\\/]/.test(kb),
);
const kbs = new Map();
const counts = { agree: 0, disagree: 0, undecided: 0, refused: 0 };

await pLimit(2).map(problems, async ({ kb: path, query: file }) => {
  if (!kbs.has(path)) kbs.set(path, load(path));
  const kb = await kbs.get(path);
  const asked = await kb.ask({ file }, { maxAnswers: 1 });
  if (asked.variables.length) return;
  try {
    const { status, reason } = await kb.prove({ file }, { engine, timeout: 2 });
    const outcome = status === 'unknown' ? 'undecided' : status === asked.status ? 'agree' : 'disagree';
    if (outcome !== 'agree')
      console.log(`${file}: asking gives ${asked.status}, and prove ${status}${reason ? `: ${reason}` : ''}`);
    counts[outcome]++;
  } catch (error) {
    if (!(error instanceof InputError && /not first-order/.test(error.message))) throw error;
    counts.refused++;
  }
});
console.log(
  `prove against asking: ${Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(', ')}`,
);
process.exitCode = counts.disagree || counts.agree < counts.undecided ? 1 : 0;
