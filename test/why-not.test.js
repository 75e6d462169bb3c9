// Why a query is No: the causes, their lines, and the limits that keep the tree short.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { range } from '../scripts/bench/random.js';
import { renderResult } from '../src/cli/rendering.ts';
import { load } from '../src/index.ts';
import { cli, example } from './support/cli.js';
import { PREFIXES, onEngines, onProvers } from './support/engines.js';

const flat = (steps) => steps.flatMap((step) => [step, ...flat(step.because)]);

async function whyNot(text, query, options = {}) {
  const kb = await load({ text, name: 'kb' }, options);
  const result = await kb.ask(query, { engine: 'prolog', whyNot: true, ...options });
  assert.is(result.status, 'no');
  const steps = flat(result.whyNot);
  const failures = steps.filter(
    ({ kind, because }) => kind === 'fails' && !flat(because).some((one) => one.kind === 'fails'),
  );
  return {
    steps,
    tree: renderResult(result),
    causes: failures.map(({ by, formula }) => `${by} ${formula}`),
    near: steps.filter(({ kind }) => kind === 'near').map(({ formula }) => formula),
  };
}

const LORRIES = `${PREFIXES}
today(phys:date(2026 3 2))
Forall ?v (mayCross(?v) :- And(licensed(?v) safe(?v) Naf(banned(?v))))
Forall ?v ?d ?e (licensed(?v) :- And(?v#Lorry(until->?e) today(?d) phys:lessThanDate(?d ?e)))
Forall ?v (safe(?v) :- ?v#Lorry(kind->light))
Forall ?v ?t (safe(?v) :- ?v#Lorry(kind->heavy trailer->?t#Trailer(brakes->air)))
Forall ?v ?w (?v#Top(kind->light) :- And(?v#Lorry(tonnes->?w) math:lessThan(?w 7.5)))
Forall ?v ?w (?v#Top(kind->heavy) :- And(?v#Lorry(tonnes->?w) math:greaterEq(?w 7.5)))
Forall ?v ?n (banned(?v) :- And(?v#Lorry(fines->?n) math:greaterThan(?n 2)))
v1#Lorry(until->phys:date(2026 3 1) tonnes->3)
v2#Lorry(until->phys:date(2027 1 1) tonnes->20 trailer->t2#Trailer(brakes->cable))
v3#Lorry(until->phys:date(2027 1 1) tonnes->3 fines->4)`;

onEngines('a false comparison, a near miss, and a Naf whose goal holds', async (engine) => {
  const [expired, cable, banned] = await Promise.all(
    ['v1', 'v2', 'v3'].map((name) => whyNot(LORRIES, `mayCross(${name})`, { engine })),
  );
  assert.equal(expired.causes, ['builtin phys:lessThanDate(phys:date(2026 3 2) phys:date(2026 3 1))']);
  assert.equal(cable.causes, ['missing t2#Trailer(brakes->air)', 'builtin math:lessThan(20 7.5)']);
  assert.match(cable.tree, 'but t2#Trailer(brakes->cable)  [fact at kb:11]');
  assert.is(
    banned.tree,
    `No
└─ ✗ mayCross(v3)
   └─ the rule at kb:3
      ├─ ✓ licensed(v3)
      ├─ ✓ safe(v3)
      └─ ✗ Naf(banned(v3))  [its goal holds]
         └─ ✓ banned(v3)  [by the rule at kb:9]
            ├─ ✓ v3#Lorry(fines->4)  [fact at kb:12]
            └─ ✓ math:greaterThan(4 2)  [built-in]
`,
  );
});

