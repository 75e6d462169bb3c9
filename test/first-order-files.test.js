// First-order input in RuleML/XML, and in `translate`, `test` and `batch`.
import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findExecutable } from '../src/engines/locate.ts';
import { convert, load } from '../src/index.ts';
import { cli, folder, read } from './support/cli.js';
import { PREFIXES, rejects, withE } from './support/engines.js';

const atom = (name, term = '<Var>x</Var>') => `<Atom><Rel>${name}</Rel>${term}</Atom>`;
const A = '<Ind>a</Ind>';
const XML = `<RuleML xmlns="http://ruleml.org/spec"><Assert mapClosure="universal">
  <Implies>${atom('p')}<Or>${atom('q')}${atom('r')}</Or></Implies>
  <Neg><strong>${atom('q', A)}</strong></Neg>
  <Equivalent><torso>${atom('p')}</torso>${atom('s')}</Equivalent>
  ${atom('s', A)}
  <Entails><Rulebase>${atom('p')}</Rulebase><Rulebase>${atom('all', A)}</Rulebase></Entails>
</Assert></RuleML>`;

withE('Neg, Or, Equivalent and Entails are read and written', async () => {
  const [xml, psoa] = await Promise.all(
    ['xml', 'psoa'].map(async (to) => (await convert({ text: XML }, { to })).text),
  );
  for (const name of ['Neg', 'Or', 'Equivalent', 'Entails']) assert.match(xml, `<${name}>`);
  const entails = (premise) =>
    `<Query><Entails><if><Rulebase>${premise}</Rulebase></if><then><Rulebase>${atom('all', A)}</Rulebase></then></Entails></Query>`;
  const expected = {
    'r(a)': 'yes',
    'Forall ?x (s(?x) :- p(?x))': 'yes',
    'all(a)': 'no',
    [entails(atom('s'))]: 'yes',
    [entails(atom('s', A))]: 'no',
    [entails(atom('s')).replace('<Rulebase>', '<Rulebase closure="existential">')]: 'no',
    [`<Forall><Var>x</Var>${atom('s')}</Forall>`]: 'no',
  };
  for (const text of [XML, xml, psoa]) {
    const kb = await load({ text });
    for (const [conjecture, status] of Object.entries(expected))
      assert.is((await kb.prove(conjecture)).status, status, conjecture);
  }
});

test('asking refuses them by line, and points to prove', async () => {
  await rejects(
    async () => (await load({ text: XML })).ask('p(a)'),
    /^kb:2:\d+: error: <Or> in a conclusion .*"psoa2tptp prove"/,
  );
  const kb = await load({ text: 'p(a)' });
  for (const name of ['Neg', 'Equivalent', 'Entails'])
    await rejects(
      () => kb.ask(`<${name}>${atom('p', A)}</${name}>`),
      new RegExp(`<${name}> .*"psoa2tptp prove"`),
    );
});

test('nested equivalences meet a limit', async () => {
  const kb = await load({
    text: `<Assert>${`<Equivalent>${atom('p', A)}`.repeat(30)}${atom('q', A)}${'</Equivalent>'.repeat(30)}</Assert>`,
  });
  await rejects(() => kb.translate(), /^kb:1:\d+: error: written out, .* limit/);
});

test('a rule that is not material has no first-order reading', async () => {
  const kb = await load({
    text: `<Assert><Implies material="no">${atom('p', A)}${atom('q', A)}</Implies></Assert>`,
  });
  await rejects(() => kb.prove(), /^kb:1:9: error: <Implies> with material="no"/);
});

test('convert takes Neg around an atom for a name, unless it is told otherwise', async () => {
  const [plain, classical] = await Promise.all(
    [false, true].map((firstOrder) => convert({ text: 'Neg(p(a)) _Neg(b)' }, { to: 'xml', firstOrder })),
  );
  assert.equal(
    [plain, classical].map(({ text, warnings }) => [text.includes('<Neg>'), warnings.length]),
    [
      [false, 1],
      [true, 0],
    ],
  );
  assert.match((await convert({ text: classical.text }, { to: 'psoa' })).text, /Neg\(p\(a\)\)\s+_Neg\(b\)/);
});

const CASES = {
  'c/c-KB.psoa': `${PREFIXES} A##B x#A y#C Forall ?o (Neg(?o#B) :- ?o#C)`,
  'c/c-conjecture1.psoa': 'Neg(y#A)',
  'c/c-answer1.psoa': 'Yes',
  'c/c-conjecture2.psoa': 'y#B',
  'c/c-answer2.psoa': 'No',
  'c/c-conjecture3.psoa': 'Neg(And(y = 1 y = 2))',
  'c/c-answer3.psoa': 'Yes',
};

