import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { printRule } from '../src/logic/printing.ts';
import { OPTIONAL } from '../src/specialize/passes.ts';
import { example, read } from './support/cli.js';
import { PROVERS, brief, needing } from './support/engines.js';

const withProver = needing('a prover', PROVERS.length);

// Each optional pass has something to do here.
const KB = `Empty##Teacher TA##Teacher John#TA(hours+>12) on(1) small(John) e(John Ann) e(Bob Eve) f(Ann Eve)
  Forall ?t ?h (Contract(holder->?t hours->?h) :- And(?t#Teacher ?t#TA(hours+>?h)))
  Forall ?a ?b (up(?a ?b) :- e(?a ?b)) Forall ?a ?b ?c (up(?a ?c) :- And(e(?a ?b) up(?b ?c)))
  long(1) :- And(${'on(1) '.repeat(1001)})
  Forall ?t ?h ?a ?b ?c (paid(?t ?h) :- And(Contract(holder->?t hours->?h) f(?a ?b) e(?t ?a) long(1) up(n1 ?c)))
  ${Array.from({ length: 20 }, (_, n) => `e(n${n} n${n + 1}) f(n${n} Eve)`).join(' ')}`;

async function run(without) {
  let clauses;
  const watch = (pass, rules) => pass === 'demand' && (clauses = rules.map(printRule).join('\n'));
  const kb = await load({ text: KB }, { watch, without: new Set(without) });
  return { rows: brief(await kb.ask('paid(?t ?h)', { engine: PROVERS.at(-1) })), clauses };
}

withProver('an optional pass changes the clauses, and not the answers', async () => {
  const all = await run([]);
  assert.is(all.rows, '?t=_John ?h=12');
  for (const pass of OPTIONAL) {
    const { rows, clauses } = await run([pass]);
    assert.is(rows, all.rows, pass);
    assert.ok(clauses !== all.clauses, `${pass} changes nothing`);
  }
});

withProver('the script prints each pass that the manual lists, in its order', async () => {
  const args = ['--import', 'tsx', 'scripts/passes.js', example('workload'), '?c#Contract(hours->?h)'];
  const { stdout } = await execa(process.execPath, args);
  const section = read('docs/translation.md').split('## Specialized TPTP')[1].split('\n## ')[0];
  const listed = [...section.matchAll(/^\| `([a-z-]+)`/gm)].map(([, name]) => name);
  const printed = [...stdout.matchAll(/^% ([a-z-]+)$/gm)].map(([, name]) => name);
  assert.equal(printed.slice(-listed.length), listed);
  assert.match(stdout, 'memterm(?0 _Teacher) :- memterm(?0 _TA)');
});

test.run();
