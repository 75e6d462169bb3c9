// The default choice of engine, a Prolog that serves many queries, and what is said of a slow one.
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { range } from '../scripts/bench/random.js';
import { WORKLOADS } from '../scripts/bench/workloads.js';
import { findExecutable } from '../src/engines/locate.ts';
import { load } from '../src/index.ts';
import { CLI, cli, folder, isRunning, read, standIn, until, withEnvironment } from './support/cli.js';
import {
  PREFIXES,
  PROVERS,
  brief,
  needing,
  onEngines,
  withNativeProlog,
  withTool,
} from './support/engines.js';

const withBoth = needing('a prover and swipl', PROVERS.length && findExecutable('prolog'));
const proversAs = (path) => ({ PSOA2TPTP_E: path, PSOA2TPTP_VAMPIRE: path });
/** It notes each start with its process number, and all that it is sent. */
const watchedProlog = () =>
  standIn(`echo $$ >> "$0.log"; tee -a "$0.in" | '${findExecutable('prolog')}' "$@"`);
const MANY = range(3000)
  .map((n) => `e(n${n} n${n + 1})`)
  .join(' ');

async function askJson(input, query, flags = [], env = {}) {
  const { stdout, exitCode } = await cli(['-', '--ask', query, '--format', 'json', ...flags], { input, env });
  return { ...JSON.parse(stdout), exitCode };
}

withBoth('a small query starts no Prolog', async () => {
  const prolog = watchedProlog();
  const { engine } = await askJson('p(a)', 'p(?x)', [], { PSOA2TPTP_SWIPL: prolog });
  assert.equal([engine, existsSync(`${prolog}.log`)], [PROVERS.at(-1), false]);
});

test('Prolog joins a prover that takes long, which is then stopped', async () => {
  const slow = standIn('echo $$ > "$0.pid"; exec sleep 600');
  const { engine, complete, answers } = await askJson('p(a)', 'p(?x)', [], proversAs(slow));
  assert.equal([engine, complete, answers], ['prolog', true, [{ x: '_a' }]]);
  await until('the prover to end', () => !isRunning(Number(read(`${slow}.pid`))));
});

test('Prolog does not join a named prover, an explanation, or an equation', async () => {
  const env = proversAs(standIn('exec sleep 600'));
  const cases = [
    ['p(a)', '--engine', 'e'],
    ['p(a)', '--explain'],
    ['p(a)', '--emit', folder({})],
    ['p(a) a = b'],
  ];
  const results = await Promise.all(
    cases.map(([kb, ...flags]) => askJson(kb, 'p(?x)', [...flags, '--timeout', '1.5'], env)),
  );
  assert.equal(
    results.map(({ szs }) => szs),
    cases.map(() => 'Timeout'),
  );
});

test('a prover that fails is not covered up', async () => {
  const { szs, exitCode } = await askJson('p(a)', 'p(?x)', [], proversAs(standIn('exit 7')));
  assert.equal([szs, exitCode], ['Error', 4]);
});

withBoth('a Prolog that fails leaves the prover to finish', async () => {
  const { kb, query } = WORKLOADS.reach.make({ scale: 0.001 });
  const slow = standIn(`sleep 1; exec '${findExecutable(PROVERS.at(-1))}' "$@"`);
  const prolog = standIn('touch "$0.log"; exit 7');
  const env = { [`PSOA2TPTP_${PROVERS.at(-1).toUpperCase()}`]: slow, PSOA2TPTP_SWIPL: prolog };
  const { engine, complete } = await askJson(kb, query, [], env);
  assert.equal([engine, complete, existsSync(`${prolog}.log`)], [PROVERS.at(-1), true, true]);
});

withBoth('a deep recursion through Naf ends with the default engine', async () => {
  const { kb, query } = WORKLOADS.game.make({});
  const { engine, complete, answers } = await askJson(kb, query);
  assert.equal([engine, complete, answers.length], ['prolog', true, 250]);
});

