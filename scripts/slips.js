// Lists the slips that asking would warn of: node --import tsx scripts/slips.js FOLDER
// It fails if a query has one though its answer is not No.
import { readFileSync } from 'node:fs';
import { findProblems } from '../src/cases/discovery.ts';
import { KnowledgeBase } from '../src/library/knowledge-base.ts';
import { where } from '../src/syntax/diagnostics.ts';

const { problems } = await findProblems([process.argv[2]], true);
const kbs = new Map();
const tally = { quiet: 0, No: 0, other: 0 };
for (const { kb: file, query, answer } of problems) {
  if (!kbs.has(file)) kbs.set(file, await KnowledgeBase.load({ file }, {}));
  const kb = kbs.get(file);
  const asked = (await kb.readQuery({ file: query })).query;
  const slips = [...kb.vocabulary.slips.inQuery(asked), ...kb.vocabulary.slips.behind(asked)];
  const kind = !slips.length ? 'quiet' : /^no$/i.test(readFileSync(answer, 'utf8').trim()) ? 'No' : 'other';
  tally[kind]++;
  for (const { at, message } of slips) console.log(`${kind} ${where(at)}: ${message}`);
}
console.log(
  `${kbs.size} KBs, ${problems.length} queries: ${tally.quiet} quiet; slips in ${tally.No} that are No and ${tally.other} others`,
);
process.exitCode = tally.other || !tally.quiet ? 1 : 0;
