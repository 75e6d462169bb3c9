import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { printRule } from '../src/logic/printing.ts';
import { example, read } from './support/cli.js';
import { PREFIXES, PROVERS, answer, answers, needing, rejects } from './support/engines.js';

const PROVERS_ONLY = { engines: ['e', 'vampire'] };

answers(
  'equality in conclusions',
  `clark = superman  superman#Hero(home->krypton)  "a" = "b"  boss(ann) = bob  likes(boss(ann) tea)
  id(p1 7) id(p2 7) rich(p1) age(boss(ann)) = 40 Forall ?x ?y ?n (?x = ?y :- And(id(?x ?n) id(?y ?n)))`,
  {
    'clark#Hero(home->?h)': '?h=_krypton',
    '?who#Hero': '?who=_clark | ?who=_superman',
    'likes(bob ?x)': '?x=_tea',
    'rich(p2)': 'Yes',
    'rich(clark)': 'No',
    '?n = External(<https://www.iso.org/standard/21413.html#add>(age(bob) 1))': '?n=41',
  },
  PROVERS_ONLY,
);

test('Prolog refuses equality in a conclusion', () =>
  rejects(
    () => answer('p(a)\na = b', 'p(b)', { engine: 'prolog' }),
    /kb:2:1: .*Prolog cannot reason with equality/,
  ));

answers(
  'an equation reaches the rules whose inputs come from the caller',
  `${PREFIXES} ann = annie  years = age  adultAge = 18  age(ann 30) age(bob 12) busy(annie) person(ann) person(bob)
  Forall ?p ?a (adult(?p) :- And(age(?p ?a) math:greaterEq(?a adultAge)))
  Forall ?n (double(?n External(func:numeric-multiply(?n 2))))
  Forall ?x (free(?x) :- Naf(busy(?x)))
  Forall ?a ?b (two(?a ?b) :- And(External(iso:generic_not_eq(?a ?b)) person(?a) person(?b)))`,
  {
    'adult(?p)': '?p=_ann | ?p=_annie',
    'And(math:sum(?m ?n 1) years(bob ?n))': '?m=13 ?n=12',
    'double(adultAge ?r)': '?r=36',
    'double(9 adultAge)': 'Yes',
    'free(bob)': 'Yes',
    'free(ann)': 'No',
    'two(ann annie)': 'No',
    'two(bob ?b)': '?b=_ann | ?b=_annie',
  },
  PROVERS_ONLY,
);

answers(
  'predicates, functions and slots can have other names',
  `likes = enjoys  f = g  colour = color  Car = Auto  x = y
  likes(ann tea)  holds(f(x))  c1#Car(colour->red size+>big)  bag(h(s->x s->z))  twice(x y)
  Forall ?a (alike(?a) :- twice(?a ?a))`,
  {
    'enjoys(ann ?what)': '?what=_tea',
    'holds(g(y))': 'Yes',
    'holds(g(z))': 'No',
    'c1#Auto(color->?c size+>?s)': '?c=_red ?s=_big',
    'bag(h(s->z s->y))': 'Yes',
    'alike(?a)': '?a=_x | ?a=_y',
  },
  PROVERS_ONLY,
);

answers(
  'a rule makes one object for all the names of its values',
  'a = b  p(a)  p(c)  Forall ?x (Exists ?y (has(?x ?y)) :- p(?x))',
  {
    'Exists ?y (And(has(a ?y) has(b ?y)))': 'Yes',
    'Exists ?y (And(has(a ?y) has(c ?y)))': 'No',
    'has(b ?y)': '?y=_1',
  },
  PROVERS_ONLY,
);

answers(
  'an object is one object under Naf, whatever may be a variable',
  `a = b  r(a)  Forall ?x (C(v->?x) :- r(?x))  Forall ?x (D(v->?x))
  Forall ?o (ob(?o) :- ?o#C(v->b))  Forall ?x (ob(g(?x)) :- never(1))`,
  { 'And(ob(?o) ob(?p) Naf(?o = ?p))': 'No', 'And(?o#D(v->a) ?p#D(v->b) Naf(?o = ?p))': 'No' },
  PROVERS_ONLY,
);

answers(
  'a variable that an answer has twice can have two names',
  'a = b  Forall ?x (e(?x ?x))',
  {
    '?x = ?y': '?x=Var0 ?y=Var0 | ?x=_a ?y=_b | ?x=_b ?y=_a',
    'e(?x ?y)': '?x=Var0 ?y=Var0 | ?x=_a ?y=_b | ?x=_b ?y=_a',
    'e(?x ?x)': '?x=Var0',
  },
  PROVERS_ONLY,
);

answers(
  'a slot with another name takes its value to another place',
  'a = z  p(f(a->c m->d))  r(k)  Forall ?v (?v = k :- p(f(z->?v m->d)))',
  { 'r(c)': 'Yes', 'r(d)': 'No', 'Naf(r(c))': 'No' },
  PROVERS_ONLY,
);

