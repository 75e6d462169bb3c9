// Comparing rule bases.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, convert } from '../src/index.ts';
import { FORMS } from '../src/transform/forms/forms.ts';
import { cli, example, folder, read, standIn } from './support/cli.js';
import { rejects, withE } from './support/engines.js';

const differences = async (old, next) => {
  const result = await compare({ text: old, name: 'old' }, { text: next, name: 'new' });
  return [result.status, ...result.differences.map(({ file, line }) => `${file}:${line}`)].join(' ');
};

const SOURCES = {
  ...Object.fromEntries(
    ['rich-ta', 'workload', 'prescriptions', 'family', 'factorial', 'benefit/policy'].map((name) => [
      name,
      read(example(name)),
    ]),
  ),
  'oidless and embedded':
    'Sale(item->#Gun(size+>2) by+>_#Shop) p(a s->b) o#C(s->1) o#D(t+>2 -[3]) C{u+>k#E v->?}',
  'a slot named by an embedded atom': 'p1(#name->a) p2(b->#c)',
  'descriptors beside a Naf':
    'o#f(-[i] +[d]) :- Naf(q(a))  Forall ?x (p(?x) :- And(?x#C(t->1) ?x#D(s->2) Naf(?x#g(s->v -[i]))))',
  'first-order':
    'Neg(Sale(item->gun by+>ann)) Or(Loan(to->ann) And(C{s->1})) Forall ?x (Neg(?x#C(t->?)) :- Forall ?y (Loan(to->?y by+>?x) :- q(?y#D)))',
};

for (const [name, text] of Object.entries(SOURCES))
  withE(`each normal form of ${name} is equivalent to it, and so is its XML`, async () => {
    const forms = FORMS.filter((form) => form !== 'independent').map((form) => ({ to: 'psoa', form }));
    for (const options of [...forms, { to: 'xml' }])
      assert.is(
        await differences(text, (await convert({ text }, options)).text),
        'equivalent',
        JSON.stringify(options),
      );
  });

withE('the reduction to independence is no equivalence', async () => {
  const text = 'o#C(s+>1)\no#D';
  assert.is(
    await differences(text, (await convert({ text }, { to: 'psoa', form: 'independent' })).text),
    'different old:1 new:3',
  );
});

withE('a rewrite that takes a proof', async () => {
  const old = 'Forall ?x (q(?x) :- Or(a(?x) b(?x)))\nForall ?x (r(?x) :- q(?x))';
  const next =
    'Forall ?x (Neg(a(?x)) :- Neg(q(?x)))\nForall ?y (Or(q(?y) Neg(b(?y))))\nForall ?x (r(?x) :- Or(q(?x) a(?x)))';
  assert.is(await differences(old, next), 'equivalent');
  assert.is(await differences(old, next.replace('Neg(b', 'Neg(c')), 'different old:1 new:2');
});

withE('a generated OID stands for one object', async () => {
  assert.is(await differences('C(s->1 t->2)', '_1#C\n_1#Top(s->1)\n_1#Top(t->2)'), 'equivalent');
  assert.is(await differences('C(s->1)\nC(t->2)', '_1#C(s->1)\n_1#C(t->2)'), 'different new:1 new:2');
  assert.is(await differences('C(s->1)', '_1#C(s->1)\n_1#D'), 'different new:2');
  assert.is(await differences('C(s->1)', 'o#C(s->1)'), 'different new:1');
});

withE('a clause with Naf must stand in both', async () => {
  const rule = (condition) => `Forall ?x (p(?x) :- And(${condition}))`;
  assert.is(
    await differences(rule('q(?x) Naf(r(?x))'), rule('q(?y) Naf(r(?y))').replaceAll('?x', '?y')),
    'equivalent',
  );
  for (const [old, next] of [
    ['q(?x) Naf(r(?x))', 'Naf(r(?x)) q(?x)'],
    ['?x = a Naf(r(?x))', 'Naf(r(?x)) ?x = a'],
    ['q(?x) Naf(r(?x))', 'q(?x) Naf(s(?x))'],
  ])
    await rejects(() => differences(rule(old), rule(next)), /^(?:old|new):1:\d+: error: Naf/);
});

withE('what an aggregate or a Naf could tell apart is not equivalent', async () => {
  const count = '\nForall ?n (n(?n) :- Aggregate(?n = count() ?#P))';
  assert.is(await differences(`P(a->5)\nP(a->5)${count}`, `P(a->5)${count}`), 'unknown old:2');
  assert.is(await differences(`_3#P${count}`, `_1#P\n_2#P${count}`), 'unknown new:2');
  assert.is(await differences(`P(a->5 b->6)${count}`, `_1#Top(b->6) _1#P(a->5)${count}`), 'equivalent');
  assert.is(await differences(`P(1)\nP(1)${count}`, `P(1)${count}`), 'unknown old:2');
  const fee = (condition) => `P(a->5) :- late(a)\nP(a->5) :- ${condition}${count}`;
  assert.is(await differences(fee('lost(a)'), fee('Or(late(a) lost(a))')), 'unknown old:2 new:2');
  assert.is(await differences('p(_1) q() :- Naf(p(_1))', 'p(_2) q() :- Naf(p(_1))'), 'different old:1');
  await rejects(
    () => differences('r(?x) :- And(?x = a Naf(p(?x)))', 'r(?x) :- And(?y = c Naf(p(?x)) ?x = a)'),
    /error: Naf/,
  );
});

withE('an import keeps its local names, wherever it comes among the imports', async () => {
  const cwd = folder({
    'a.psoa': 'p(a)',
    'b.psoa': 'q(b)',
    'old.psoa': 'Import(<a.psoa>) Import(<b.psoa>)',
    'new.psoa': 'Import(<b.psoa>) Import(<a.psoa>)',
  });
  assert.is((await compare(join(cwd, 'old.psoa'), join(cwd, 'new.psoa'))).status, 'equivalent');
});

withE('the statuses of compare', async () => {
  const cwd = folder({ 'a.psoa': 'A##B\nx#A', 'b.psoa': 'A##B\nx#A#B', 'c.psoa': 'A##B\nx#B' });
  const run = async (other, ...flags) => {
    const { stdout, exitCode } = await cli(['compare', 'a.psoa', other, ...flags], { cwd });
    return [exitCode, ...stdout.split('\n').slice(0, 2)];
  };
  assert.equal(await run('b.psoa'), [0, 'Equivalent']);
  assert.equal(await run('c.psoa'), [1, 'Different', 'a.psoa:2: does not follow from c.psoa']);
  assert.equal(await run('c.psoa', '--prover-command', standIn('echo "% SZS status GaveUp"')), [
    3,
    'Unknown',
    'a.psoa:2: is undecided: the prover gave up (GaveUp)',
  ]);
});

test.run();
