// What follows from first-order PSOA, on each prover alone.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { onSearchers, proves, rejects, withE, withModelFinder } from './support/engines.js';
import { checkAgainstModels } from './support/finite-models.js';

const FINDERS = ['vampire', 'cvc5'];

proves(
  'disjunctive conclusions, Neg and constraints',
  `Forall ?v (Or(?v#Car ?v#Boat) :- ?v#Vehicle) Car{needs->licence} Boat{needs->licence}
   duck#Vehicle ferry#Vehicle Neg(ferry#Car) Forall ?x (Or() :- And(?x#Boat ?x#Tree))`,
  {
    'duck#Top(needs->licence)': 'yes',
    'duck#Car': 'no',
    'Neg(duck#Car)': 'no',
    'ferry#Boat': 'yes',
    'Neg(ferry#Tree)': 'yes',
    'Vehicle{needs->licence}': 'yes',
    '?x#Boat': 'yes',
    '?x#Car': 'no',
    'Or()': 'no',
    'And()': 'yes',
  },
);

proves(
  'an oidless atom is about some object, and negated about none',
  'Neg(Sale(item->gun)) Neg(p(a)) Loan(to->ann) q(a)',
  {
    'Neg(s1#Sale(item->gun))': 'yes',
    'Neg(Sale(item->gun to->ann))': 'yes',
    'Neg(Sale())': 'no',
    'Neg(o#p(a))': 'yes',
    'Exists ?o (?o#q(a))': 'yes',
    'Exists ?o (?o#Loan(to->ann))': 'yes',
    '_#Loan': 'no',
    'Forall ?o (Loan(by->bob) :- ?o#Loan(by->bob to->?))': 'yes',
  },
);

proves('a negated atom needs only one part to fail', 'Neg(o#C(s->1 t+>2)) o#C(s->1) Neg(p(k#D))', {
  'Neg(o#C(t+>2))': 'yes',
  'Neg(o#Top(t->2))': 'no',
  'Neg(o#C)': 'no',
  'Neg(k#D)': 'no',
  'Neg(And(k#D p(k)))': 'yes',
});

proves('## is more than its rule, and Top is above all', 'A##B B##C Forall ?x (?x#E :- ?x#D) Neg(z#C)', {
  'A##C': 'yes',
  'D##E': 'no',
  'Neg(z#A)': 'yes',
  'Neg(Top##A)': 'yes',
  'Forall ?c (?c##Top)': 'yes',
  'Forall ?x (Exists ?c (?x#?c))': 'yes',
  'Forall ?c ?x (?x#C :- And(?x#?c ?c##A))': 'yes',
});

proves(
  'names may be one thing, and literals may not',
  'Car = Auto f = g a#Car(colour+>red) colour = color p(f(1))',
  {
    'a#Auto(color+>red)': 'yes',
    'p(g(1))': 'yes',
    'Neg(1 = 1.0)': 'yes',
    'Neg("a" = "a"@en)': 'yes',
    'Neg(a = red)': 'no',
    'Neg(a = 1)': 'no',
  },
);

proves('a limited domain makes classes one', 'Forall ?x (?x = a) o#C p(a)', {
  'o#D': 'yes',
  'q(a)': 'yes',
  'Or()': 'no',
});
proves('a literal takes room, though its clause has no other bearing', 'Forall ?x (?x = 1) p(2)', {
  'Or()': 'yes',
});
proves(
  'the descriptors of an expression are a bag',
  'Forall ?x ?y (p(f([?x] [?y])) :- r(?x ?y)) r(a b) q(g(s->1 t->2))',
  { 'p(f([b] [a]))': 'yes', 'q(g(t->2 s->1))': 'yes', 'q(g(t->1 s->2))': 'no' },
);
proves('? is universal only in a conclusion', 'p(?) Neg(q(?)) Or(r(?) s())', {
  'p(a)': 'yes',
  'Neg(q(a))': 'yes',
  'Or(r(a) s())': 'yes',
  'Neg(r(?))': 'no',
});

