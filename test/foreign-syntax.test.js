// Prolog and infix notation: the syntax error shows the PSOA, and that PSOA means the same.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, load } from '../src/index.ts';
import { PREFIXES, answer, rejects } from './support/engines.js';

const errors = async (text) => (await check({ text })).filter(({ severity }) => severity === 'error');
const suggestion = ({ message }) =>
  /(?:; write |remove (?:it|the comma): )(.*?)(?:, and start the KB with (.*))?$/.exec(message);

const CLAUSES = {
  'anc(X, Y) :- parent(X, Y).': 'Forall ?X ?Y (anc(?X ?Y) :- parent(?X ?Y))',
  'anc(X,Z) :-\n  parent(X,Y), % up\n  anc(Y,Z).': 'Forall ?X ?Z ?Y (anc(?X ?Z) :- And(parent(?X ?Y) anc(?Y ?Z)))',
  'Forall ?a (p(?a) :- And(q(?a) ?a >= 18))': 'Forall ?a (p(?a) :- And(q(?a) math:greaterEq(?a 18)))',
  'Forall ?a (p(?a) :- And(q(?a) ?a<18))': 'Forall ?a (p(?a) :- And(q(?a) math:lessThan(?a 18)))',
  'Forall ?x (p(?x) :- And(q(?x) \\+ r(?x)))': 'Forall ?x (p(?x) :- And(q(?x) Naf(r(?x))))',
  'Forall ?x (p(?x) :- q(?x) ; r(?x))': 'Forall ?x (p(?x) :- Or(q(?x) r(?x)))',
  'p(X) :- q(X) ; r(X), s(X, _).': 'Forall ?X (p(?X) :- Or(q(?X) And(r(?X) s(?X ?))))',
  'p(?x) :- And(q(?x ?y) ?x != ?y)': 'Forall ?x ?y (p(?x) :- And(q(?x ?y) Naf(?x = ?y)))',
  'Forall ?x (p(?x) :- q(?x)).': 'Forall ?x (p(?x) :- q(?x))',
  'RuleML(Assert(p(a).))': 'p(a)',
  "parent(Ada, 'Ben B').": 'parent(Ada "Ben B")',
  'ann#Person(age->40, tall->yes)': 'ann#Person(age->40 tall->yes)',
  'p(a, [1,2]).': 'p(a List(1 2))',
  'p(?y) :- ?y = ?x+1': 'Forall ?y ?x (p(?y) :- ?y = External(func:numeric-add(?x 1)))',
  'p(?d) :- ?d < "2020-01-01"^^xs:date': 'Forall ?d (p(?d) :- External(pred:date-less-than(?d "2020-01-01"^^xs:date)))',
  'ship(MS-7, Jean-Paul).': 'ship(MS-7 Jean-Paul)',
  'limit(20,000)': 'limit(20000)',
  'vitamin(C, orange).': 'vitamin(C orange)',
  'rich(Ann) :- heir(Ann), adult(Ann)': 'rich(Ann) :- And(heir(Ann) adult(Ann))',
  'p(X) :- q(X, _Rest).': 'Forall ?X ?_Rest (p(?X) :- q(?X ?_Rest))',
  "p('ann', [a]).": 'p(ann List(a))',
  'born(ann, 1980-03-04).': 'born(ann "1980-03-04"^^xs:date)',
  'p(Y) :- q(X), Y is X -1.': 'Forall ?Y ?X (p(?Y) :- And(q(?X) ?Y = External(func:numeric-subtract(?X 1))))',
  'p(?x) :- And(?x != ?y q(?x ?y))': 'Forall ?x ?y (p(?x) :- And(q(?x ?y) Naf(?x = ?y)))',
  'p(?x) :- And(q(?x) ?x != 0)': 'Forall ?x (p(?x) :- And(q(?x) External(pred:numeric-not-equal(?x 0))))',
  '?- anc(Who, tom).': 'Query(anc(?Who tom))',
}; // prettier-ignore

for (const [written, meant] of Object.entries(CLAUSES))
  test(`shows ${JSON.stringify(written)} in PSOA, in one error`, async () => {
    const found = await errors(`${PREFIXES}\n${written}\nlast(one)`);
    assert.equal(
      found.map((one) => [one.line, suggestion(one)?.[1]]),
      [[2, meant]],
    );
  });

const QUERIES = {
  '?a >= 18': 'math:greaterEq(?a 18)',
  '\\+ p(a)': 'Naf(p(a))',
  'p(a); q(b)': 'Or(p(a) q(b))',
  'p(?a ?b), ?a != ?b': 'And(p(?a ?b) Naf(?a = ?b))',
  'parent(Ada, X).': 'parent(Ada ?X)',
  '?x = 1+2': '?x = External(func:numeric-add(1 2))',
};

for (const [written, meant] of Object.entries(QUERIES))
  test(`shows the query ${written} in PSOA`, async () => {
    const kb = await load({ text: `${PREFIXES} p(a)` });
    const { diagnostics } = await rejects(() => kb.ask(written), /PSOA/);
    assert.equal(
      diagnostics.map((one) => suggestion(one)[1]),
      [meant],
    );
  });

test('a Prolog program, mended as its errors say, gives what Prolog would', async () => {
  const found = await errors(`fac(0, 1).
    fac(N, F) :- N > 0, M is N-1, fac(M, G), F is N*G.
    n(2). n(3). n(4).
    pick(X, Y) :- n(X), (X =< 2 ; \\+ X = 3, X // 2 =:= 2), Y is 10 - X - (1 + 2) * 2.`);
  const declarations = new Set(found.flatMap((one) => suggestion(one)[2]?.match(/\w+\(.*?\)/g) ?? []));
  const mended = [...declarations, ...found.map((one) => suggestion(one)[1])].join('\n');
  assert.is(await answer(mended, 'And(fac(5 ?f) pick(?x ?y))'), '?f=120 ?x=2 ?y=2 | ?f=120 ?x=4 ?y=0');
});

test('of a long clause, only the formula at fault is shown', async () => {
  const [found] = await errors(
    `${PREFIXES} Forall ?a (p(?a) :- And(${'someCondition(?a) '.repeat(20)} ?a > 1))`,
  );
  assert.is(found.message, 'PSOA has no ">"; write math:greaterThan(?a 1)');
});

test('a comparison after a whole rule is not offered as a fact', async () => {
  const [found] = await errors(`${PREFIXES} p(?y) :- q(?y) ?y <= 5`);
  assert.match(found.message, 'write math:lessEq(?y 5) within the And(...)');
});

for (const written of [
  'p(X) :- q(X), !.',
  'p(L) :-\n  findall(X, q(X), L).',
  'p([H|T]) :- q(H), r(T).',
  'p(X) :- Y is abs(X), q(Y).',
  'p(X) :- (q(X) -> r(X) ; s(X)).',
])
  test(`does not guess at ${written}`, async () => {
    const found = await errors(written);
    assert.equal(
      found.map(({ message }) => message.slice(0, 22)),
      ['this looks like Prolog'],
    );
  });

test('a clause of any length gets its plain error', async () => {
  const [found] = await errors(`p(a, "${'x'.repeat(20e6)}")`);
  assert.match(found.message, /remove the comma$/);
});

test.run();
