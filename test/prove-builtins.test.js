// Comparisons and arithmetic under `prove`.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { PREFIXES, WITH_ARITHMETIC, onSearchers, proves, rejects, withE } from './support/engines.js';

const KB = `${PREFIXES}
  Forall ?p ?a (adult(?p) :- And(?p#Person(age->?a) math:greaterEq(?a 18)))
  Forall ?p ?i ?t (tax(?p ?t) :- And(?p#Person(income->?i) math:prod(?t ?i 0.2)))
  Forall ?x (big(?x) :- math:greaterThan(?x 100))
  Forall ?p ?d (old(?p) :- And(?p#Person(born->?d) External(pred:date-less-than(?d "1960-01-01"^^xs:date))))
  Forall ?p ?n (mac(?p) :- And(?p#Person(name->?n) External(pred:matches(?n "^Mac"))))
  Forall ?s ?d (valid(?s) :- And(?s#Ship(expires->?d) phys:lessThanDate(phys:date(2017 5 6) ?d)))
  Forall ?x (And(inverse(External(func:numeric-divide(1 ?x))) inverted(?x)) :- size(?x))
  ann#Person(income->1000 name->"MacDuff") size(0)
  s1#Ship(expires->phys:date(2018 1 1)) s2#Ship(expires->phys:date(2016 1 1))`;

const adultIf = (test) => `Forall ?p ?a (adult(?p) :- And(?p#Person(age->?a) ${test}))`;
const oldIf = (year) =>
  `Forall ?p ?d (old(?p) :- And(?p#Person(born->?d) External(pred:date-less-than(?d "${year}-01-01"^^xs:date))))`;
const taxBelow = (test) =>
  `Forall ?p ?i (Exists ?t (And(tax(?p ?t) math:lessThan(?t ?i))) :- And(?p#Person(income->?i) math:${test}(?i 0)))`;
const undoes = (divisor) =>
  `Forall ?x ?y ?z (External(pred:numeric-equal(?x ?z)) :- And(math:quot(?y ?x ${divisor}) math:prod(?z ?y ${divisor})))`;

proves('order axioms and evaluated calls', KB, {
  [adultIf('math:greaterThan(?a 64)')]: 'yes',
  [adultIf('?a = 18.0')]: 'yes',
  [oldIf(1950)]: 'yes',
  'Forall ?x ?y ?z (math:lessThan(?x ?z) :- And(math:lessThan(?x ?y) math:lessEq(?y ?z)))': 'yes',
  'tax(ann 200.0)': 'yes',
  'mac(ann)': 'yes',
  'valid(s1)': 'yes',
  'Neg(math:lessThan("a" 1))': 'yes',
  'phys:lessEqDatetime(phys:datetime(2016 5 30 13 20 5) phys:datetime(2016 5 30 14 0 0))': 'yes',
  'math:sum(3 1 1)': 'no',
});

proves(
  'arithmetic',
  KB,
  {
    [taxBelow('greaterThan')]: 'yes',
    [adultIf('math:greaterThan(?a 17) External(iso:integer(?a))')]: 'yes',
    [undoes(4)]: 'yes',
    'Forall ?x ?y (math:greaterEq(?y 1000) :- And(math:quot(?y ?x 12) math:greaterEq(?x 12000)))': 'yes',
    'Forall ?d (External(pred:date-less-than(?d func:add-dayTimeDuration-to-date(?d "P30D"^^xs:duration))) :- size(?d))':
      'yes',
    'Forall ?d (math:lessEq(External(func:numeric-integer-divide(?d 7)) ?d) :- math:greaterEq(?d 0))': 'yes',
    'Forall ?x (External(iso:greater_than(?x 18)) :- External(iso:greater_than_or_eq(?x 65)))': 'yes',
    'Forall ?x (Or(math:lessThan(?x 18) math:greaterEq(?x 18)) :- External(iso:number(?x)))': 'yes',
  },
  WITH_ARITHMETIC,
);

proves(
  'a No has real values',
  KB,
  {
    [adultIf('math:greaterThan(?a 17)')]: 'no',
    [taxBelow('greaterEq')]: 'no',
    [oldIf(1970)]: 'no',
    [undoes(3)]: 'no',
    'tax(ann 200)': 'no',
    'big(100)': 'no',
    'valid(s2)': 'no',
    'inverted(0)': 'no',
    'Forall ?p (mac(?p) :- ?p#Person(name->"Smith"))': 'no',
    'Forall ?x (Or(math:lessThan(?x 18) math:greaterEq(?x 18)))': 'no',
    'Forall ?x (?x = 5 :- External(pred:numeric-equal(?x 5)))': 'no',
  },
  WITH_ARITHMETIC,
);