withNativeProlog('queries on one KB load its facts into Prolog once, and leave no process', async () => {
  const prolog = watchedProlog();
  const queries = ['e(n1 ?y)', 'e(n5 n6)', 'e(?x n9)'].flatMap((query) => ['--ask', query]);
  const { stdout } = await cli(['-', ...queries, '--engine', 'prolog', '--jobs', '1'], {
    input: MANY,
    env: { PSOA2TPTP_SWIPL: prolog },
  });
  assert.equal(stdout.match(/^[^%].*/gm), ['?y=_n2', 'Yes', '?x=_n8']);
  assert.is(read(`${prolog}.in`).match(/'_n2999','_n3000'/g).length, 1);
  await until('Prolog to end', () => !isRunning(Number(read(`${prolog}.log`))));
});

withNativeProlog('a small KB keeps its Prolog from the second query on', async () => {
  const prolog = watchedProlog();
  const queries = range(5).flatMap((n) => ['--ask', `p(${n})`]);
  const { stdout } = await cli(['-', ...queries, '--engine', 'prolog', '--jobs', '1'], {
    input: 'p(1) p(3)',
    env: { PSOA2TPTP_SWIPL: prolog },
  });
  assert.equal(stdout.match(/^[^%].*/gm), ['No', 'Yes', 'No', 'Yes', 'No']);
  assert.is(read(`${prolog}.log`).trim().split('\n').length, 2);
});

onEngines(
  'a Prolog that is used again remembers no rule, table, warning or fact of another KB',
  async (engine) => {
    const rules = `${PREFIXES} ${MANY} r(?x) :- s(?x) r(?y) :- And(r(?x) t(?x ?y)) w(?y) :- And(r(?x) math:sum(?y ?x 1))`;
    const kbs = await Promise.all(
      ['s(1) t(1 a)', 's(2) t(2 b)'].map((facts) => load({ text: `${rules} ${facts}` })),
    );
    for (const round of range(4)) {
      const ask = (query) => kbs[round % 2].ask(`And(e(n0 n1) ${query})`, { engine });
      const [sum, none] = [await ask('w(?y)'), await ask(`Or(r(${2 - (round % 2)}) t(?x c))`)];
      assert.equal([brief(sum), sum.warnings.length, brief(none)], [`?y=${2 + (round % 2)}`, 1, 'No']);
    }
  },
  ['prolog', 'embedded'],
);

/** What was stored is changed behind the product's back, so an answer tells which query derived it. */
withNativeProlog('what Prolog derived whole serves a later query with another plan', async () => {
  const prolog = standIn(
    `sed -u '/^query(query[23]/,/^end/ s/^start_.*:-$/& fail,/' | '${findExecutable('prolog')}' "$@"`,
  );
  const kb = await load({
    text: `${MANY} t(a b) t(b c) u(c) r(?x ?y) :- t(?x ?y) r(?x ?z) :- And(r(?x ?y) t(?y ?z))
           fresh(?x) :- Or(u(?x) t(?x b))`,
  });
  const results = await withEnvironment({ PSOA2TPTP_SWIPL: prolog }, async () => {
    const ask = async (query) => brief(await kb.ask(`And(e(n0 n1) ${query})`, { engine: 'prolog' }));
    return [await ask('r(?x ?x)'), await ask('r(?x ?y) Naf(u(?y))'), await ask('fresh(?x)')];
  });
  assert.equal(results, ['No', '?x=_a ?y=_b', 'No']);
});

onEngines(
  'what Prolog derived is not taken for a goal that differs, and a warning or a clock is not kept',
  async (engine) => {
    const kb = await load({
      text: `${PREFIXES} ${MANY} t(a 1) t(b 2) t(c x) u(a)
             next(?y) :- And(t(?k ?x) math:sum(?y ?x 1)) next(0)
             second(?s) :- External(xsb:datime(datime(?y ?m ?d ?h ?i ?s))) second(none)`,
    });
    const ask = (query) => kb.ask(`And(e(n0 n1) ${query})`, { engine });
    const cases = {
      'Or(t(?k 1) t(?k 2))': '?k=_a | ?k=_b',
      'Or(t(?k 1) t(?k x))': '?k=_a | ?k=_c',
      'Or(t(?k 1) t(?k "x"))': '?k=_a',
      'Or(t(?k 2) And(t(?k 1) u(?k)))': '?k=_a | ?k=_b',
      'Or(t(?k 2) And(t(?k 1) Naf(u(?k))))': '?k=_b',
      'Or(?k = 0 ?k = External(func:numeric-add(5 2)))': '?k=0 | ?k=7',
      'Or(?k = 0 ?k = External(func:numeric-subtract(5 2)))': '?k=0 | ?k=3',
    };
    for (const [query, expected] of Object.entries(cases))
      assert.is(brief(await ask(query)), expected, query);
    for (const round of range(2)) assert.is((await ask('next(?y)')).warnings.length, 1, `round ${round}`);
    const before = brief(await ask('second(?s)'));
    await setTimeout(1100);
    assert.is.not(brief(await ask('second(?s)')), before);
  },
  ['prolog', 'embedded'],
);

