// The language server's diagnostics and quick fixes.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../src/index.ts';
import { ROOT, folder, read, withServer } from './support/cli.js';
import { PREFIXES, answer } from './support/engines.js';
import { applied, startServer } from './support/lsp.js';

const test = suite('diagnostics');
let server;
test.before(async () => (server = await startServer()));
test.after(() => server.stop());

const problems = (text) => server.openIn({ 'kb.psoa': text }).problems();
const starts = (found, expected) =>
  assert.equal(
    found.map((one, index) => one.slice(0, expected[index]?.length)),
    expected,
  );

test('they follow each edit, and mark the word at fault', async () => {
  const file = server.openIn({ 'kb.psoa': 'parent(a b)\nForall ?x (p(?x) :- parent(?x b))\n' });
  assert.equal(await file.problems(), []);
  file.edit(36, 37, '');
  starts(await file.problems(), ['2 «paret» no fact or rule has paret; did you mean parent']);
  file.edit(36, 36, 'n');
  file.edit(8, 8, ',');
  starts(await file.problems(), ['1 «,» PSOA separates arguments']);
  assert.equal((await file.diagnostics)[0].severity, 1);
});

for (const [name, end] of Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' }))
  test(`places are right after characters outside the basic plane, with ${name}`, async () => {
    const text = ['\ufeff𝒫("😀😀" 𝒶) q("😀", b)', '/* 𝄞 */ Forall ?𝓍 (r(?𝓍 ?𝓎) :- 𝒫(?𝓍 𝒶))'].join(end);
    starts(await problems(text), ['1 «,»', '2 «?𝓎» no quantifier', '2 «?𝓎» ?𝓎 is used only once']);
  });

const REST = ['parent(a "b")', 'Forall ?x (q(?x) :- parnet(?x "b"))', 'r(a, b)'];
const LAYOUTS = {
  bare: (lines) => lines.join('\n'),
  wrapped: (lines) =>
    `RuleML ( Assert (\n${lines.map((line) => `    ${line}`).join('\n')}\n  )\n  Query (parent(a "b"))\n)`,
  flat: (lines) => `RuleML ( Assert (\n${lines.join('\n')}\n)\n)`,
  'typed first, at the margin': ([first, half, ...lines]) =>
    `Assert (\n${half}\n${[...lines, first].map((line) => `  ${line}`).join('\n')}\n)`,
  'typed at the margin': ([first, half, ...lines]) =>
    `Assert (\n  ${first}\n${half}\n${lines.map((line) => `  ${line}`).join('\n')}\n)`,
};

for (const [name, layout] of Object.entries(LAYOUTS))
  test(`no part of a clause hides the rest of a file that is ${name}`, async () => {
    const whole = 'Forall ?y (?y#New(s->"t" +[1]) :- And(old(?y) ?y = "u"))';
    const file = server.openIn({ 'kb.psoa': '' });
    for (let length = 1; length < whole.length; length++) {
      // There, the lines below may well be the clause's own.
      if (name.includes('first') && /(?:[([]|:-) ?$/.test(whole.slice(0, length))) continue;
      const text = layout(['old("u")', whole.slice(0, length), ...REST]);
      file.edit(0, file.document.getText().length, text);
      const line = text.split('\n').findIndex((one) => one.includes(REST[0]));
      const found = await file.problems();
      const own = found.filter((one) => one.startsWith(`${line} `));
      assert.ok(own.length, `no error in ${text}\n${found.join('\n')}`);
      const rest = found.filter((one) => !own.includes(one)).map((one) => one.replace(/» .*/, ''));
      assert.equal(rest, [`${line + 2} «parnet`, `${line + 3} «,`], `${text}\n${found.join('\n')}`);
    }
  });

test('a rule that ends at its arrow does not take the next rule', async () =>
  starts(await problems('p(a)\nq(a) :-\nForall ?x (r(?x) :- And(p(?x) not(p(?x))))'), [
    '2 «:-» expected a formula',
    '3 «not(p(?x))»',
  ]));

test('what a broken clause may conclude is not called missing', async () =>
  starts(
    await problems(
      'parent(a b\nparents(a)\nForall ?x (q(?x) :- And(parent(?x b) gone(?x)))\nQuery(parent(a b))',
    ),
    ['1 «(» this "(" is never closed', '3 «gone(?x)» no fact'],
  ));

test('a text that parses is not cut, however it is laid out', async () => {
  const text = 'Assert (\n    p("one\ntwo")\nForall ?x\n(\nq(?x)\n:-\nAnd(\np(?x)\n)\n)\n)';
  assert.equal([await problems(text), await check({ text })], [[], []]);
});

test('an error in an import shows at the Import, and an open import is read as it is typed', async () => {
  const file = server.openIn({
    'kb.psoa': '% first\nImport(<a.psoa>)\np(a)',
    'a.psoa': 'Import(<b.psoa>)',
    'b.psoa': 'q(a)\nq(a, b)',
  });
  assert.match((await file.problems()).join(), /^2 «Import\(<a.psoa>\)» .*b.psoa:2: PSOA separates/);
  const [{ location }] = (await file.diagnostics)[0].relatedInformation;
  const next = file.next();
  const imported = server.open(join(file.root, 'b.psoa'), 'q(a)');
  assert.equal(
    [location.uri, location.range.start, await next],
    [imported.uri, { line: 1, character: 3 }, []],
  );
  const afterClosing = file.next();
  imported.close();
  assert.is((await afterClosing).length, 1);
});

test('an importer follows its import, though the editor knows that under another path', async () => {
  const file = server.openIn({ 'kb.psoa': 'Import(<a.psoa>) p(a)', 'a.psoa': 'q(a)' });
  await file.diagnostics;
  symlinkSync('a.psoa', join(file.root, 'link.psoa'));
  const next = file.next();
  server.open(join(file.root, 'link.psoa'), 'q(a, b)');
  assert.is((await next).length, 1);
});

test('a query file is checked against its KB, and a conjecture as one', async () => {
  const kb = { 'a-KB.psoa': 'Prefix(e: <http://e/>) e:parent(a b)' };
  starts(await server.openIn({ 'a-query1.psoa': 'e:parnet(?x ?y)', ...kb }).problems(), [
    '1 «e:parnet» the KB never mentions',
  ]);
  assert.equal(
    await server.openIn({ 'a-conjecture1.psoa': 'Forall ?x (Neg(e:parent(?x ?x)))', ...kb }).problems(),
    [],
  );
  assert.equal(await server.open(join(ROOT, 'examples/prescriptions-query.psoa')).problems(), []);
});

test('a KB whose name is like that of a query is a KB', async () => {
  const text = 'q(a)\nForall ?x (p(?x) :- q(?x))';
  for (const files of [{ 'db-query.psoa': text }, { 'a-query-rules.psoa': text, 'a-KB.psoa': 'p(a)' }])
    assert.equal(await server.openIn(files).problems(), []);
});

test('a first-order KB gets one warning, and its own errors', async () => {
  const file = server.open('untitled:1', 'Or(p(a) q(a))\nOr() :- p(b)\nNeg(e:p(a))');
  starts(await file.problems(), [
    '1 «Or(p(a) q(a))» Or cannot stand in a conclusion',
    '3 «e:p» unknown prefix',
  ]);
  assert.equal(
    (await file.diagnostics).map(({ severity }) => severity),
    [2, 1],
  );
});

test('--data gives a rule base its facts, and a remote import is fetched once', async () => {
  const policy = join(ROOT, 'examples/benefit/policy.psoa');
  assert.match((await server.open(policy).problems()).join(), /no fact or rule can make/);
  const data = ['Household=households', 'Person=people'].flatMap((one) => [
    '--data',
    `${one.replace('=', `=${ROOT}examples/benefit/`)}.csv`,
  ]);
  const own = await startServer({ args: ['--stdio', '--allow-remote', ...data] });
  assert.equal(await own.open(policy).problems(), []);
  let requests = 0;
  await withServer(
    (_, response) => (requests++, response.end('<http://e/p>(a)')),
    async (address) => {
      const file = own.open(
        join(folder(), 'kb.psoa'),
        `Import(<${address}a.psoa>) Forall ?x (q(?x) :- <http://e/p>(?x))`,
      );
      await file.diagnostics;
      file.edit(0, 0, ' ');
      assert.equal([await file.problems(), requests], [[], 1]);
    },
  );
  assert.is(await own.stop(), 0);
});

async function fixes(text) {
  const file = server.openIn({ 'kb.psoa': text });
  const [{ range }] = await file.diagnostics;
  const actions = await file.ask('codeAction', { range, context: { diagnostics: [] } });
  return actions.map(({ edit }) => applied(text, edit.changes[file.uri]));
}

const rule = (condition) => `Forall ?x (ok(?x) :- ${condition})`;
const MATH = 'Prefix(math: <http://psoa.ruleml.org/lib/math#>)';
const MENDED = {
  commas: 'pair(a,b)\nForall ?x (ok(?x) :- pair(?x b))',
  'commas between numbers': 'n(a,1,2,3).\nForall ?x (ok(?x) :- n(?x 1 2 3))',
  'a sum, with func: taken':
    'Prefix(func: <http://e/>) func:age(a 40) next(41)\nForall ?x ?n (ok(?x) :- And(func:age(?x ?n) next(?n+1)))',
  'a typo that is also a value': `parent(a parnet)\n${rule('parnet(?x parnet)')}`,
  'a full stop': 'ok(a). p("a B c")',
  'a spaced #': `a # Person\n${rule('?x#Person')}`,
  'a miscased quantifier': 'person(a)\nforall ?x (ok(?x) :- person(?x))',
  'a miscased connective': `person(a)\n${rule('and(person(?x) person(?x))')}`,
  Prolog: 'age(a 40)\nok(X) :- age(X, A), A >= 18.',
  'an infix comparison': `RuleML (\n  Assert (\n    age(a 40)\n    Forall ?x ?n (ok(?x) :- And(age(?x ?n) ?n > 18))\n  )\n)`,
  'a sum': 'age(a 40) next(41)\nForall ?x ?n (ok(?x) :- And(age(?x ?n) next(?n+1)))',
  'a difference': 'age(a 40) last(39)\nForall ?x ?n (ok(?x) :- And(age(?x ?n) last(?n-1)))',
  not: `person(a) ill(b)\n${rule('And(person(?x) not(ill(?x)))')}`,
  'a capital for a variable': 'person(a)\nok(X) :- person(X)',
  'a constant beside its variable': `person(a)\n${rule('person(x)')}`,
  'an underscore': `pair(a b)\n${rule('pair(?x _)')}`,
  'no quantifier': 'pair(a a)\nok(?x) :- pair(?x ?x)',
  'a variable missing from Forall': `pair(a b) q(b)\n${rule('And(pair(?x ?y) q(?y))')}`,
  'an undeclared prefix': `% Heading\nperson(a)\n${rule('And(person(?x) math:lessThan(1 2))')}`,
  'a library that is not imported': `${MATH} % a note\nperson(a)\n${rule('And(person(?x) math:lessThan(1 2))')}`,
  'a typo in a library predicate': `${PREFIXES}\nperson(a)\n${rule('And(person(?x) math:lessThen(1 2))')}`,
  'a typo in a built-in': `${PREFIXES}\nperson(a)\n${rule('And(person(?x) External(pred:numeric-les-than(1 2)))')}`,
  'no External': `${PREFIXES}\nn(a 3)\n${rule('n(?x func:numeric-add(1 2))')}`,
  'a typo in a predicate': `person(a)\n${rule('persno(?x)')}`,
  'a typo in a slot': `a#P(income->1 "😀"->2)\n${rule('?x#P("😀"->2 incme->1)')}`,
  'a string for a number': `age(a 40)\n${rule('age(?x "40")')}`,
  'a name for a string in an equation': 'town(a "town")\nForall ?x ?t (ok(?x) :- And(town(?x ?t) ?t = town))',
  'the other arrow': `a#P(s+>1)\n${rule('?x#P(s->1)')}`,
  'a class as a relationship': `a#Person\n${rule('Person(?x)')}`,
  'a relationship as a class': `person(a)\n${rule('?x#person')}`,
  'a slot as a relationship': `a#P(age->1)\n${rule('age(?x 1)')}`,
};

for (const [name, text] of Object.entries(MENDED))
  test(`the fix for ${name} leaves a clean KB that answers`, async () => {
    const [mended] = await fixes(text);
    assert.ok(mended, (await problems(text)).join('\n'));
    assert.equal(await problems(mended), [], mended);
    assert.is(await answer(mended, 'ok(?who)', { engine: 'prolog' }), '?who=_a', mended);
  });

test('a fix keeps the layout and the line ends', async () =>
  assert.equal(await fixes('RuleML (\r\n  Assert (\r\n    p(External(func:numeric-add(1 2)))\r\n  )\r\n)'), [
    'RuleML (\r\n  Prefix(func: <http://www.w3.org/2007/rif-builtin-function#>)\r\n  Assert (\r\n    p(External(func:numeric-add(1 2)))\r\n  )\r\n)',
  ]));

test('there is no fix where the mend is a guess', async () => {
  for (const text of [
    `pair(a b)\n${rule('pair(?x)')}`,
    'pair(a b)\nForall ?x ?y (ok(?x) :- pair(?x ?y))',
    `carts(a) cards(a)\n${rule('cars(?x)')}`,
    'mine:p(a)',
    'same(A,A).',
    'app(nil, Ys, Ys).',
    'q(X,Y) :- p(X), Y is X mod 2.',
    `p(1) m(1)\n${rule('And(p(?x) m(?x+1 +2))')}`,
    `p(a a)\n${rule('And(p(?x X) Exists ?X (p(?X X)))')}`,
    `a#P(s->"40" n->40)\n${rule('?x#P(s->40 n->40)')}`,
    `a#P(n+>b) b#Q(n->c)\n${rule('?x#P(n->?#Q(n->c))')}`,
    `person(a) a#E(s->1)\n${rule('?x#person#E(s->1)')}`,
    `p(a) q(1)\n${rule('And(p(?x) q(?x+1e3))')}`,
    `p(a)\n${rule('And(p(?x) not(p(?x % why\n)))')}`,
    'p(u2) Query(p(u3))',
    `${PREFIXES} p(External(func:plus(1 2)))`,
    'ok(X) :- a(X), % why\n  b(X).',
  ])
    assert.equal(await fixes(text), [], text);
});

test('the examples are clean', async () => {
  for (const name of ['family', 'factorial', 'prescriptions', 'rich-ta'])
    assert.equal(await problems(read(ROOT, `examples/${name}.psoa`)), []);
});

test.run();