proves(
  'many literals differ',
  `${Array.from({ length: 40 }, (_, n) => `n${n}#Top(v->${n})`).join(' ')} Forall ?o ?a ?b (?a = ?b :- ?o#Top(v->?a v->?b))`,
  { 'Neg(n7 = n39)': 'yes' },
);

proves(
  'a name that an equation brings is sorted in, and Top keeps its meaning',
  'q(f(b->2 z->1)) a#Top(s->v)',
  {
    'Exists ?x (And(?x = z q(f(?x->1 b->2))))': 'yes',
    'Exists ?c (And(?c = Top b#?c))': 'yes',
    'Forall ?c (a#?c(s+>v) :- ?c = Top)': 'yes',
    'o#"k" :- Top = "k"': 'yes',
    'Neg(List(1 a) = List(2 a))': 'yes',
    'Neg(List(1) = List(1 2))': 'yes',
  },
);

proves('a default fact may be a side of a rule', 'C{s->1} :- p()  q() :- C{s->1}', { 'q() :- p()': 'yes' });

proves(
  'a long chain of rules',
  `p0(a) ${Array.from({ length: 3000 }, (_, n) => `Forall ?x (p${n + 1}(?x) :- p${n}(?x))`).join(' ')}`,
  { 'p3000(a)': 'yes' },
  ['e'],
);

onSearchers(
  'a clash names the clause whose literal has no room',
  async (engine) => {
    const kb = await load({ text: 'Forall ?x (Or(?x = "r" ?x = "g"))\nq("r")' });
    const { clauses } = await (await kb.with({ text: 'p("b")' })).prove(undefined, { engine });
    assert.equal(
      clauses.map(({ file, line }) => `${file}:${line}`),
      ['kb:1', 'data:1'],
    );
    assert.equal((await kb.prove('q("b")', { engine })).warnings, []);
  },
  FINDERS,
);

onSearchers(
  'a counterexample has a thing for each name, and only what it needs',
  async (engine) => {
    const kb = await load({
      text: 'TA##Teacher Forall ?v (Or(?v#Car ?v#Boat) :- ?v#Vehicle) duck#Vehicle _1#Teacher',
    });
    const shown = async (conjecture) => (await kb.prove(conjecture, { engine })).counterexample;
    assert.equal(await shown('duck#Car'), { bindings: {}, facts: ['duck#Boat'] });
    assert.equal(await shown('Neg(duck = TA)'), { bindings: {}, facts: ['TA = duck'] });
    assert.equal(await shown('Forall ?o (?o#Teacher(d+>f(?o)) :- ?o#TA(d+>f(?o)))'), {
      bindings: { o: '_2' },
      facts: ['_2#Teacher', '_2#TA(d+>f(_2))'],
    });
  },
  FINDERS,
);

const CLASHING = 'a#A\nA##B\nx#A\nForall ?o (Neg(?o#B) :- ?o#C)\nq(a)\nForall ?o (?o#C :- q(?o))\nNeg(z#A)';

onSearchers('a clash is minimal, and a Yes that rests on it says so', async (engine) => {
  const kb = await load({ text: CLASHING });
  const { status, clauses, warnings } = await kb.prove(undefined, { engine });
  assert.equal([status, clauses.map(({ line }) => line), warnings], ['inconsistent', [1, 2, 4, 5, 6], []]);
  for (const conjecture of ['q(x)', 'x#A']) {
    const result = await kb.prove(conjecture, { engine });
    assert.is(result.status, 'yes');
    assert.match(result.warnings.at(-1).message, /inconsistent.* kb:1, kb:2, kb:4, kb:5 and kb:6$/);
  }
});

onSearchers('a Yes lists the clauses that it used', async (engine) => {
  const kb = await load({ text: CLASHING.replace('q(a)', 'q(b)') });
  const { explanations, warnings } = await kb.prove('Neg(b#A)', { engine, explain: true });
  assert.equal(
    [explanations[0].map(({ line, by }) => `${line} ${by}`), warnings],
    [['2 fact', '4 rule', '5 fact', '6 rule'], []],
  );
  assert.is((await kb.prove(undefined, { engine })).status, 'consistent');
  assert.is((await (await load({ text: 'p(a)' })).prove(undefined, { engine })).status, 'consistent');
});