withBoth('the cross-check gives Prolog the plain clauses', async () => {
  const prolog = watchedProlog();
  const kb = await load({ text: 'e(a b) p(?x ?y) :- e(?x ?y) p(?x ?z) :- And(e(?x ?y) p(?y ?z))' });
  const { verdict } = await withEnvironment({ PSOA2TPTP_SWIPL: prolog }, () => kb.crossCheck('p(a ?y)'));
  assert.is(verdict, 'agree');
  assert.match(read(`${prolog}.in`), /'_p'\(X0, X1\) :-\s+'_e'\(X0, X2\),\s+'_p'\(X2, X1\)/);
});

const SLOW = `${range(300)
  .map((n) => `n(${n})`)
  .join(' ')}
small(?x) :- n(?x)
huge(?a ?b ?c ?d) :- And(n(?a) n(?b) n(?c) n(?d) Naf(small(?d)))
`;

onEngines(
  'after a time-out, the message names the rule that took the time',
  async (engine) => {
    const kb = await load({ text: SLOW, name: 'kb.psoa' });
    const { szs, reason } = await kb.ask('huge(?a ?b ?c ?d)', { engine, timeout: 2 });
    assert.equal(
      [szs, reason],
      ['Timeout', 'the time limit was reached; most of the work went to the rule at kb.psoa:3'],
    );
  },
  ['e', 'vampire', 'prolog', 'embedded'],
);

withNativeProlog('what Prolog stores counts against the memory limit', async () => {
  const kb = await load({ text: `${SLOW} wide(?a ?b ?c) :- And(n(?a) n(?b) n(?c))` });
  const { szs } = await kb.ask('Exists ?a ?b ?c (And(wide(?a ?b ?c) wide(?c ?b ?a)))', {
    engine: 'prolog',
    memory: 64,
  });
  assert.is(szs, 'ResourceOut');
});

withNativeProlog('a query that ends near the memory limit does not fail the next', async () => {
  const many = (count, write) => range(count).map(write).join(' ');
  const kb = await load({
    text: `s("${'x'.repeat(100_000)}") one(a) big(z z) big(?i ?s) :- And(n(?i) s(?s)) ${many(100, (n) => `n(${n})`)}
           ${many(1000, (n) => `p${n}(b) p${n}(?x) :- one(?x) all(?x) :- p${n}(?x)`)}`,
  });
  const ask = (query) => kb.ask(query, { engine: 'prolog', memory: 64 });
  await ask('one(?x)');
  for (const round of range(5)) {
    await ask('all(?x)');
    await ask('Exists ?s (And(big(?i ?s) Naf(n(?i))))');
    assert.is(brief(await ask('one(?x)')), '?x=_a', `round ${round}`);
  }
});

withTool('script')('on a terminal, a slow query shows its progress and then clears it', async () => {
  const cwd = folder({ 'kb.psoa': SLOW });
  const command = `'${process.execPath}' '${CLI}' kb.psoa --ask 'huge(?a ?b ?c ?d)' --engine prolog --timeout 3`;
  const { stdout } = await execa('script', ['-qc', command, '/dev/null'], { cwd, reject: false });
  const lines = stdout.split('\r\x1b[K');
  assert.is(lines[1], '2 s, 0 answers so far, busy with the rule at kb.psoa:3');
  assert.match(lines.at(-1), /^Unknown/);
});

test.run();