const CAUSES = {
  'a group with no row': [`${PREFIXES} at(ann north) Forall ?s ?c ?n (big(?c) :- And(Aggregate(?n = count() at(?s ?c)) math:greaterThan(?n 5)))`, 'big(west)', ['group at(?s west)']],
  'a group with too few rows': [`${PREFIXES} at(ann n) at(bob n) Forall ?s ?c ?n (big(?c) :- And(Aggregate(?n = count() at(?s ?c)) math:greaterThan(?n 5)))`, 'big(n)', ['builtin math:greaterThan(2 5)']],
  'an empty group that is given': [`${PREFIXES} school(w) Forall ?s ?c ?n (big(?c) :- And(school(?c) Aggregate(?n = count() at(?s ?c)) math:greaterThan(?n 5)))`, 'big(w)', ['builtin math:greaterThan(0 5)']],
  'a comparison of the wrong type': [`${PREFIXES} a("40") Forall ?x (p() :- And(a(?x) math:lessEq(?x 50)))`, 'p()', ['domain math:lessEq("40" 50)']],
  'a Naf that comes before its values': ['b(s1) s1#S s2#S(n->bob) Forall ?s (ok(?s) :- And(Naf(b(?s)) ?s#S)) Forall ?s ?k (win(?k) :- And(ok(?s) ?s#S(n->?k)))', 'win(bob)', ['naf Naf(b(?s))']],
  "the subject's own object": ['c1#Claim(by->ann) c2#Claim(by->bob) small(c2) Forall ?c (?c#Ok :- small(?c)) Forall ?p ?c (paid(?p) :- ?c#Ok(by->?p))', 'paid(ann)', ['missing small(c1)']],
  'a created object that lacks a slot': ['a(1) Forall ?x (Box(of->?x) :- a(?x))', 'Box(of->1 lid->on)', ['missing _1#Top(lid->on)']],
  'no clause that only repeats a class': ['Student{discount+>10} bob#Employee', 'bob#Student', ['missing bob#Student']],
  'the groups of an aggregate': ['in(a h) in(b h) in(c k) Forall ?h (big(?h) :- Aggregate(3 = count() in(? ?h)))', 'big(?h)', ['aggregate Aggregate(3 = count() in(? h))', 'aggregate Aggregate(3 = count() in(? k))']],
  'a predicate variable beside a library': [`${PREFIXES} knows(ann bob)`, '?r(ann zed)', ['missing ?r(ann zed)']],
  'each branch of an Or': ['a(1) Forall ?x (p(?x) :- And(a(?x) Or(b(?x) c(?x))))', 'p(1)', ['missing b(1)', 'missing c(1)']],
  'a subclass': ['Cat##Pet tom#Dog', 'tom#Pet', ['missing tom#Cat']],
  'a default fact': ['Cat{legs->4} tom#Dog', 'tom#Top(legs->4)', ['missing tom#Cat']],
  'a created object': ['a(1) Forall ?x (Exists ?o (?o#Box(of->?x)) :- And(a(?x) b(?x)))', '?o#Box(of->1)', ['missing b(1)']],
  'an equation': ['a(1 x) Forall ?n ?v (p(?n) :- And(a(?n ?v) ?v = y))', 'p(1)', ['equation x = y']],
  'a total': [`${PREFIXES} pay(a 1 30) pay(a 2 30) Forall ?p ?t (poor(?p) :- And(Aggregate(?t = sum(?x) pay(?p ? ?x)) math:lessThan(?t 50)))`, 'poor(a)', ['builtin math:lessThan(60 50)']],
  'a query of several conditions': ['a(1) b(2)', 'And(a(?x) b(?x))', ['missing b(1)']],
}; // prettier-ignore

for (const [name, [text, query, causes]] of Object.entries(CAUSES))
  test(`follows ${name}`, async () => assert.equal((await whyNot(text, query)).causes, causes));

onProvers('a condition holds under another name', async (engine) => {
  const text = 'a(clark) clark = superman Forall ?x (p(?x) :- And(a(?x) b(?x)))';
  const { steps, causes } = await whyNot(text, 'p(superman)', { engine });
  assert.ok(steps.some(({ kind, formula }) => kind === 'holds' && formula === 'a(superman)'));
  assert.equal(causes, ['missing b(superman)']);
});

const NAMELESS = {
  facts: 'Rx(for->ann dose->900)\nRx(for->bob dose->10)',
  rules: 'Forall ?p (Rx(for->?p dose->900) :- a(?p)) a(ann)\nForall ?p (Rx(for->?p dose->10) :- b(?p)) b(cy) b(bob)',
}; // prettier-ignore

for (const [name, objects] of Object.entries(NAMELESS))
  test(`the reason is about the same object, of those that ${name} create`, async () => {
    const rules = `Forall ?r (unsafe(?r) :- ?r#Rx(dose->900))
      Forall ?r (unsafe(?r) :- ?r#Rx(dose->10))
      Forall ?r ?p (give(?p) :- And(?r#Rx(for->?p) Naf(unsafe(?r))))`;
    const { steps } = await whyNot(`${objects}\n${rules}`, 'give(bob)');
    const reasons = flat(steps.find(({ by }) => by === 'naf').because);
    assert.equal(
      reasons.map(({ formula, line }) => `${formula.replace(/_\d/, '_')} ${line}`),
      ['unsafe(_) 4', '_#Rx(dose->10) 2', ...(name === 'rules' ? ['b(bob) 2'] : [])],
    );
  });

test("a Naf's reason is found among many rules, though one starts with a built-in", async () => {
  const rules = range(20).map((n) => `Forall ?x (barred(?x) :- And(a(?x) a(?x) b${n}(?x)))`);
  const text = `${PREFIXES} ${rules.join(' ')} a(k) n(k 1) Forall ?x ?n (barred(?x) :- And(math:lessThan(?n 2) n(?x ?n)))`;
  const { steps } = await whyNot(text, 'Naf(barred(k))');
  assert.equal(
    steps.slice(1).map(({ formula }) => formula),
    ['barred(k)', 'math:lessThan(1 2)', 'n(k 1)'],
  );
});

