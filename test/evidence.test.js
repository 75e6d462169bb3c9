// `--proof`, `--verify` and `--prover-command`.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findExecutable } from '../src/engines/locate.ts';
import { load } from '../src/index.ts';
import { premisesOf } from '../src/targets/tstp.ts';
import {
  bareMachine,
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
import { PREFIXES, onProvers, onSearchers, rejects, withE, withModelFinder } from './support/engines.js';

const KB = 'A##B\nx#A\ny#C\nForall ?o (Neg(?o#B) :- ?o#C)';
const prove = (args, options) =>
  cli(['prove', 'kb.psoa', ...args], { cwd: folder({ 'kb.psoa': KB }), ...options });
const says = (status) => standIn(`echo '% SZS status ${status}'`);

test('a derivation rests on what its last step leads back to', () => {
  const text = `% a comment
    fof(a, axiom, ! [X] : (p(X) => 'q r'(X, "s")), file('<stdin>', first)).
    tff(b, axiom, ! [X: $real] : $less(-1.5e3, $sum(X, 1/2)), file(f, 'second')).
    fof(unused, axiom, ~ a != b, file(f, third)).
    cnf(c, plain, ~p(X) | q, inference(one, [status(thm), new(unused)], [inference(two, [], [a]), b : [bind(X, $fot(a))]])).
    cnf(d, plain, ($false), c, ['proof']).`;
  assert.equal([...premisesOf(text)], ['first', 'second']);
  for (const broken of [text.replace('$false', 'q'), text.slice(0, -1), text.replace('=>', '=> =>'), 'ü', ''])
    assert.is(premisesOf(broken), undefined);
});

onProvers('--proof keeps the derivation', async (engine) => {
  const cwd = folder({ 'kb.psoa': KB });
  await prove(['--ask', 'Neg(y#A)', '--ask', 'y#A', '--engine', engine, '--proof', 'out.p'], { cwd });
  assert.equal([...premisesOf(read(cwd, 'out.p'))].sort(), [
    'conjecture_line_1',
    'kb_line_1',
    'kb_line_3',
    'kb_line_4',
  ]);
  const { stderr } = await prove(['--ask', 'y#A', '--engine', engine, '--proof', 'none.p'], { cwd });
  assert.equal(
    [existsSync(join(cwd, 'none.p')), stderr],
    [false, 'there is no derivation, so none.p was not written'],
  );
});

test('--proof does not write over what may be an input', async () => {
  const cwd = folder({ 'kb.psoa': KB, 'c.psoa': 'x#B', goal: 'x#B' });
  for (const args of [
    ['prove', 'kb.psoa', '--proof', 'c.psoa'],
    ['kb.psoa', 'goal', '--proof', './goal'],
  ])
    assert.is((await cli(args, { cwd })).exitCode, 2);
  assert.equal([read(cwd, 'c.psoa'), read(cwd, 'goal')], ['x#B', 'x#B']);
});

withE('a command is not checked by the same executable', () =>
  withEnvironment({ ...bareMachine(), PSOA2TPTP_E: findExecutable('e') }, async () =>
    rejects(
      async () =>
        (await load({ text: KB })).prove('x#B', { proverCommand: [findExecutable('e')], verify: true }),
      /needs a second prover/,
    ),
  ),
);

test('a command that proves anything has found no clash', async () => {
  const { status, szs } = await (
    await load({ text: KB })
  ).prove(undefined, { proverCommand: [says('Theorem')] });
  assert.equal([status, szs], ['unknown', 'Error']);
});

withModelFinder('asking has a derivation of its answers, which a second prover confirms', async () => {
  const many = Array.from({ length: 60 }, (_, n) => `n(${n})`).join(' ');
  const kb = await load({
    text: `${PREFIXES}\n${many}\nodd(5)\nany(?)\nForall ?x (p(?x) :- And(n(?x) math:greaterThan(?x 3) Naf(odd(?x))))`,
  });
  const { answers, proof, verification } = await kb.ask('And(p(?x) any(?y))', { proof: true, verify: true });
  assert.equal(
    [answers.length, verification.verdict, proof.match(/SZS output start/g).length],
    [55, 'confirmed', 2],
  );
  assert.match(proof, /evaluated_naf_kb_line_5/);
  assert.is((await kb.ask('p(5)', { verify: true })).verification.verdict, 'not checked');
});

onSearchers('a different prover confirms a proof', async (engine) => {
  const others = ['e', 'vampire', 'cvc5'].filter((one) => one !== engine && findExecutable(one));
  const { stdout, exitCode } = await prove([
    '--ask',
    'Neg(y#A)',
    '--engine',
    engine,
    '--verify',
    '--format',
    'json',
  ]);
  assert.is(exitCode, others.length ? 0 : 4);
  if (others.length) assert.ok(others.includes(JSON.parse(stdout).verification.engine), stdout);
});

withE('a wrong result fails the check, and is not printed', async () => {
  for (const [conjecture, status] of [
    ['y#A', 'Theorem'],
    ['x#B', 'CounterSatisfiable'],
  ]) {
    const { stdout, stderr, exitCode } = await prove([
      '--ask',
      conjecture,
      '--prover-command',
      says(status),
      '--verify',
    ]);
    assert.equal([stdout, exitCode], ['Unknown', 1]);
    assert.match(stderr, /^verify: refuted/m);
  }
});

withE('the second prover gets only the axioms that the derivation names', async () => {
  const derivation = 'fof(a,axiom,p,file(f,kb_line_2)).\nfof(b,plain,$false,inference(i,[],[a])).';
  const liar = standIn(
    `printf '%s\\n' '% SZS status Theorem' '% SZS output start' '${derivation}' '% SZS output end'`,
  );
  assert.is((await prove(['--ask', 'x#B', '--prover-command', liar, '--verify'])).exitCode, 1);
});

withE('a check that a second prover does not pass is status 1, when asking too', async () => {
  const env = { ...bareMachine(), PSOA2TPTP_E: findExecutable('e') };
  const args = [example('family'), '--ask', 'ancestor(Ada ?who)', '--engine', 'e', '--verify'];
  for (const status of ['CounterSatisfiable', 'GaveUp'])
    assert.is((await cli(args, { env: { ...env, PSOA2TPTP_VAMPIRE: says(status) } })).exitCode, 1);
  const { stderr, exitCode } = await cli(args, { env });
  assert.equal([exitCode, /needs a second prover/.test(stderr)], [4, true]);
});

withE('a real prover serves as a command, on a file or on standard input', async () => {
  const kb = await load({ text: KB });
  const e = findExecutable('e');
  for (const proverCommand of [`'${e}' --auto`, [e, '{}', '--auto'], `"${e}" --auto -`])
    assert.equal(
      await Promise.all(['x#B', 'y#B'].map(async (one) => (await kb.prove(one, { proverCommand })).status)),
      ['yes', 'no'],
    );
  const clashing = await kb.with({ text: 'p(a)\ny#A\nq(b)' });
  const { engine, clauses, warnings } = await clashing.prove(undefined, { proverCommand: [e, '--auto'] });
  assert.equal(
    [engine, clauses.map(({ file, line }) => `${file}:${line}`), warnings],
    ['command', ['kb:1', 'kb:3', 'kb:4', 'data:2'], []],
  );
});

test('a command runs without a shell', async () => {
  const [cwd, path] = [folder({ 'kb.psoa': KB }), standIn(`printf '%s|' "$@" > "$0.args"`)];
  await prove(['--ask', 'x#B', '--prover-command', `${path} 'a b' $HOME ; touch made -`], { cwd });
  assert.equal([read(`${path}.args`), existsSync(join(cwd, 'made'))], ['a b|$HOME|;|touch|made|-|', false]);
});

for (const [fault, script, szs] of [
  ['gives up', 'echo "% SZS status GaveUp"', 'GaveUp'],
  ['prints nothing', 'exit 0', 'Error'],
  ['crashes after its status', 'echo "% SZS status CounterSatisfiable"; kill -SEGV $$', 'Error'],
  ['says both', 'echo "% SZS status CounterSatisfiable"; echo "% SZS status Theorem"', 'Error'],
])
  test(`a command that ${fault} gives Unknown`, async () => {
    const result = await (await load({ text: KB })).prove('x#B', { proverCommand: [standIn(script)] });
    assert.equal([result.status, result.szs], ['unknown', szs]);
  });

test('a model that a command claims is no No where built-ins bear on it', async () => {
  const result = await (
    await load({ text: PREFIXES })
  ).prove('Exists ?x (math:lessThan(?x 1))', { proverCommand: [says('CounterSatisfiable')] });
  assert.is(result.status, 'unknown');
});

test('a cvc5 that fails, or contradicts another prover, gives Unknown', async () => {
  const kb = await load({ text: KB });
  const run = (variables) => withEnvironment({ ...bareMachine(), ...variables }, () => kb.prove('x#B'));
  for (const script of ['echo sat; exit 1', `echo '(error "x")'; echo sat`, 'exit 0'])
    assert.is((await run({ PSOA2TPTP_CVC5: standIn(script) })).szs, 'Error');
  const { status, reason } = await run({
    PSOA2TPTP_CVC5: standIn('/bin/sleep 0.2; echo unsat'),
    PSOA2TPTP_VAMPIRE: standIn(
      `case "$*" in *fmb*) exec /bin/sleep 9;; esac; echo '% SZS status Satisfiable'`,
    ),
  });
  assert.equal([status, reason], ['unknown', 'Vampire and cvc5 contradict each other']);
});

for (const ending of ['time limit', 'SIGTERM'])
  test(`a command and its file are gone after the ${ending}`, async () => {
    const [path, TMPDIR] = [standIn(`trap '' TERM INT; sleep 600 & echo $! > "$0.pid"; wait`), folder()];
    const running = prove(
      ['--ask', 'x#B', '--prover-command', path, '--timeout', ending === 'SIGTERM' ? '60' : '0.5'],
      { env: { TMPDIR } },
    );
    const pid = await pidOf(path);
    if (ending === 'SIGTERM') running.kill('SIGTERM');
    const { exitCode, signal } = await running;
    await until('the prover to end', () => !isRunning(pid));
    assert.equal([exitCode ?? signal, readdirSync(TMPDIR)], [ending === 'SIGTERM' ? 'SIGTERM' : 3, []]);
  });

test.run();
