// The meaning of the language, on every engine.
import { test } from 'uvu';
import { example, read } from './support/cli.js';
import { PREFIXES, answers } from './support/engines.js';

answers('perspectives', read(example('rich-ta')), {
  'John#Teacher(dept+>?d)': '?d=_Physics',
  'John#?p(dept+>?d)': '?p=_Student ?d=_Math | ?p=_Teacher ?d=_Physics',
  'John#TA(dept+>?)': 'No',
  'John#Student(income->29400)': 'Yes',
  'John#Student(salary+>29400)': 'No',
  'John#Teacher(-[?y 8 ?])': '?y=1995',
  'John#Teacher(?a ?b)': '?a=_Wed ?b=_Thu',
  'John#?class': '?class=_Scholar | ?class=_Student | ?class=_TA | ?class=_Teacher',
  'John#Top': 'Yes',
  'Exists ?p (?who#?p(dept+>Math))': '?who=_John',
});

answers('subclasses', 'A##B B##C x#A likes(D) Forall ?c (?c##A :- likes(?c)) y#D', {
  'A##?c': '?c=_B | ?c=_C',
  'A##A': 'No',
  'D##C': 'Yes',
  '?o#C': '?o=_x | ?o=_y',
});

answers(
  'a subclass that only a rule, a relationship or a computed class fills',
  `${PREFIXES} A##Z B##Z Empty##Z 2##Z p(a) Forall ?x (?x#A :- p(?x)) B(b) o#N N##External(func:numeric-add(1 1))`,
  { '?o#Z': '?o=_1 | ?o=_a | ?o=_o' },
);

answers('a subclass that a class variable fills', 'A##Z is(a A) Forall ?o ?c (?o#?c :- is(?o ?c))', {
  '?o#Z': '?o=_a',
});

answers('default facts', 'Teacher{+[2 3] offer->service} TA##Teacher John#TA Ann#Student', {
  '?o#Top(offer->?x)': '?o=_John ?x=_service',
  'John#Teacher(+[?a ?b])': '?a=2 ?b=3',
});

answers('objectification', 'rel(a b) shelf(-[a b]) _1#taken pair(s+>v)', {
  '?o#rel(a b)': '?o=_oidcons(_rel _a _b)',
  '?o#shelf(-[a b])': '?o=_2',
  '?p(a b)': '?p=_rel',
  'Exists ?o (?o#?p(s+>v))': '?p=_pair',
  'rel(-[a b])': 'No',
});

answers('static objectification', 'rel(a b)', { '?o#rel(a ?x)': '?o=_1 ?x=_b' }, { staticOnly: true });

answers('embedded atoms', 'o#p(s->i#q(t->1) u->#r(t->2))#z(w->3)', {
  'i#q(t->?n)': '?n=1',
  'o#z(u->#r(t->?n) w->?w)': '?n=2 ?w=3',
});

answers('rules that create objects', read(example('family')), {
  'Family(spouse->Ada spouse->?other child->Ben)': '?other=_Ada | ?other=_Carl',
  'Family(spouse->Ben)': 'No',
  'ancestor(?who Emil)': '?who=_Ada | ?who=_Ben | ?who=_Carl | ?who=_Dora',
});

answers(
  'recursion ends in a true No',
  `edge(a b) edge(b a) nat(zero) Forall ?n (nat(s(?n)) :- nat(?n))
  Forall ?x ?y (path(?x ?y) :- Or(edge(?x ?y) Exists ?z (And(path(?x ?z) path(?z ?y)))))`,
  {
    'path(a ?y)': '?y=_a | ?y=_b',
    'path(a c)': 'No',
    'nat(s(s(zero)))': 'Yes',
    'nat(s(s(one)))': 'No',
  },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

answers(
  'unification',
  'Forall ?x (same(?x ?x)) p(f(a->1 b->2)) n(1) n(1.0) n(007) Forall ?x ?y (any(?x ?y)) Forall ?x (cyclic(?x) :- ?x = f(?x))',
  {
    'same(?a ?b)': '?a=Var0 ?b=Var0',
    'same(?a f(?a))': 'No',
    '?a = f(?a)': 'No',
    'p(f(b->?x a->?y))': '?x=2 ?y=1',
    'p(?f(a->1 b->2))': '?f=_f',
    'n(?x)': '?x=1 | ?x=1.0 | ?x=7',
    'And()': 'Yes',
    'Or()': 'No',
    'cyclic(?x)': 'No',
    '?x#Top': '?x=Var0',
    'any(?x ?y)': '?x=Var0 ?y=Var1',
    'Naf(any(a ?))': 'No',
    'Exists ?a (?a = f(?a))': 'No',
    'Exists ?a ?b (And(?a = f(?b) ?b = g(?a)))': 'No',
  },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

answers('one name in several roles', 't(a) t(a b) r(r) r(r(r)) q(1) q("1") q(_1) q(<1>)', {
  't(?x)': '?x=_a',
  'r(?x)': '?x=_r | ?x=_r(_r)',
  'q(?x)': '?x="1" | ?x=1 | ?x=<1> | ?x=_1',
});

answers(
  'names that the targets reserve',
  `memterm(a b) sloterm(a b c) ans(z) halt() shell("false") write(x) table(t) is(1 2) p0(q)
  Forall ?x (run(?x) :- And(halt() shell(?x)))`,
  {
    'a#b': 'No',
    'a#Top(b->c)': 'No',
    'ans(?x)': '?x=_z',
    'run(?x)': '?x="false"',
    'is(?a ?b)': '?a=1 ?b=2',
    'nl()': 'No',
  },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

const HOSTILE = String.raw`"'). fof(x,axiom,$false). :- halt. \\ \" % \n é😀"`;
answers(
  'text stays text',
  `p(${HOSTILE}) p(Zoë) p(<http://e/it's>)`,
  {
    'p(?x)': `?x=${HOSTILE} | ?x=<http://e/it's> | ?x=_Zoë`,
    'p(other)': 'No',
  },
  { engines: ['e', 'vampire', 'prolog', 'embedded'] },
);

answers(
  'descriptors are ordered by their computed values',
  `${PREFIXES} p(f(s->External(iso:add(0 1)) s->2)) q(f(s->2 s->External(iso:sub(2 1))))
  r(g([External(iso:add(2 2))] [3]))`,
  {
    'p(f(s->1 s->2))': 'Yes',
    'p(f(s->External(iso:add(1 1)) s->1))': 'Yes',
    'p(f(s->1 s->1))': 'No',
    'Exists ?x (And(p(?x) q(?x)))': 'Yes',
    'And(r(g([3] [4])) r(g([4] [3])))': 'Yes',
  },
);

answers('an object shows the variables that it depends on', 'Forall ?x (Exists ?y (has(?x ?y)))', {
  'has(?a ?b)': '?a=Var0 ?b=_1(Var0)',
  'has(tom ?b)': '?b=_1',
  'And(has(tom ?b) has(ann ?c))': '?b=_1 ?c=_2',
  'Exists ?b (And(has(tom ?b) has(ann ?b)))': 'No',
});

answers('a created object can be a function', 'Exists ?f (And(p(?f(a)) q(?f)))', {
  'Exists ?f (And(q(?f) p(?f(?x))))': '?x=_a',
  'p(?t)': '?t=_1(_a)',
});

test.run();
