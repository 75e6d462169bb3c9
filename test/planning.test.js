// Plans and runs stay small as the data grows. Work is counted in runs and units, never in time.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { range } from '../scripts/bench/random.js';
import { WORKLOADS } from '../scripts/bench/workloads.js';
import { findExecutable } from '../src/engines/locate.ts';
import { load } from '../src/index.ts';
import { printRule } from '../src/logic/printing.ts';
import { compound } from '../src/logic/terms.ts';
import { fuseCycles } from '../src/targets/cycles.ts';
import { Copies } from '../src/targets/key-first.ts';
import { read, standIn, withEnvironment } from './support/cli.js';
import { PREFIXES, answer, answers, brief, onEngines, onProvers, withE } from './support/engines.js';
import { CRAMPED } from './support/metamorphic.js';

const path = (name, length) =>
  range(length)
    .map((n) => `${name}(n${n} n${n + 1})`)
    .join(' ');

/** The result, and for each prover run how many clauses it was given and how many it printed. */
async function counted(engine, ask) {
  const prover = standIn(
    `tee "$0.in" | '${findExecutable(engine)}' "$@" > "$0.out"; status=$?
     echo $(grep -c cnf "$0.in") $(grep -c 'cnf(\\|active:' "$0.out") >> "$0.log"; cat "$0.out"; exit $status`,
  );
  const result = await withEnvironment({ [`PSOA2TPTP_${engine.toUpperCase()}`]: prover }, ask);
  const runs = read(`${prover}.log`)
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  assert.ok(result.complete, result.reason);
  const total = (place) => runs.reduce((sum, run) => sum + run[place], 0);
  return { result, runs: runs.length, given: total(0), printed: total(1) };
}

const work = async (engine, text, query, options) => {
  const kb = await load({ text }, options);
  return counted(engine, () => kb.ask(query, { engine }));
};

async function plan(text, query) {
  let rules;
  const kb = await load({ text }, { watch: (pass, written) => pass === 'adornment' && (rules = written) });
  assert.ok((await kb.ask(query, { engine: 'prolog' })).complete);
  return rules;
}

const variablesOf = (goal) =>
  printRule({ head: { symbol: '', args: [] }, body: [goal] }).match(/\?\d+/g) ?? [];

for (const [name, body] of Object.entries({
  atoms: 'a(?w ?x) a(?y ?z) a(?x ?y)',
  'a Naf between them': 'a(?w ?x) a(?y ?z) Naf(b(?x)) a(?x ?y)',
  'a built-in as the only link': 'a(?w ?x) a(?y ?z) ?y = External(func:numeric-add(?x 1))',
}))
  test(`no cross product where a connected order exists: ${name}`, async () => {
    const facts = range(50).map((n) => `a(${n} ${n + 1})`);
    const [rule] = await plan(`${PREFIXES} b(3) ${facts.join(' ')}`, `And(${body})`);
    const known = new Set(variablesOf(rule.body[0]));
    for (const variables of rule.body.slice(1).map(variablesOf)) {
      assert.ok(
        variables.some((one) => known.has(one)),
        printRule(rule),
      );
      for (const one of variables) known.add(one);
    }
  });

onProvers('a join starts from its small end, and gets only the facts that it reaches', async (engine) => {
  const kb = `${path('big', 3000)} small(n7)`;
  const { result, given } = await work(engine, kb, 'And(big(?x ?y) big(?y ?z) small(?z))');
  assert.is(brief(result), '?x=_n5 ?y=_n6 ?z=_n7');
  assert.ok(given < 100, `${given} clauses`);
});

test('a predicate that is derived whole is not demanded again', async () => {
  const kb = `${path('e', 20)} p(?x ?y) :- e(?x ?y) q(?x ?z) :- And(p(?x ?y) p(?y ?z) p(?z n9))`;
  const rules = await plan(kb, 'Or(p(?x ?z) q(?x ?z))');
  assert.is(rules.filter(({ origin }) => origin.head.symbol === '_p').length, 1);
});

const RECURSIONS = {
  'the recursive goal last': ['And(e(?x ?y) p(?y ?z))', 'p(n0 ?y)'],
  'the recursive goal first': ['And(p(?y ?z) e(?x ?y))', 'p(n0 ?y)'],
  'a left recursion, asked backwards': ['And(p(?x ?y) e(?y ?z))', 'p(?x n300)'],
  'a transitive rule': ['And(p(?x ?y) p(?y ?z))', 'p(n0 ?y)'],
};
for (const [name, [body, query]] of Object.entries(RECURSIONS))
  onProvers(`reach from one node is linear: ${name}`, async (engine) => {
    const { result, printed } = await work(
      engine,
      `${path('e', 300)} p(?x ?y) :- e(?x ?y) p(?x ?z) :- ${body}`,
      query,
    );
    assert.is(result.answers.length, 300);
    assert.ok(printed < 20 * 300, `${printed} units`);
  });

