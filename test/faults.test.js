// A faulty engine never gives No, and never outlives us.
import { readdirSync } from 'node:fs';
import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findExecutable } from '../src/engines/locate.ts';
import { load } from '../src/index.ts';
import {
  CLI,
  cli,
  example,
  folder,
  isRunning,
  pidOf,
  read,
  standIn,
  until,
  withEnvironment,
} from './support/cli.js';
import { rejects, withE } from './support/engines.js';

const VARIABLES = { e: 'PSOA2TPTP_E', vampire: 'PSOA2TPTP_VAMPIRE', prolog: 'PSOA2TPTP_SWIPL' };
const ASKED = [example('family'), '--ask', 'ancestor(?who Emil)'];
const ask = (engine, path, ...flags) =>
  cli([...ASKED, '--engine', engine, ...flags], { env: { [VARIABLES[engine]]: path } });
const STUBBORN = `trap '' TERM INT; sleep 600 & echo $! > "$0.pid"; wait`;

const FAULTS = [
  ['crashes', 'kill -SEGV $$', 4, /failed.*SIGSEGV/],
  ['prints nothing', 'exit 0', 4, /failed/],
  ['prints garbage', 'head -c 5000 /dev/urandom', 4, /failed/],
  ['claims saturation and lists nothing', 'echo "% SZS status Satisfiable"; exit 1', 4, /failed/],
  ['hangs', 'exec sleep 600', 3, /time limit/],
];
for (const engine of Object.keys(VARIABLES))
  for (const [fault, script, status, message] of FAULTS)
    test(`${engine} ${fault}`, async () => {
      const { stdout, stderr, exitCode } = await ask(
        engine,
        standIn(script),
        '--timeout',
        status === 3 ? '0.5' : '30',
      );
      assert.equal([stdout, exitCode], ['Unknown', status]);
      assert.match(stderr, message);
    });

for (const [status, message] of [
  ['ContradictoryAxioms', /contradictory/],
  ['GaveUp', /gave up/],
  ['ResourceOut', /ran out/],
])
  test(`${status} is reported as such`, async () => {
    const { stdout, exitCode } = await ask('e', standIn(`echo '# SZS status ${status}'`), '--format', 'json');
    const result = JSON.parse(stdout);
    assert.equal([result.status, result.szs, exitCode], ['unknown', status, 3]);
    assert.match(result.reason, message);
  });

withE('a prover that stops halfway gives its answers as incomplete', async () => {
  const halfway = standIn(
    `'${findExecutable('e')}' "$@" | awk '{ print } /^.cnf.*\\(p[01]\\([a-z0-9]*\\)=t\\)/ { printf "#cnf(c, plain, (p0("; exit }'; exit 1`,
  );
  const { stdout, exitCode } = await ask('e', halfway, '--format', 'json');
  const { complete, answers } = JSON.parse(stdout);
  assert.equal([complete, answers.length, exitCode], [false, 1, 4]);
});

test('endless output is cut off', async () => {
  const { stdout, stderr } = await ask('e', standIn(`exec yes ${'x'.repeat(5000)}`));
  assert.is(stdout, 'Unknown');
  assert.match(stderr, 'limit of 256 MB');
});

test('a prover that ignores SIGTERM is gone after a time-out, with its children', async () => {
  const path = standIn(STUBBORN);
  assert.is((await ask('e', path, '--timeout', '2')).exitCode, 3);
  const pid = await pidOf(path);
  await until('the prover to end', () => !isRunning(pid));
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  test(`${signal} leaves no prover and no file`, async () => {
    const [path, temporary] = [standIn(STUBBORN), folder()];
    const running = cli([...ASKED, '--engine', 'e'], { env: { PSOA2TPTP_E: path, TMPDIR: temporary } });
    const pid = await pidOf(path);
    assert.ok(isRunning(pid));
    running.kill(signal);
    assert.is((await running).signal, signal);
    await until('the prover to end', () => !isRunning(pid));
    assert.equal(readdirSync(temporary), []);
  });

test('an AbortSignal stops the engine and rejects', async () => {
  const [path, controller] = [standIn(STUBBORN), new AbortController()];
  const kb = await load(example('family'));
  const asking = withEnvironment({ PSOA2TPTP_E: path }, () =>
    kb.ask('parent(?a ?b)', { engine: 'e', signal: controller.signal }),
  );
  const pid = await pidOf(path);
  controller.abort();
  await rejects(() => asking, /aborted/);
  await until('the prover to end', () => !isRunning(pid));
});

withE('portfolio takes the first complete result and stops the rest', async () => {
  const hanging = standIn(STUBBORN);
  const late = standIn(
    `while [ ! -s '${hanging}.pid' ]; do sleep 0.1; done; exec '${findExecutable('e')}' "$@"`,
  );
  const env = { PSOA2TPTP_VAMPIRE: hanging, PSOA2TPTP_SWIPL: standIn('exit 1'), PSOA2TPTP_E: late };
  const { engine, complete, answers } = JSON.parse(
    (await cli([...ASKED, '--engine', 'portfolio', '--format', 'json'], { env })).stdout,
  );
  assert.equal([engine, complete, answers.length], ['e', true, 4]);
  const pid = await pidOf(hanging);
  await until('the loser to end', () => !isRunning(pid));
});

test('a closed pipe ends quietly', async () => {
  const input = Array.from({ length: 20_000 }, (_, n) => `p(a${n})`).join('\n');
  const { stdout, stderr } = await execa(
    'sh',
    ['-c', '{ "$0" "$1" translate -; echo "status $?" >&2; } | head -1', process.execPath, CLI],
    { input },
  );
  assert.match(stdout, /^fof.*$/);
  assert.is(stderr, 'status 0');
});

test('an output file is written whole or not at all', async () => {
  const cwd = folder({ 'out.xml': 'before' });
  const { failed } = await execa(
    'sh',
    [
      '-c',
      `ulimit -f 1; exec "$0" "$1" convert "$2" --to xml --out out.xml`,
      process.execPath,
      CLI,
      example('prescriptions'),
    ],
    { cwd, reject: false },
  );
  assert.equal([failed, read(cwd, 'out.xml'), readdirSync(cwd)], [true, 'before', ['out.xml']]);
});

test.run();