withE('Naf and Aggregate are refused only where they bear on the result', async () => {
  const text =
    'bird(t) flies(s)\nForall ?x (flies(?x) :- And(bird(?x) Naf(odd(?x))))\nForall ?n (birds(?n) :- Aggregate(?n = count() bird(?)))\nForall ?x (seen(?x) :- flies(?x))';
  const kb = await load({ text });
  assert.equal(
    await Promise.all(['bird(t)', 'bird(s)', 'seen(s)'].map(async (one) => (await kb.prove(one)).status)),
    ['yes', 'no', 'yes'],
  );
  assert.is((await kb.prove()).status, 'consistent');
  await rejects(() => kb.prove('seen(t)'), /^kb:2:38: error: Naf is not first-order/);
  await rejects(() => kb.prove('Neg(flies(x))'), /^kb:2:38: error: Naf/);
  await rejects(() => kb.prove('birds(1)'), /^kb:3:25: error: Aggregate/);
  await rejects(() => kb.prove('Naf(bird(s))'), /^conjecture:1:1: error: Naf/);
  await rejects(async () => (await kb.with({ text: 'Neg(seen(t))' })).prove(), /^kb:2:38: error: Naf/);
});

withE('one KB has both readings', async () => {
  const kb = await load({ text: 'Neg(a#C) _Neg(b)' });
  assert.equal(
    kb.warnings.map(({ column, message }) => [column, /ordinary name.*prove/.test(message)]),
    [[1, true]],
  );
  assert.is((await kb.ask('a#C')).status, 'yes');
  assert.equal(
    await Promise.all(['a#C', 'Neg(a#C)', '_Neg(b)'].map(async (one) => (await kb.prove(one)).status)),
    ['no', 'yes', 'yes'],
  );
  const wider = await kb.with({ text: 'Or(a#C a#D)' });
  assert.is((await wider.prove('a#D')).status, 'yes');
  await rejects(() => wider.ask('a#D'), /^data:1:1: error: Or cannot stand in a conclusion.*prove/);
});

withE('a rule without Forall gets a warning', async () => {
  const { status, warnings } = await (await load({ text: 'p(a) q(a)' })).prove('q(?x) :- p(?x)');
  assert.equal([status, warnings.map(({ message }) => /about some \?x/.test(message))], ['yes', [true]]);
});

for (const [text, pattern] of [
  ['Neg(p(a) q(a))', /^conjecture:1:10: error: expected "\)"/],
  ['p(a) :- q(a) :- r(a)', /^conjecture:1:14: error: expected/],
  ['Neg(a)', /^conjecture:1:5: error: expected a formula/],
  ['Neg(External(foo(1)))', /^conjecture:1:14: error: unknown built-in/],
  ['', /^conjecture:1:1: error: the query is empty/],
])
  test(`the conjecture "${text}" gets a located error`, async () =>
    rejects(async () => (await load({ text: 'p(a)' })).prove(text), pattern));

for (const text of [
  'Neg(Or(p(a)))',
  'Neg(a = b)',
  'And(q() :- p())',
  'Or(Forall ?x (p(?x)))',
  'Forall ?x (p(?x))',
  'Neg(External(<http://www.w3.org/2007/rif-builtin-predicate#numeric-equal>(1 2)))',
])
  test(`asking ${text} points to prove`, async () =>
    rejects(
      async () => (await load({ text: 'p(a)' })).ask(text),
      /^query:1:\d+: error: .*"psoa2tptp prove"/m,
    ));

withModelFinder('random conjectures agree with all small models', async () => {
  const counts = { yes: 0, no: 0, unknown: 0, unchecked: 0 };
  for (let seed = 1; seed <= 48; seed++) {
    const { status, fault } = await checkAgainstModels(seed, { timeout: 5 });
    assert.not(fault, fault);
    counts[status]++;
  }
  assert.ok(counts.yes > 8 && counts.no > 8 && counts.unknown + counts.unchecked < 5, JSON.stringify(counts));
});

test.run();