onProvers('a factored recursion is still explained by its own rules', async (engine) => {
  const kb = await load({
    text: `${path('e', 2)}\np(?x ?y) :- e(?x ?y)\np(?x ?z) :- And(e(?x ?y) p(?y ?z))`,
  });
  const [, [why]] = (await kb.ask('p(n0 ?y)', { engine, explain: true })).explanations;
  assert.equal([why.line, ...why.because.map(({ formula }) => formula)], [3, 'e(n0 n1)', 'p(n1 n2)']);
});

onProvers('built-ins and Naf over a table take the same runs whatever its size', async (engine) => {
  const runs = [];
  for (const scale of [0.002, 0.1]) {
    const { kb, query } = WORKLOADS.claimants.make({ scale });
    runs.push((await work(engine, kb, query)).runs);
  }
  assert.equal(runs, [3, 3]);
});

onProvers('a later run is not given the work of an earlier one again', async (engine) => {
  const kb = `${PREFIXES} ${path('e', 1000)} limit(n5 0) far(?x ?z) :- And(e(?x ?y) e(?y ?z))
    n(?x ?k) :- And(far(?x ?z) Naf(far(?z ?x)) limit(?x ?k))
    count(?k) :- n(?x ?k) count(?m) :- And(count(?k) math:lessThan(?k 10) math:sum(?m ?k 1))`;
  const { result, runs, printed } = await work(engine, kb, 'Or(count(?k) And(far(?k ?z) far(?z ?k)))');
  assert.is(result.answers.length, 11);
  assert.ok(runs > 10 && printed < 12_000, `${runs} runs, ${printed} units`);
});

onProvers('a wide join comes in portions', async (engine) => {
  const { kb, query } = WORKLOADS.triangles.make({ scale: 0.01 });
  const whole = await work(engine, kb, query);
  const thresholds = { ...CRAMPED, atOnce: Infinity, memory: engine === 'e' ? 0.004 : 0.0005 };
  const portioned = await work(engine, kb, query, { thresholds });
  assert.equal(portioned.result.answers, whole.result.answers);
  assert.ok(
    whole.runs === 1 && portioned.runs > 2 && whole.result.answers.length > 100,
    `${portioned.runs} runs`,
  );
});

onProvers('a table that three goals call is stated once', async (engine) => {
  const { result, given } = await work(
    engine,
    `${path('e', 499)} e(n2 n0)`,
    'And(e(?x ?y) e(?y ?z) e(?z ?x))',
  );
  assert.ok(result.answers.length === 3 && given < 600, `${given} clauses`);
});

answers(
  'tables that differ in one row are kept apart',
  `${path('a', 3)} a(n3 n0) a(n8 n9) ${path('b', 3)} b(n3 n1) b(n8 n9)`,
  { 'And(a(?x ?y) b(?x ?z) Naf(a(?x ?z)))': '?x=_n3 ?y=_n0 ?z=_n1', 'And(a(?x ?y) b(?x ?y) a(?y n1))': 'No' },
);

onProvers(
  'the paths that may close to a triangle are stored once on E, and not on Vampire',
  async (engine) => {
    const { kb, query } = WORKLOADS.triangles.make({ scale: 0.05 });
    const paths = 1500 * 15;
    const { printed } = await work(engine, kb, query);
    assert.ok(printed < (engine === 'e' ? 1.5 : 1) * paths, `${printed} units`);
  },
);

test('the table that closes a cycle is the lightest literal of its clause, or stays apart', () => {
  const join = { head: compound('j0', [2, 0]), body: [compound('a', [0, 1]), compound('b', [1, 2])] };
  const fused = (args, unit) => {
    const next = { head: compound('p', []), body: [join.head, compound('c', args)] };
    const listing = { clauses: [join, next], units: [[unit]], isUnread: (symbol) => symbol === 'j0' };
    return fuseCycles(listing, new Copies()).find(({ body }) => body.length === 3);
  };
  const { head, body } = fused(['k', 'l', 2, 0], 'a(c0,c1)');
  assert.equal(
    [head, ...body].map(({ args }) => args.length),
    [6, 5, 5, 4],
  );
  assert.is(fused([2, 0], 'a(f0(c0),c1)'), undefined);
  assert.is(fused([compound('f', [2]), 0], 'a(c0,c1)'), undefined);
});

withE('E indexes whole terms, unless a recursion builds them from few facts', async () => {
  const indexesWhole = async (text) => {
    const prover = standIn(`echo "$@" > "$0.args"; exec '${findExecutable('e')}' "$@"`);
    const rows = await withEnvironment({ PSOA2TPTP_E: prover }, () =>
      answer(text, 'p(?x n2)', { engine: 'e' }),
    );
    assert.match(rows, /^\?x=.*[^.]$/);
    return read(`${prover}.args`).includes('NPDT');
  };
  const counting = 'p(z n0) p(s(?x) ?z) :- And(p(?x ?y) e(?y ?z))';
  assert.not(await indexesWhole(`${path('e', 5)} ${counting}`));
  assert.ok(await indexesWhole(`${path('e', 600)} ${counting}`));
  assert.ok(await indexesWhole(`${path('e', 5)} p(s(?x) ?y) :- e(?x ?y)`));
  assert.ok(await indexesWhole(`${path('e', 5)} p(z n0) p(?x ?z) :- And(p(?x ?y) e(?y ?z))`));
});