onSearchers(
  'a counterexample at a threshold',
  async (engine) => {
    const { counterexample } = await (
      await load({ text: KB })
    ).prove('Forall ?x (big(?x) :- And(size(?x) math:greaterEq(?x 100) External(iso:integer(?x))))', {
      engine,
    });
    assert.equal(counterexample, { bindings: { x: '100' }, facts: ['size(100)'] });
  },
  WITH_ARITHMETIC,
);

proves(
  'a conclusion must choose values for which its calls are defined',
  `${PREFIXES} p(1) p("a") r(1) Forall ?x (Exists ?y (q(External(func:numeric-add(?y ?x)))) :- r(?x))
   Forall ?x (External(pred:numeric-less-than(func:numeric-add(?x 1) 5)) :- p(?x))`,
  {
    'q(?)': 'yes',
    'Forall ?x (Exists ?y (s(External(func:numeric-multiply(?x ?y)))) :- r(?x))': 'no',
    'Or()': 'no',
  },
  WITH_ARITHMETIC,
);

proves(
  'a library predicate keeps its meaning under another name',
  'Prefix(math: <http://psoa.ruleml.org/lib/math#>) Import(<http://psoa.ruleml.org/lib/math.psoa>)',
  {
    'Neg(And(less = math:lessThan less(2 1)))': 'yes',
    'Neg(o#math:lessThan(2 1))': 'yes',
    'Neg(Forall ?p (?p(2 1)))': 'yes',
    'Exists ?p (And(?p = math:lessThan ?p(1 2)))': 'yes',
  },
);

/** Each is true, but the axioms that a prover gets have a model in which it fails. */
const TRUE_OF_THE_BUILTINS = [
  'Exists ?x (math:greaterThan(?x 5))',
  'Forall ?s (External(pred:contains(?s "b")) :- External(pred:starts-with(?s "ab")))',
  'Forall ?x (math:greaterEq(?x 0) :- ?x = External(func:string-length(?)))',
  'External(pred:is-list(List(1)))',
  'Neg(phys:date(2000 1 1) = phys:time(2000 1 1))',
];

onSearchers('a model that does not respect the built-ins is no No', async (engine) => {
  const kb = await load({ text: KB });
  const results = await Promise.all(
    TRUE_OF_THE_BUILTINS.map((one) => kb.prove(one, { engine, timeout: 0.4 })),
  );
  assert.equal(
    TRUE_OF_THE_BUILTINS.filter(
      (_, place) => results[place].status === 'no' || results[place].szs === 'Error',
    ),
    [],
  );
});

onSearchers('where NaN is written, numbers have no total order', async (engine) => {
  const kb = await load({ text: `${PREFIXES} v("NaN"^^xs:double)` });
  const conjecture = 'Forall ?x (Or(math:lessThan(?x 1) math:greaterEq(?x 1)) :- External(iso:number(?x)))';
  assert.is.not((await kb.prove(conjecture, { engine, timeout: 1 })).status, 'yes');
});

onSearchers('a cast may make a number that is not finite', async (engine) => {
  const conjecture = 'Forall ?x ?s (math:lessEq(?x ?x) :- And(?x = External(xs:double(?s)) size(?s)))';
  assert.is.not((await (await load({ text: KB })).prove(conjecture, { engine, timeout: 0.4 })).status, 'yes');
});

proves(
  'a library that is not used takes no room',
  `${PREFIXES} Forall ?x (Or(?x = "y" ?x = "n")) p("y") Forall ?x (Or() :- And(p(?x) s(?x)))`,
  { 's("y")': 'no' },
  WITH_ARITHMETIC,
);
proves(
  'a computed literal takes room',
  `${PREFIXES} Forall ?x ?y (?x = ?y) p(External(func:numeric-add(1 1)))`,
  { 'Or()': 'yes' },
);

onSearchers('a constraint on values clashes with a fact', async (engine) => {
  const kb = await load({
    text: `${PREFIXES}\nForall ?a (math:greaterEq(?a 0) :- ?#Person(age->?a))\nann#Person(age->3)\nbob#Person(age-> -1)`,
  });
  assert.equal(
    (await kb.prove(undefined, { engine, timeout: 2 })).clauses.map(({ line }) => line),
    [2, 4],
  );
});

withE('what depends on the time or on spelling is refused at its call', async () => {
  const kb = await load({
    text: `${PREFIXES}\nForall ?d (today(?d) :- phys:currentDate(?d))\ntwo() :- External(iso:generic_not_eq(a b))`,
  });
  await rejects(() => kb.prove('today(?)'), /^kb:2:25: error: xsb:local_datime is not first-order/);
  await rejects(() => kb.prove('two()'), /^kb:3:19: error: isopl:generic_not_eq .*Neg\(\?x = \?y\)/);
});

test.run();
