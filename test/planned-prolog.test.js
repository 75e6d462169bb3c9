// Prolog runs a plan in its own way. That must not change what a goal means at its place.
import { test } from 'uvu';
import { range } from '../scripts/bench/random.js';
import { PREFIXES, answers } from './support/engines.js';

const everywhere = { engines: ['e', 'vampire', 'prolog', 'embedded'] };

answers(
  'a call with a variable inside a term',
  'g(f(b)) p(?x) :- g(?x)',
  { 'p(f(?w))': '?w=_b', 'Naf(Exists ?w (p(f(?w))))': 'No' },
  everywhere,
);

for (const [clauses, without] of [['planned'], ['plain', new Set(['planner'])]])
  answers(
    `a last goal that repeats a variable that nothing has bound, ${clauses}`,
    `e(a b) r(1) :- And(e(?z ?y) ?z = ?y) r(2) :- And(?z = ?y e(?y ?y)) r(3) :- And(Naf(e(?y c)) e(?y ?y))`,
    { 'r(1)': 'No', 'r(2)': 'No', 'r(3)': 'No', 'r(?n)': 'No' },
    { ...everywhere, without },
  );

answers(
  'a predicate that is derived whole, and negates another of its own atoms',
  'd(k) e(c) p(a ?x) :- And(d(?x) Naf(p(b c))) p(b ?x) :- e(?x)',
  { 'p(?u ?v)': '?u=_b ?v=_c' },
);

answers(
  'a Naf before a recursive goal does not see what that binds',
  'r(a) e(a b) e(b c) q(z) r(?y) :- And(Naf(q(?x)) r(?x) e(?x ?y))',
  { 'r(?w)': '?w=_a' },
);

answers(
  'a Naf behind a recursive goal sees all that is bound before it',
  'r(a) q(z) t(a) t(b) n(b) n(c) ok(?z ?x) :- And(t(?z) Naf(q(?x))) r(?x) :- And(r(?z) n(?x) ok(?z ?x))',
  { 'r(?w)': '?w=_a | ?w=_b | ?w=_c' },
);

answers(
  'a finite Naf goal is not cut off with an endless goal of the same pattern',
  `${PREFIXES} ${range(700)
    .map((n) => `e(${n} ${n + 1})`)
    .join(' ')}
   ${range(30)
     .map((n) => `hop(h${n} h${n + 1})`)
     .join(' ')} al(u h0) t(a 0 0) t(b 0 0)
   anc(?x ?y) :- hop(?x ?y)
   anc(?x ?z) :- And(al(?x ?y) anc(?y ?z))
   t(a ?x f(?x)) :- And(t(a ?w ?any) e(?w ?x) anc(u ?q))
   t(b ?x f(?y)) :- t(b ?x ?y)
   far() :- And(t(a ?u ?v) External(pred:numeric-greater-than(?u 690)))
   some() :- t(b ?u ?v)`,
  { 'And(Naf(far()) some())': 'No', 'And(far() some())': 'Yes' },
  { engines: ['prolog'] },
);

answers('a recursion on ever larger terms ends', 'p(f(f(b))) p(?x) :- p(f(?x))', {
  'p(b)': 'Yes',
  'p(c)': 'No',
  'p(?x)': '?x=_b | ?x=_f(_b) | ?x=_f(_f(_b))',
});

test.run();