onProvers('a loaded KB remembers the replies of built-ins, but not in what it emits', async (engine) => {
  const kb = await load({
    text: `${PREFIXES} v(1) v(2) w(?z) :- And(v(?x) math:sum(?y ?x 1) v(?y) math:sum(?z ?y 5))`,
  });
  const emitted = async () => (await kb.ask('math:sum(?y 7 1)', { engine, emit: true })).problem;
  const before = await emitted();
  const ask = () => counted(engine, () => kb.ask('w(?z)', { engine }));
  const [first, second] = [await ask(), await ask()];
  assert.equal([first.runs, second.runs, brief(second.result)], [3, 1, '?z=7']);
  assert.is(await emitted(), before);
});

for (const [name, { make, orders }] of Object.entries(WORKLOADS))
  onEngines(`a small ${name} workload gives the plain clauses' answers in any order`, async (engine) => {
    const scale = name === 'closure' ? 0.05 : 0.01;
    const { kb, query } = make({ scale });
    const expected = await answer(kb, query, { engine: 'prolog', without: new Set(['planner']) });
    assert.match(expected, /^\?.* \| .*[^.]$/);
    for (const order of new Set([0, orders - 1]))
      assert.is(await answer(make({ scale, order }).kb, query, { engine }), expected);
  });

answers(
  'an existential recursion that ends is listed whole',
  `Student(ann) Exists ?c (And(takes(?x ?c) Course(?c))) :- Student(?x) Student(?x) :- And(takes(?x ?c) Course(?c))`,
  { 'takes(?x ?c)': '?x=_ann ?c=_1', 'Naf(Student(bob))': 'Yes' },
);

onEngines('an existential recursion that does not end is not taken for one that does', async (engine) => {
  const kb = 'Person(ann) Exists ?p (And(parent(?x ?p) Person(?p))) :- Person(?x)';
  assert.match(await answer(kb, 'Person(?x)', { engine, maxAnswers: 3 }), /^[^|]+\|[^|]+\|[^|]+ \.\.\.$/);
});

answers(
  'a recursion that a test never stops is not taken for one that ends',
  `${PREFIXES} p(a) ok(?x) :- External(iso:generic_not_eq(?x z)) p(f(?x)) :- And(p(?x) ok(?x))`,
  { 'Exists ?x (p(?x))': 'Yes', 'Naf(p(?x))': 'No' },
);

answers(
  'a recursion that another rule makes terms for still ends behind a goal that binds it',
  `p(a) Forall ?x (wrap(?x f(?x))) p(?y) :- And(wrap(?x ?y) p(?x)) u(f(a) k) ${path('u', 30)}`,
  { 'And(u(?x ?y) p(?x))': '?x=_f(_a) ?y=_k' },
  { timeout: 3 },
);

const DIVIDE = '?y = External(func:numeric-integer-divide(10 ?x))';
for (const [name, query] of Object.entries({
  'in a rule that is the smaller goal': 'And(ok(?x) inverse(?x ?y))',
  'that links two goals': `And(v(?x) b(?z) External(pred:numeric-not-equal(?x 0)) ${DIVIDE} c(?y ?z))`,
}))
  onEngines(`a guard keeps a built-in from values outside its domain: ${name}`, async (engine) => {
    const kb = await load({
      text: `${PREFIXES} v(0) v(2) ${range(12, 1)
        .map((n) => `ok(${n})`)
        .join(' ')} b(u) b(v) b(w) c(5 u) c(6 v) c(7 w) c(8 w)
        Forall ?x ?y (inverse(?x ?y) :- And(v(?x) ${DIVIDE}))`,
    });
    const result = await kb.ask(query, { engine });
    assert.equal([result.answers.length, result.warnings], [1, []]);
  });

onProvers('a recursion that another keeps asking is not factored', async (engine) => {
  const kb = `${path('up', 200)} top(n200) good(n200) ok(n200)
    root(?x ?x) :- top(?x) root(?x ?r) :- And(up(?x ?y) root(?y ?r))
    ok(?x) :- And(root(?x ?r) good(?r) up(?x ?y) ok(?y))`;
  const { result, printed } = await work(engine, kb, 'ok(n0)');
  assert.ok(result.answers.length === 1 && printed < 30 * 200, `${printed} units`);
});

onProvers('a join on a crowded value keeps its demand', async (engine) => {
  const facts = range(150).map((n) => `a(x${n} hub) b(hub y${n}) a(u${n} k${n}) b(k${n} w${n}) s(u${n})`);
  const kb = `${facts.join(' ')} p(?x ?z) :- And(a(?x ?y) b(?y ?z))`;
  const { result, printed } = await work(engine, kb, 'And(s(?x) p(?x ?z))');
  assert.ok(result.answers.length === 150 && printed < 30 * 150, `${printed} units`);
});

test.run();
