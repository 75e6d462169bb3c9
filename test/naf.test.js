import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { example, read } from './support/cli.js';
import { answers, onProvers } from './support/engines.js';

answers(
  'strata',
  `n(a) n(b) n(c) n(d) e(a b) e(b c)
  Forall ?x ?y (path(?x ?y) :- Or(e(?x ?y) Exists ?z (And(path(?x ?z) e(?z ?y)))))
  Forall ?x (cutOff(?x) :- And(n(?x) Naf(path(a ?x))))
  Forall ?x (reached(?x) :- And(n(?x) Naf(cutOff(?x))))`,
  {
    'cutOff(?x)': '?x=_a | ?x=_d',
    'reached(?x)': '?x=_b | ?x=_c',
    'Naf(reached(a))': 'Yes',
    'And(n(?x) Naf(Or(e(?x ?) e(? ?x))))': '?x=_d',
    'And(n(?x) Naf(Naf(e(?x c))))': '?x=_b',
  },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

answers('with built-ins and slots', read(example('prescriptions')), {
  'dose(?p ?d ?mg)': '?p=_patient1 ?d=_betacillin ?mg=650 | ?p=_patient2 ?d=_alphamycin ?mg=1050',
});

answers('Naf is read at its place', 'p(a) q(b)', {
  'And(q(?x) Naf(p(?x)))': '?x=_b',
  'And(Naf(p(?x)) q(?x))': 'No',
});

answers(
  'recursion through Naf',
  `move(a b) move(b c) move(x y) move(y x)
  Forall ?p ?q (wins(?p) :- And(move(?p ?q) Naf(wins(?q))))`,
  {
    'wins(b)': 'Yes',
    'wins(a)': 'No',
    'wins(x)': 'Unknown ...',
    'wins(?p)': '?p=_b ...',
  },
);

answers(
  'what the well-founded semantics settles is not undefined',
  `c(1)  a(1) :- Naf(b(1))  b(1) :- And(Naf(a(1)) Naf(c(1)))
  loop(1) :- Naf(loop(1))  d(1) :- And(loop(1) b(1))  e(1) :- Or(loop(1) a(1))
  f(1) :- Naf(g(1))  g(1) :- And(Naf(f(1)) g(1))`,
  { 'a(1)': 'Yes', 'b(1)': 'No', 'd(1)': 'No', 'e(?x)': '?x=1', 'f(1)': 'Yes', 'loop(1)': 'Unknown ...' },
);

answers(
  'Naf of a goal with endless answers stops at the first',
  `e(a b) e(b a) walk(c(a nil))
  Forall ?x ?y ?t (walk(c(?y c(?x ?t))) :- And(walk(c(?x ?t)) e(?x ?y)))`,
  { 'Naf(walk(c(b ?)))': 'No', 'Naf(Naf(walk(?)))': 'Yes', 'And(e(?x ?) Naf(walk(c(?x ?))))': 'No' },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

answers('two orders of one expression are never told apart', 'team(pair(member->#Person member->bob))', {
  'And(team(?x) team(?y) Naf(?x = ?y))': 'Unknown ...',
  'Naf(team(pair(member->bob member->?)))': 'No',
});

test('a variable that is unbound under Naf gets a warning', async () => {
  const { warnings } = await load({ text: 'q(a) Forall ?x (p() :- Naf(q(?x)))' });
  assert.match(warnings[0].message, /for no value of \?x/);
});

onProvers('a Naf that cannot be decided names its variable', async (engine) => {
  const kb = await load({ text: 'q(a) Forall ?y (any(?y))\nForall ?x (p(?x) :- And(any(?x) Naf(q(?x))))' });
  const { status, reason } = await kb.ask('p(?z)', { engine });
  assert.is(status, 'unknown');
  assert.match(reason, /\?x is unbound under the Naf at kb:2/);
});

test.run();