test('a near miss fits the conditions that hold', async () => {
  const children = range(4).map((n) => `child(ann c${n}) c${n}#Child(age->${20 + n})`);
  const { near } = await whyNot(
    `${children.join(' ')} x#Child(age->6)`,
    'And(child(ann ?c) ?c#Child(age->5))',
  );
  assert.equal(
    near,
    range(3).map((n) => `c${n}#Child(age->${20 + n})`),
  );
});

onProvers("a Naf's goal holds through an equation", async (engine) => {
  const { steps } = await whyNot('flies(superman)\nclark = superman', 'Naf(flies(clark))', { engine });
  assert.equal(
    steps.slice(1).map(({ formula, line }) => [formula, line]),
    [
      ['flies(clark)', 1],
      ['clark = superman', 2],
    ],
  );
});

const REACH = 'Forall ?a ?b (r(?a ?b) :- e(?a ?b)) Forall ?a ?b ?c (r(?a ?c) :- And(e(?a ?b) r(?b ?c)))';

test('it ends on a cycle, and on a long chain', async () => {
  const cycle = await whyNot(`e(1 2) e(2 1) e(8 9) ${REACH}`, 'r(1 9)');
  assert.equal(cycle.causes.sort(), ['cycle r(1 9)', 'missing e(1 9)', 'missing e(2 9)']);
  const chain = await whyNot(
    `${range(300)
      .map((n) => `e(${n} ${n + 1})`)
      .join(' ')} ${REACH}`,
    'r(0 -1)',
  );
  assert.ok(chain.causes.includes('omitted r(10 -1)'), chain.tree);
  assert.ok(chain.steps.length < 120, chain.tree);
});

test('of many rules, the closest comes first and the rest are counted', async () => {
  const rules = range(40).map((n) => `Forall ?x (ok(?x) :- And(a${n}(?x) b${n}(?x) c${n}(?x)))`);
  const { steps, causes } = await whyNot(`${rules.join('\n')} a33(k) b33(k) a20(k)`, 'ok(k)');
  assert.equal(causes.slice(0, 2), ['missing c33(k)', 'missing b20(k)']);
  const tried = steps.filter(({ kind }) => kind === 'attempt');
  assert.equal([tried[0].line, tried.length + steps.at(-1).count], [34, 40]);
});

test('of a very long condition, the last that hold are shown and the rest counted', async () => {
  const facts = range(2000)
    .map((n) => `p(${n})`)
    .join(' ');
  const { steps, causes } = await whyNot(`${facts} q() :- And(${facts.replace('p(1500)', 'r(1)')})`, 'q()');
  assert.equal([causes, steps[2].count, steps.at(-2).formula], [['missing r(1)'], 1488, 'p(1499)']);
});

test('of many rows, the closest come first and the rest are counted', async () => {
  const rows = range(3000).map((n) => `p${n},${(n * 7) % 3000}`);
  const data = { text: `id,score\n${rows.join('\n')}`, class: 'Pupil' };
  const text = `${PREFIXES} Forall ?p ?s (top(?p) :- And(?p#Pupil(score->?s) math:greaterEq(?s 5000)))`;
  const { steps, causes } = await whyNot(text, 'top(?p)', { data });
  assert.equal(
    causes,
    [2999, 2998, 2997].map((score) => `builtin math:greaterEq(${score} 5000)`),
  );
  assert.equal(steps.at(-1), { kind: 'more', by: 'attempts', count: 2997, because: [] });
});

test('the JSON has it for a No, and only then', async () => {
  const asks = ['--ask', 'married(Ada Ben)', '--ask', 'married(Ada Carl)'];
  const { stdout, exitCode } = await cli([example('family'), ...asks, '--why-not', '--format', 'json']);
  const [no, yes] = stdout.split('\n').map((line) => JSON.parse(line));
  const near = {
    kind: 'near',
    formula: 'married(Ada Carl)',
    by: 'fact',
    file: example('family'),
    line: 8,
    because: [],
  };
  assert.equal(no.whyNot, [
    { kind: 'fails', formula: 'married(Ada Ben)', by: 'missing', file: 'query', line: 1, because: [near] },
  ]);
  assert.equal([yes.status, 'whyNot' in yes, exitCode], ['yes', false, 0]);
  const table = await cli([example('family'), ...asks.slice(0, 2), '--why-not', '--format', 'csv']);
  assert.equal([table.exitCode, /no place for --why-not/.test(table.stderr)], [2, true]);
});

test('an Unknown gets no reason', async () => {
  const kb = await load({ text: 'p() :- Naf(p())' });
  const { status, whyNot: steps } = await kb.ask('p()', { engine: 'prolog', whyNot: true });
  assert.equal([status, steps], ['unknown', undefined]);
});

test.run();