withE('translate writes axioms and conjectures that a prover reads', async () => {
  const cwd = folder({ ...CASES, 'c/c-KB.psoa': CASES['c/c-KB.psoa'].replace(PREFIXES, '') });
  await cli(['translate', 'c/c-KB.psoa', ...[1, 2, 3].map((n) => `c/c-conjecture${n}.psoa`), '--out', '.'], {
    cwd,
  });
  const statuses = [1, 2, 3].map(
    async (n) =>
      /SZS status (\w+)/.exec(
        (await execa(findExecutable('e'), ['--auto', '-s', `c-conjecture${n}.p`], { cwd, reject: false }))
          .stdout,
      )[1],
  );
  assert.equal(await Promise.all(statuses), ['Theorem', 'CounterSatisfiable', 'Theorem']);
  assert.match(read(cwd, 'c-conjecture1.p'), /^include\('c-KB.ax'\)/);
  assert.match(
    (await (await load({ text: 'Or(a#A a#B)' })).translate()).text,
    "(memterm('_a','_A') | memterm('_a','_B'))",
  );
});

withE('test proves conjectures', async () => {
  const cwd = folder({ ...CASES, 'c/c-answer2.psoa': 'Yes' });
  const { stdout, exitCode } = await cli(['test', 'c', '--engine', 'prolog'], { cwd });
  assert.equal([stdout, exitCode], ['FAIL c/c-conjecture2.psoa\n  missing: Yes\n2 passed, 1 failed', 1]);
});

withE('batch adds conjectures to a file that has only the queries', async () => {
  const earlier =
    '{"formatVersion":1,"kb":"c/c-KB.psoa","query":"c/c-query4.psoa","status":"yes","complete":true,"engine":"e","engineVersion":"2.6","szs":"Theorem","seconds":0.1,"answers":[{}]}\n';
  const cwd = folder({ ...CASES, 'c/c-query4.psoa': 'x#B', 'out.jsonl': earlier });
  const { stderr, exitCode } = await cli(['batch', 'c', '--out', 'out.jsonl', '--resume', '--jobs', '1'], {
    cwd,
  });
  assert.equal([exitCode, stderr], [0, 'skipped 1 problem that out.jsonl already has; 3 to run']);
  const records = read(cwd, 'out.jsonl').trim().split('\n').map(JSON.parse);
  assert.equal(
    records.map(({ status }) => status),
    ['yes', 'yes', 'no', 'yes'],
  );
  for (const record of records) assert.equal(Object.keys(record), Object.keys(records[0]));
});

withE('batch tells of a Yes from an inconsistent KB', async () => {
  const { stdout, stderr } = await cli(['batch', '.'], {
    cwd: folder({ 'x-KB.psoa': 'p(a)\nq(b)\nNeg(p(a))', 'x-conjecture1.psoa': 'q(b)' }),
  });
  assert.equal(
    JSON.parse(stdout).clash.map(({ line }) => line),
    [1, 3],
  );
  assert.match(stderr, 'inconsistent, at x-KB.psoa:1, x-KB.psoa:3');
});

withE('the statuses of prove', async () => {
  const cwd = folder({ 'good.psoa': 'Or(p() q())', 'bad.psoa': 'p()\nq()\nNeg(p())' });
  const run = async (...args) =>
    cli(['prove', ...args], { cwd }).then(({ stdout, exitCode }) => [exitCode, stdout]);
  assert.equal(await run('good.psoa'), [0, 'Consistent']);
  assert.equal(await run('bad.psoa'), [1, 'Inconsistent\nbad.psoa:1: p()\nbad.psoa:3: Neg(p())']);
  assert.equal(await run('good.psoa', '--ask', 'p()', '--ask', 'Naf(p())', '--engine', 'e'), [
    2,
    '% p()\nNo\n% Naf(p())\nUnknown',
  ]);
  assert.equal(await run('bad.psoa', '--ask', 'q()', '--engine', 'e', '--format', 'json'), [
    0,
    '{"query":"q()","status":"yes","complete":true,"engine":"e","szs":"Theorem","answers":[{}],"clash":[{"formula":"p()","file":"bad.psoa","line":1},{"formula":"Neg(p())","file":"bad.psoa","line":3}]}',
  ]);
});

test.run();
