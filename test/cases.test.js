// `psoa2tptp test`, and the cross-check.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readAnswers } from '../src/cases/answer-file.ts';
import { findExecutable } from '../src/engines/locate.ts';
import { difference } from '../src/results/comparison.ts';
import { parseElements } from '../src/syntax/xml/elements.ts';
import { cli, folder, read, standIn } from './support/cli.js';
import { rejects, withE } from './support/engines.js';

const CASES = {
  'a/deep/good/good-KB.psoa': 'p(a 1) p(b 2) Forall ?x (same(?x ?x))',
  'a/deep/good/good-query1.psoa': 'p(?x ?n)',
  'a/deep/good/good-answer1.psoa': '?n=002 ?x=b\n?x=_a ?n=1\n?x=_a ?n=1',
  'a/deep/good/good-query2.psoa': 'p(c ?)',
  'a/deep/good/good-answer2.psoa': 'NO',
  'a/deep/good/good-query3.psoa': 'same(?a ?b)',
  'a/deep/good/good-answer3.psoa': '?a=Var0 ?b=Var0',
  'b/bad/bad-KB.psoa': 'p("<&>") p(b)',
  'b/bad/bad-query1.psoa': 'p(?x)',
  'b/bad/bad-answer1.psoa': '?x=_b\n?x=_c',
  'b/broken/broken-KB.psoa': 'p(',
  'b/broken/broken-query1.psoa': 'p(a)',
  'b/broken/broken-answer1.psoa': 'No',
};

test('cases are found at any depth, and rows compare in any order', async () => {
  const { stdout, exitCode } = await cli(['test', 'a'], { cwd: folder(CASES) });
  assert.equal([stdout, exitCode], ['3 passed, 0 failed', 0]);
});

test('a failure shows its rows, in the JUnit file too', async () => {
  const cwd = folder(CASES);
  const { stdout, exitCode } = await cli(['test', '.', '--junit', 'junit.xml'], { cwd });
  assert.is(exitCode, 1);
  assert.match(
    stdout,
    /bad-query1.psoa\n {2}missing: \?x=_c\n {2}extra: \?x="<&>"\n[^]*never closed[^]*\n3 passed, 2 failed$/,
  );
  const { root } = parseElements({ name: 'junit.xml', text: read(cwd, 'junit.xml') }, { address: '' });
  assert.equal([root.attributes.get('tests'), root.attributes.get('failures')], ['5', '2']);
  assert.match(root.children[1].children[0].children[0].text, 'extra: ?x="<&>"');
});

test('Unknown does not pass for No', async () => {
  const { stdout } = await cli(['test', 'a', '--engine', 'e'], {
    cwd: folder(CASES),
    env: { PSOA2TPTP_E: standIn('exit 0') },
  });
  assert.match(stdout, /\n0 passed, 3 failed$/);
});

test('a folder with no case is an error', async () => assert.is((await cli(['test', folder()])).exitCode, 2));

test('a case with a misnamed KB fails the run', async () => {
  const cwd = folder({
    ...CASES,
    'a/two/two-kb.psoa': 'p(a)',
    'a/two/two-query1.psoa': 'p(a)',
    'a/two/two-answer1.psoa': 'Yes',
  });
  const { stdout, exitCode } = await cli(['test', 'a'], { cwd });
  assert.equal(
    [stdout, exitCode],
    [
      'FAIL a/two/two-query1.psoa\n  error: its KB must be called two-KB.psoa, not two-kb.psoa\n3 passed, 1 failed',
      1,
    ],
  );
  const alone = await cli(['test', 'a/two'], { cwd });
  assert.match(alone.stderr, /no case in a.two[^]*not two-kb.psoa/);
  assert.is(alone.exitCode, 2);
});

test('no line of an answer file goes unchecked', async () => {
  const answers = (text) => readAnswers(join(folder({ answer: text }), 'answer'), new Map());
  await rejects(() => answers('No\n?x=a'), /2:1: error: No cannot stand beside an answer/);
  await rejects(() => answers('Yes\nNo'), /No cannot stand beside an answer/);
  await rejects(() => answers('?x=a ?x=b'), /expected Yes, No, or bindings/);
});

withE('the cross-check needs no answer files, and prints a table', async () => {
  const cwd = folder({
    'c/c-KB.psoa': 'q(a) q(b) Forall ?x (P(s->?x) :- q(?x))',
    'c/c-query1.psoa': '?o#P(s->?x)',
  });
  const { stdout, exitCode } = await cli(['test', '.', '--cross-check', '--engine', 'e'], { cwd });
  assert.match(stdout, /^e against prolog +queries +agree[^]*\nall +1 +1 +0 +0\n1 passed, 0 failed$/);
  assert.is(exitCode, 0);
});

withE('the cross-check catches an engine that drops an answer', async () => {
  const env = {
    PSOA2TPTP_E: standIn(
      `'${findExecutable('e')}' "$@" | awk '/^.cnf.*\\(p[01]\\([a-z0-9]*\\)=t\\)/ && !dropped++ { next } { print }'; exit 1`,
    ),
  };
  const { stderr, exitCode } = await cli(['-', '--ask', 'p(?x)', '--cross-check', '--engine', 'e'], {
    input: 'p(a) p(b) p(c)',
    env,
  });
  assert.match(stderr, /e and prolog disagree\n {2}only prolog: \?x=_[abc]$/);
  assert.is(exitCode, 1);
});

withE('an incomplete side is not compared', async () => {
  const env = { PSOA2TPTP_SWIPL: standIn('exec sleep 600') };
  const { stderr, exitCode } = await cli(
    ['-', '--ask', 'p(b)', '--cross-check', '--engine', 'e', '--timeout', '2'],
    { input: 'p(a)', env },
  );
  assert.match(stderr, 'not compared');
  assert.is(exitCode, 3);
});

test('generated OIDs compare by their place in the rows, not by name', () => {
  const side = (...rows) => ({ answers: rows.map(([o, x]) => ({ o, x })), generated: ['_1', '_2'] });
  const left = side(['_1', '_a'], ['_1', '_b'], ['_2', '_c']);
  assert.equal(difference(left, side(['_2', '_a'], ['_2', '_b'], ['_1', '_c'])), [[], []]);
  assert.not.equal(difference(left, side(['_1', '_a'], ['_2', '_b'], ['_2', '_c'])), [[], []]);
});

test.run();
