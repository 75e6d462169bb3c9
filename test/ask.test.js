// The main command: its output formats and exit statuses are a contract.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findExecutable } from '../src/engines/locate.ts';
import { bareMachine, cli, example, folder, read, standIn } from './support/cli.js';
import { PROVERS, onEngines, withE } from './support/engines.js';

const RICH_TA = example('rich-ta');
const NAT = { input: 'nat(zero) Forall ?n (nat(s(?n)) :- nat(?n))' };
const outcome = ({ exitCode, stdout }) => [exitCode, stdout];

test('a KB and a query file give an answer file, and nothing else', async () => {
  const { stdout, exitCode, stderr } = await cli([RICH_TA, example('rich-ta-query'), '--engine', 'prolog']);
  assert.equal(
    [exitCode, stdout, stderr],
    [0, '?perspective=_Student ?dept=_Math\n?perspective=_Teacher ?dept=_Physics', ''],
  );
});

test('several queries are each named, in order', async () => {
  const cwd = folder({ 'q.psoa': 'John#TA' });
  assert.equal(outcome(await cli([RICH_TA, 'q.psoa', '--ask', 'TA##John'], { cwd })), [
    0,
    '% q.psoa\nYes\n% TA##John\nNo',
  ]);
});

test("with no query given, the KB's own run", async () => {
  assert.equal(outcome(await cli(['-'], { input: 'p(a) Query(p(?x))' })), [0, '?x=_a']);
});

withE('JSON is one line for each query', async () => {
  const { stdout } = await cli([
    RICH_TA,
    '--engine',
    'e',
    '--format',
    'json',
    ...['?w#TA', 'John#TA', 'TA#TA'].flatMap((query) => ['--ask', query]),
  ]);
  assert.equal(stdout.split('\n'), [
    '{"query":"?w#TA","status":"yes","complete":true,"engine":"e","szs":"Theorem","answers":[{"w":"_John"}]}',
    '{"query":"John#TA","status":"yes","complete":true,"engine":"e","szs":"Theorem","answers":[{}]}',
    '{"query":"TA#TA","status":"no","complete":true,"engine":"e","szs":"CounterSatisfiable","answers":[]}',
  ]);
});

for (const [title, engines] of [
  ['', undefined],
  [', embedded', ['embedded']],
]) {
  onEngines(
    `endless answers are reported as incomplete${title}`,
    async (engine) => {
      const { stdout, stderr, exitCode } = await cli(
        [
          '-',
          '--ask',
          'nat(?n)',
          '--timeout',
          engine === 'prolog' && !findExecutable(engine) ? '10' : '3',
          '--engine',
          engine,
        ],
        NAT,
      );
      assert.is(exitCode, 3);
      assert.match(stdout, /^\?n=_s\(_zero\)$/m);
      assert.match(stderr, 'the answers are incomplete');
    },
    engines,
  );

  onEngines(
    `--max-answers is incomplete, with status 0${title}`,
    async (engine) => {
      const { stdout, exitCode } = await cli(
        ['-', '--ask', 'nat(?n)', '--max-answers', '3', '--format', 'json', '--engine', engine],
        NAT,
      );
      const { complete, answers, reason } = JSON.parse(stdout);
      assert.equal(
        [exitCode, complete, answers.length, reason],
        [0, false, 3, 'stopped at 3 answers, as asked'],
      );
    },
    engines,
  );
}

test('the value of an option arrives as it was typed', async () => {
  const args = ['--ask', '-1 = ?x', '--ask="a" = "a"', '--ask=-2.5 = ?h', '--ask', '"a" = "b"'];
  assert.equal(outcome(await cli(['-', ...args], { input: 'p(a)' })), [
    0,
    '% -1 = ?x\n?x=-1\n% "a" = "a"\nYes\n% -2.5 = ?h\n?h=-2.5\n% "a" = "b"\nNo',
  ]);
});

test('a path may start with a dash, on any command and after any spelling of its option', async () => {
  const cwd = folder({ '-kb.psoa': 'p(a)', '-q.psoa': 'p(?x)' });
  assert.equal(outcome(await cli(['--input', '-kb.psoa', '-aq', '-q.psoa'], { cwd })), [0, '?x=_a']);
  await cli(['convert', '--out', 'first', '--out', '-out.psoa', '--', '-kb.psoa'], { cwd });
  assert.match(read(cwd, '-out.psoa'), 'p(a)');
});

test('a misspelt name gets a suggestion', async () => {
  const { stdout, stderr } = await cli([RICH_TA, '--ask', 'John#Techer']);
  assert.is(stdout, 'No');
  assert.match(stderr, 'did you mean Teacher?');
});

const MISUSES = [
  [[], /usage: psoa2tptp KB/],
  [['gone.psoa', '--ask', 'p(a)'], /cannot read gone.psoa: no such file/],
  [[RICH_TA], /has no Query/],
  [[RICH_TA, '--ask', 'p(a'], /never closed/],
  [[example('rich-ta-query'), RICH_TA], /the KB comes first/],
  [[RICH_TA, '--ask', 'p(a)', '--timeout', 'soon'], /positive number of seconds/],
  [[RICH_TA, '--ask', 'p(a)', '--engine', 'z3'], /Choices/],
  [[RICH_TA, '--ask', '--explain'], /Not enough arguments following: ask/],
  [[RICH_TA, '--no-ask'], /--ask takes a value/],
  [[RICH_TA, '--ask', 'p(a)', '--format', '-1x'], /Given: "-1x"/],
  [[RICH_TA, '--ask', 'p(a)', '--colour'], /Unknown argument: colour/],
  [[RICH_TA, '--ask', 'p(a)', '--engine', 'prolog', '--explain'], /needs a prover/],
];
for (const [args, message] of MISUSES)
  test(`misuse is status 2: ${message.source}`, async () => {
    const result = await cli(args);
    assert.equal(outcome(result), [2, '']);
    assert.match(result.stderr, message);
    assert.not.match(result.stderr, /^\s+at /m);
  });

test('with no prover and no swipl, the embedded Prolog answers', async () => {
  const env = bareMachine();
  const result = await cli([RICH_TA, '--ask', '?w#Scholar'], { env });
  assert.equal(outcome(result), [0, '?w=_John']);
  assert.match(result.stderr, 'provers install');
  assert.equal(outcome(await cli([RICH_TA, '--ask', '?w#Scholar', '--engine', 'e'], { env })), [4, '']);
});

test('auto prefers Vampire, then E', async () => {
  const { stdout } = await cli([RICH_TA, '--ask', 'John#TA', '--format', 'json']);
  assert.is(JSON.parse(stdout).engine, PROVERS.at(-1) ?? 'prolog');
});

withE('a query with neither built-ins nor Naf takes one prover run', async () => {
  const counting = standIn(`echo run >> "$0.log"; exec '${findExecutable('e')}' "$@"`);
  await cli([example('family'), '--ask', 'ancestor(?a ?d)', '--engine', 'e'], {
    env: { PSOA2TPTP_E: counting },
  });
  assert.is(read(`${counting}.log`), 'run\n');
});

test('control characters in a KB do not reach the terminal', async () => {
  const { stdout, stderr } = await cli(['-', '--ask', 'p(?x)', '--ask', '\x1b[2J('], {
    input: 'p("\x1b[31m")',
  });
  const shown = await cli(['-', '--ask', 'p(?x)'], { input: 'p("\x1b[31m")' });
  assert.is(shown.stdout.toLowerCase(), '?x="\\u001b[31m"');
  assert.not((stdout + stderr).includes('\x1b'));
});

test.run();
