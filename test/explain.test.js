import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { cli, example, read } from './support/cli.js';
import { PREFIXES, onProvers, rejects } from './support/engines.js';
import { checkExplanations } from './support/proof-check.js';

const flatten = (nodes) => nodes.flatMap(({ because, ...node }) => [node, ...flatten(because)]);

onProvers('an explanation goes from rules down to facts, built-ins and Naf', async (engine) => {
  const { stdout } = await cli([
    example('prescriptions'),
    '--ask',
    'dose(patient2 ?d ?mg)',
    '--explain',
    '--format',
    'json',
    '--engine',
    engine,
  ]);
  const steps = flatten(JSON.parse(stdout).explanations[0]).map(
    ({ formula, by, line }) => `${formula} ${by} ${line ?? ''}`,
  );
  assert.is(steps[0], 'dose(patient2 alphamycin 1050) rule 25');
  for (const step of [
    /^mayTake\(patient2 alphamycin\) rule 15/,
    /^alphamycin#Drug subclass 8/,
    /^patient2#Patient\(.*kg->70.*\) fact 13/,
    /^Naf\(patient2#Patient\(allergy->alphamycin\)\) naf/,
    /numeric-multiply\(70 15\).* builtin/,
  ])
    assert.ok(
      steps.some((one) => step.test(one)),
      `${step} is not in\n${steps.join('\n')}`,
    );
  assert.not.match(stdout, /sloterm|memterm|skolem|!|\b[dpjqr]\d+\(/);
});

onProvers('recursion is explained without a circle', async (engine) => {
  const kb = await load({
    text: 'e(a b)\ne(b a)\nForall ?x ?y (p(?x ?y) :- e(?x ?y))\nForall ?x ?y ?z (p(?x ?z) :- And(p(?x ?y) e(?y ?z)))',
  });
  const { explanations } = await kb.ask('p(a a)', { engine, explain: true });
  assert.equal(
    flatten(explanations[0]).map(({ formula, line }) => `${formula} ${line}`),
    ['p(a a) 4', 'p(a b) 3', 'e(a b) 1', 'e(b a) 2'],
  );
});

async function explained(text, query, engine) {
  const result = await (await load({ text })).ask(query, { engine, explain: true });
  assert.ok(result.answers.length, `${query} has no answer`);
  return result;
}

const formulas = ({ explanations }) => flatten(explanations.flat()).map(({ formula }) => formula);

onProvers('every step follows from the clause that it cites', async (engine) => {
  for (const [kb, query] of [
    [read(example('family')), 'ancestor(?x ?y)'],
    [read(example('factorial')), 'factorial(4 ?f)'],
    [read(example('prescriptions')), 'dose(?p ?d ?mg)'],
    [read(example('rich-ta')), '?o#?c(dept+>?d)'],
    [read(example('workload')), '?c#Contract(holder->?t hours->?h)'],
    ['p(a)\nForall ?x (q(?x) :- p(?x))\nForall ?x (r(?x) :- And(q(?x) p(?x) q(?x)))', 'And(r(?x) q(?x))'],
    ['a = b\nb = c\np(f(a))\nForall ?x (q(?x) :- p(f(?x)))', 'q(?x)'],
    ['id(p1 7)\nid(p2 7)\nrich(p1)\nForall ?x ?y ?n (?x = ?y :- And(id(?x ?n) id(?y ?n)))', 'rich(p2)'],
    ['Forall ?x (Exists ?y (has(?x ?y)))', 'has(?a ?b)'],
    [`${PREFIXES}\nsum##op\nForall ?x ?z (sum(a->?x r->?z) :- math:sum(?z ?x 1))`, 'op(a->1 r->?r)'],
  ])
    assert.ok(checkExplanations(kb, query, await explained(kb, query, engine)) > 0);
});

onProvers('the check of explanations finds a wrong one', async (engine) => {
  const kb = 'p(a)\nq(a)\nForall ?x (r(?x) :- And(p(?x) q(?x)))';
  const result = await explained(kb, 'r(?x)', engine);
  const [[root]] = result.explanations;
  const [first, second] = root.because;
  for (const wrong of [
    { ...root, because: [first] },
    { ...root, line: 1 },
    { ...root, because: [first, { ...second, formula: 'q(b)' }] },
    { ...root, by: 'above', because: [] },
  ])
    await rejects(
      () => checkExplanations(kb, 'r(?x)', { ...result, explanations: [[wrong]] }),
      /does not follow|not shown/,
    );
});

onProvers('an explanation names its variables as the answer does', async (engine) =>
  assert.equal(formulas(await explained('Forall ?x (same(?x ?x))', 'same(?a ?b)', engine)), [
    'same(Var0 Var0)',
  ]),
);

onProvers('a Naf shows which of its unbound variables are the same', async (engine) => {
  const shown = async (query) => formulas(await explained('r(a b)', query, engine));
  assert.equal(await shown('And(?x = ?y Naf(r(?x ?y)))'), ['Naf(r(?x ?x))']);
  assert.equal(await shown('And(?x = f(?y ?y) Naf(?x = f(a b)))'), ['Naf(f(?1 ?1) = f(a b))']);
});

onProvers('an equation brings no OIDs into the explanation of a relationship', async (engine) => {
  for (const equation of ['m = n', 'a = n', 'p = n']) {
    const kb = `p(a)\nForall ?x (q(?x) :- p(?x))\n${equation}`;
    assert.equal(formulas(await explained(kb, 'q(a)', engine)), ['q(a)', 'p(a)'], equation);
  }
});

test.run();
