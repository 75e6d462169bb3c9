// Changing the KB at the prompt. The lines are piped in; repl.test.js has the terminal.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, folder, read, until } from './support/cli.js';

const KB = 'parent(ann bob)\nparent(bob cy)\nForall ?a ?b (anc(?a ?b) :- parent(?a ?b))\n';

async function dialogue(lines, operands = ['kb.psoa']) {
  const cwd = folder({ 'kb.psoa': KB, 'my people.csv': 'id,age\nann,40\nbob,n/a\ncy,9\n' });
  const input = `${lines.join('\n')}\n`;
  const { stdout, stderr, exitCode } = await cli(['repl', ...operands, '--engine', 'prolog'], { cwd, input });
  assert.equal([exitCode, read(cwd, 'kb.psoa')], [0, KB], stderr);
  return { said: stdout.split('\n'), stderr };
}

test('clauses are added, taken back, and restored', async () => {
  const { said } = await dialogue([
    ...[':add Forall ?a ?b ?c (anc(?a ?c) :-', 'And(anc(?a ?b) parent(?b ?c)))', 'anc(ann cy)'],
    ...[':retract parent( _bob cy )', 'anc(ann cy)', ':undo', 'anc(ann cy)'],
    ...[':retract anc(?x ?y) :-', 'parent(?x ?y)', 'anc(ann bob)', ':undo'],
    ...[':retract kb.psoa:1', ':reload', 'anc(?x ?)', ':undo', ':undo', ':changes'],
  ]);
  assert.equal(said, ['Yes', 'No', 'Yes', 'No', '?x=_bob', 'no changes']);
});

test('what does not fit is refused, and changes nothing', async () => {
  const { said, stderr } = await dialogue([
    ...[':retract anc(?x ?y) :- parent(?y ?x)', ':retract kb.psoa:9', ':retract other.psoa:1'],
    ...[':add parent(cy di) p(?x) :- External(nothing(?x))', ':add q(a, b)', ':data none.csv', ':undo'],
    ...['p(?x) :- q(?x)', ':ad p(a)', ':changes', 'anc(?x ?y)'],
  ]);
  assert.equal(said, ['no changes', '?x=_ann ?y=_bob', '?x=_bob ?y=_cy']);
  assert.match(
    stderr,
    /nearest is at kb.psoa:3[^]*no clause starts at[^]*comes from other[^]*unknown built-in[^]*remove the comma[^]*none.csv[^]*no change to undo[^]*put :add in front[^]*no command :ad;/,
  );
});

test('data, prefixes and imports join an empty KB', async () => {
  const { said } = await dialogue(
    [
      ':data Person=my people.csv --type id=local --missing n/a',
      ':add Prefix(m: <http://psoa.ruleml.org/lib/math#>) Import(<http://psoa.ruleml.org/lib/math.psoa>)',
      ':add Forall ?p ?a (adult(?p) :- And(?p#Person(age->?a) m:greaterEq(?a 18)))',
      ...['And(adult(?p) m:lessThan(1 2))', ':retract my people.csv:2', 'adult(cy)', ':why-not'],
    ],
    [],
  );
  assert.equal(
    said.map((line) => line.replace(/^[ ├└─]*/, '')),
    [
      ...['?p=_ann', 'No', 'No', '✗ adult(cy)', 'the rule at added-2:1'],
      ...['✓ cy#Person(age->9)', '✗ m:greaterEq(9 18)  [false]'],
    ],
  );
});

test('of equal rows, only the one at the line is taken back', async () => {
  const cwd = folder({ 'n.csv': 'name,pay\na,10\na,10\nb,5\n' });
  const total = 'Aggregate(?t = sum(?p) ?#T(pay->?p))';
  const input = [':data T=n.csv', ':retract n.csv:2', total, ':retract T(pay->5 name->"b")', total, ''].join(
    '\n',
  );
  assert.is((await cli(['repl'], { cwd, input })).stdout, '?t=15\n?t=10');
});

test("an added clause is read as part of the KB's file, and refused if it is a recursion through an aggregate", async () => {
  const cwd = folder({ 'kb/k.psoa': 'p(1)', 'kb/more.psoa': '<http://e/q>(2)' });
  const lines = [
    ':add Base(<http://e/>)',
    '<q>(?x)',
    ':undo',
    ':add Import(<more.psoa>) Base(<http://e/>)',
    '<q>(?x)',
  ];
  const input = [...lines, ':add Forall ?n (p(?n) :- Aggregate(?n = count() p(?)))', 'p(?n)', ''].join('\n');
  assert.is((await cli(['repl', 'kb/k.psoa'], { cwd, input })).stdout, 'No\n?x=2\n?n=1');
});

test('the changes outlast files that change, or have an error', async () => {
  const cwd = folder({
    'kb.psoa': 'Import(<a.psoa>) gone(1)',
    'a.psoa': '<p>(ann)',
    'b.psoa': '',
    'd.csv': 'id\n1\n',
  });
  const child = cli(['repl', 'kb.psoa'], { cwd, stdin: 'pipe' });
  let notes = '';
  child.stderr.on('data', (chunk) => (notes += chunk));
  const type = (lines, expected) => {
    child.stdin.write(`${lines.join('\n')}\n`);
    return until(expected, () => expected.test(notes));
  };
  await type([':retract a.psoa:1', ':retract gone(1)', ':data D=d.csv'], /added 1/);
  writeFileSync(join(cwd, 'kb.psoa'), 'Import(<b.psoa>) Import(<a.psoa>) fresh(1)');
  writeFileSync(join(cwd, 'd.csv'), 'id\n"1\n');
  await type([':reload', '?x#D'], /d.csv:2.*error/);
  writeFileSync(join(cwd, 'd.csv'), 'id\n2\n');
  await type([':reload', '?x#D', '<p>(?x)'], /dropped :retract gone\(1\)[^]*after 2 changes/);
  child.stdin.end();
  assert.is((await child).stdout, '?x=1\n?x=2\nNo');
});

for (const word of ['exit', 'quit', ':quit'])
  test(`${word} leaves`, async () =>
    assert.equal((await dialogue(['parent(ann bob)', word, 'parent(ann cy)'])).said, ['Yes']));

test.run();
