// No file that is meant for a case is passed over in silence.
import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findProblems } from '../src/cases/discovery.ts';
import { folder } from './support/cli.js';

/** A sound case, and beside it the folder `x` with these files, named without their `.psoa`. */
function tree(names) {
  const files = names.split(' ').map((name) => `x/${name.includes('.') ? name : `${name}.psoa`}`);
  return folder(
    Object.fromEntries(['ok/ok-KB.psoa', 'ok/ok-query1.psoa', ...files].map((name) => [name, ''])),
  );
}

async function complaints(folders, needsAnswers = true) {
  const { problems, warnings } = await findProblems(folders, needsAnswers);
  return [
    ...problems.flatMap(({ query, fault }) => (fault ? `fault ${basename(query)}: ${fault}` : [])),
    ...warnings.map(({ message }) => `warning ${message}`),
  ].join('\n');
}

for (const [names, expected] of [
  ['a-query1 a-answer1', /^fault a-query1.psoa: its folder has no a-KB.psoa$/],
  ['a_KB a-query1', /^fault a-query1.psoa: .* not a_KB.psoa$/],
  ['a-KB.psoa.txt a-query1', /^fault a-query1.psoa: .* not a-KB.psoa.txt$/],
  ['a-KB a-query1 b-kb b-query1', /^fault b-query1.psoa: .* not b-kb.psoa$/],
  ['a-KB a-Query1 a-answer1', /^fault a-Query1.psoa: .*NAME-queryJ.psoa$/],
  ['a-KB a-query1 a_query2', /^fault a_query2.psoa: [^\n]*$/],
  ['a-KB a-query1 a-query1.2.psoa', /^fault a-query1.2.psoa: [^\n]*$/],
  ['a-KB a-query1 a-query2.txt', /^warning .*a-query2.txt is passed over[^\n]*$/],
  ['a-KB a-query1 sql_query', /^warning .*sql_query.psoa is passed over[^\n]*$/],
  ['a-KB query1 answer1', /^fault query1.psoa: [^\n]*$/],
  ['a-KB a-query1 a-qeury2 a-answer2', /^fault a-answer2.psoa: this answer file has no a-query2.psoa$/],
  ['a-KB a-query1 a-answer1 a-Answer2', /^warning .*a-Answer2.psoa is passed over[^\n]*$/],
  ['a-KB q1', /^warning .*a-KB.psoa is passed over: no query file goes with it$/],
  ['a-KB a-KB.ruleml a-query1', /^warning .*a-KB.ruleml is passed over[^\n]*$/],
  ['folder.psoa/a-query1.psoa', /^fault a-query1.psoa/],
  ['a-KB b-query1 b-answer1 people data.ttl query-rules answering README.md', /^$/],
  ['a-KB a-conjecture1 a-answer1', /^$/],
])
  test(`a folder with ${names}`, async () => assert.match(await complaints([tree(names)]), expected));

test('where no answers are compared, one without its query is a warning', async () =>
  assert.match(await complaints([tree('a-KB a-query1 a-answer2')], false), /^warning .*a-answer2.psoa/));

test('a named folder with no case, and a broken link, are warnings', async () => {
  const root = tree('notes.md');
  assert.match(await complaints([join(root, 'ok'), join(root, 'x')]), /^warning no case in .*x$/);
  assert.is(await complaints([root, join(root, 'ok')]), '');
  symlinkSync(join(root, 'gone'), join(root, 'link'));
  assert.match(await complaints([root]), /^warning .*link cannot be opened/);
});

test.run();