answers(
  "descriptors are a bag in the prover's own equality too",
  'Forall ?x (boss(?x) = ann :- staff(?x))  a = z  q(f(s->a s->m))',
  { 'q(f(s->z s->m))': 'Yes', 'q(f(s->z s->a))': 'No' },
  PROVERS_ONLY,
);

answers(
  'Top can have another name',
  'T = Top  o#p(s->v)  u#T(t+>w +[1 2])',
  { 'And(o#T p##T o#T(s+>v))': 'Yes', 'u#Top(t->?x -[1 ?y])': '?x=_w ?y=2', 'u#p': 'No' },
  PROVERS_ONLY,
);

answers(
  'a key rule sees what is stated under another name of Top',
  `Thing = Top  a#Thing(id+>1)  b#Thing(id+>1)  vip(a)
  Forall ?x ?y ?n (?x = ?y :- And(?x#Top(id->?n) ?y#Top(id->?n)))`,
  { 'vip(?x)': '?x=_a | ?x=_b' },
  PROVERS_ONLY,
);

answers(
  'Top is not listed because it stands near an equation',
  `knows#Property(range->Top)  ann#Person(sameAs->anna owns->car)
  Forall ?x ?y (?x = ?y :- ?x#Top(sameAs->?y))
  Forall ?p ?c ?x ?y (?y#?c :- And(?p#Property(range->?c) ?x#Top(?p->?y)))`,
  { 'car#?c': 'No', 'anna#?c': '?c=_Person' },
  PROVERS_ONLY,
);

answers(
  'a key rule leaves the objects of other classes alone',
  `${PREFIXES} a#Person(ssn->1 age->20)  b#Human(ssn->1)  Human = Person  Person##Entity  Pension##Entity
  Forall ?x ?y ?n (?x = ?y :- And(?x#Person(ssn->?n) ?y#Person(ssn->?n) External(iso:generic_not_eq(?x ?y))))
  Forall ?a ?r ?b (Pension(age->?a rate->?r amount->?b) :- math:prod(?b ?r ?a))
  Forall ?x ?a ?b (gets(?x ?b) :- And(?x#Person(age->?a) Pension(age->?a rate->2 amount->?b)))`,
  { 'gets(?x ?b)': '?x=_a ?b=40 | ?x=_b ?b=40', 'Entity(age->3 rate->2 amount->?b)': '?b=6' },
  PROVERS_ONLY,
);

answers(
  'a key rule reaches created objects and functions',
  `p(1) q(1) id(f(a) 2) id(g(b) 2) rich(f(a))
  Forall ?n (A(id->?n) :- p(?n))  Forall ?n (B(id->?n) :- q(?n))  Forall ?x ?n (id(?x ?n) :- ?x#Top(id->?n))
  Forall ?x ?y ?n (?x = ?y :- And(id(?x ?n) id(?y ?n)))`,
  { 'Exists ?x (And(?x#A ?x#B))': 'Yes', 'rich(g(b))': 'Yes', 'rich(g(a))': 'No' },
  PROVERS_ONLY,
);

answers(
  'a recursion on ever larger terms ends, though an equation is about them',
  'f(1) = d  p(f(f(b)))  p(d)  Forall ?x (p(?x) :- p(f(?x)))',
  { 'p(b)': 'Yes', 'p(1)': 'Yes', 'p(c)': 'No' },
  PROVERS_ONLY,
);

answers(
  'a library waits for the parts of its dates, though they have other names',
  `${PREFIXES} may = 5  month(may)  month(7)`,
  {
    'And(phys:lessThanDate(phys:date(2000 ?a 1) phys:date(2000 ?b 1)) month(?a) month(?b))':
      '?a=5 ?b=7 | ?a=_may ?b=7',
  },
  { ...PROVERS_ONLY, staticOnly: true },
);

answers(
  'endless names go to the equality reasoning of the prover',
  'Forall ?x (plus(?x z) = ?x)',
  { 'plus(s(z) z) = s(z)': 'Yes', 'plus(z s(z)) = s(z)': 'No' },
  PROVERS_ONLY,
);

needing('a prover', PROVERS.length)('an unrelated equation leaves the problem as it is', async () => {
  const problem = async (added, rows = 2) => {
    let clauses;
    const watch = (pass, rules) => pass === 'demand' && (clauses = rules.map(printRule));
    const text = read(example('prescriptions')).replace(/^\s*Forall/m, `${added} $&`);
    const result = await (await load({ text }, { watch })).ask('dose(?p ?d ?mg)', { engine: PROVERS[0] });
    assert.is(result.answers.length, rows);
    return clauses;
  };
  const plain = await problem('');
  assert.equal(await problem('m = n'), plain);
  assert.equal(await problem('Forall ?a ?b (?a = ?b :- twins(?a ?b)) twins(m n)'), plain);
  const key = 'Forall ?a ?b (?a = ?b :- And(twins(?a ?b) free(?a) free(?b))) twins(m n)';
  assert.equal(await problem(`${key} Forall ?x (free(?x) :- Naf(busy(?x)))`), plain);
  assert.ok((await problem('patient1 = n', 3)).length > plain.length);
});

test.run();
