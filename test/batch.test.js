import { appendFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, ROOT, cli, folder, read, until } from './support/cli.js';
import { onEngines, withTool } from './support/engines.js';

const COUNT = 24;
const numbers = Array.from({ length: COUNT }, (_, index) => index + 1);
const problems = () =>
  folder({
    'c/c-KB.psoa': numbers
      .filter((n) => n % 2)
      .map((n) => `odd(${n})`)
      .join(' '),
    ...Object.fromEntries(numbers.map((n) => [`c/c-query${n}.psoa`, n === 4 ? 'odd(' : `odd(${n})`])),
  });
const records = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const outcomes = (text) =>
  records(text)
    .map(({ query, status }) => `${query} ${status}`)
    .sort();
const EXPECTED = numbers.map((n) => `c/c-query${n}.psoa ${n === 4 ? 'error' : n % 2 ? 'yes' : 'no'}`).sort();

test('each problem gets a line, and a bad one does not stop the rest', async () => {
  const cwd = problems();
  const { stdout, exitCode } = await cli(['batch', 'c', '--out', 'out.jsonl'], { cwd });
  assert.equal(outcomes(read(cwd, 'out.jsonl')), EXPECTED);
  const record = records(read(cwd, 'out.jsonl')).find(({ status }) => status === 'yes');
  assert.equal(Object.keys(record), [
    'formatVersion',
    'kb',
    'query',
    'status',
    'complete',
    'engine',
    'engineVersion',
    'szs',
    'seconds',
    'answers',
  ]);
  assert.match(record.engineVersion, /\d\.\d/);
  assert.match(stdout, /^yes +12 +12 .*\nno +11 +11 .*\nunknown +0 .*\nerror +1 /m);
  assert.is(exitCode, 2);
});

test('the script takes one KB with many queries', async () => {
  const { stdout } = await execa(
    process.execPath,
    [join(ROOT, 'scripts/batch.js'), 'c/c-KB.psoa', 'c/c-query1.psoa', 'c/c-query2.psoa'],
    { cwd: problems() },
  );
  assert.equal(outcomes(stdout), ['c/c-query1.psoa yes', 'c/c-query2.psoa no']);
});

test('a query without its KB is recorded as an error, and runs on --resume once it has one', async () => {
  const cwd = folder({
    'a/a-KB.psoa': 'p(a)',
    'a/a-query1.psoa': 'p(a)',
    'b/b-kb.psoa': 'p(a)',
    'b/b-query1.psoa': 'p(b)',
  });
  const args = ['batch', '.', '--out', 'out.jsonl'];
  assert.is((await cli(args, { cwd })).exitCode, 2);
  assert.equal(outcomes(read(cwd, 'out.jsonl')), ['a/a-query1.psoa yes', 'b/b-query1.psoa error']);
  renameSync(join(cwd, 'b/b-kb.psoa'), join(cwd, 'b/b-KB.psoa'));
  assert.is((await cli([...args, '--resume'], { cwd })).exitCode, 0);
  assert.is(records(read(cwd, 'out.jsonl')).at(-1).status, 'no');
});

test('what a folder of queries holds and does not run is named', async () => {
  const names = ['q1.psoa', 'q-answer1.psoa', 'notes.md', 'q2.PSOA', 'sub/q3.psoa', 'who-answered.psoa'];
  const cwd = folder({
    'kb.psoa': 'p(a)',
    'none/notes.md': '',
    ...Object.fromEntries(names.map((name) => [`q/${name}`, 'p(a)'])),
  });
  const { stdout, stderr } = await cli(['batch', 'kb.psoa', 'q', 'none'], { cwd });
  assert.equal(outcomes(stdout), ['q/q1.psoa yes']);
  assert.equal(stderr.match(/\S+(?= is passed over)/g), ['q/q2.PSOA', 'q/sub', 'q/who-answered.psoa']);
  assert.match(stderr, 'warning: no query file in none');
});

onEngines('a problem that passes its limits is recorded as unknown', async (engine) => {
  const cwd = folder({
    'kb.psoa':
      'n(a) Forall ?x ?y (n(f(?x ?y)) :- And(n(?x) n(?y))) Query(Exists ?x (And(n(?x) Naf(n(?x))))) Query(n(a))',
  });
  const { stdout, exitCode } = await cli(
    ['batch', 'kb.psoa', '--timeout', '2', '--memory', '200', '--engine', engine],
    { cwd },
  );
  assert.equal([outcomes(stdout), exitCode], [['#1 unknown', '#2 yes'], 3]);
});

test('--resume after kill -9 loses nothing and repeats nothing, though a line is torn', async () => {
  const cwd = problems();
  const args = ['batch', 'c', '--out', 'out.jsonl', '--jobs', '1'];
  const running = cli(args, { cwd });
  await until(
    'a first result',
    () => existsSync(join(cwd, 'out.jsonl')) && read(cwd, 'out.jsonl').includes('\n'),
  );
  running.kill('SIGKILL');
  await running;
  const finished = read(cwd, 'out.jsonl');
  appendFileSync(join(cwd, 'out.jsonl'), '{"formatVersion":1,"kb":"c/c-K');
  const { stderr } = await cli([...args, '--resume'], { cwd });
  const done = records(finished).length;
  assert.match(
    stderr,
    new RegExp(`^skipped ${done} problems? that out.jsonl already has; ${COUNT - done} to run$`),
  );
  assert.ok(read(cwd, 'out.jsonl').startsWith(finished));
  assert.equal(outcomes(read(cwd, 'out.jsonl')), EXPECTED);
});

test('a result file of format version 1 opens whole', async () => {
  const stored = read(ROOT, 'test/fixtures/batch-v1.jsonl');
  const cwd = folder({ 'out.jsonl': stored, 'kb.psoa': 'p(a) Query(p(?x)) Query(p(b)) Query(p(a))' });
  await cli(['batch', 'kb.psoa', '--out', 'out.jsonl', '--resume'], { cwd });
  assert.ok(read(cwd, 'out.jsonl').startsWith(stored));
  assert.equal(outcomes(read(cwd, 'out.jsonl')), ['#1 yes', '#2 no', '#3 yes']);
});

test('a file of anything else is left alone', async () => {
  for (const [content, message] of [
    ['notes', /not a batch result/],
    ['{"formatVersion":99}\n', /from a later psoa2tptp/],
  ]) {
    const cwd = folder({ out: content, 'kb.psoa': 'Query(p(a))' });
    assert.match((await cli(['batch', 'kb.psoa', '--out', 'out'], { cwd })).stderr, message);
    assert.is(read(cwd, 'out'), content);
  }
});

withTool('parallel')('shards under GNU parallel add up to one run', async () => {
  const cwd = problems();
  const shards = ['1', '2', '3', '4', '5'];
  await execa(
    'parallel',
    [
      '--will-cite',
      '-q',
      process.execPath,
      CLI,
      'batch',
      'c',
      '--shard',
      '{}/5',
      '--out',
      '{}.jsonl',
      ':::',
      ...shards,
    ],
    { cwd, reject: false, env: { PARALLEL_HOME: cwd } },
  );
  assert.equal(outcomes(shards.map((shard) => read(cwd, `${shard}.jsonl`)).join('')), EXPECTED);
});

test('shards count from 1', async () =>
  assert.match((await cli(['batch', 'c', '--shard', '0/2'], { cwd: problems() })).stderr, 'I from 1 to N'));

test.run();
