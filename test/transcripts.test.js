// The Vampire adapter on what Vampire 5.1.0 really printed (scripts/record-vampire.js), and the reader of atoms.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runProver } from '../src/engines/prover.ts';
import { VAMPIRE } from '../src/engines/vampire.ts';
import { load } from '../src/index.ts';
import { NumberedNames } from '../src/targets/tptp-names.ts';
import { readAtom } from '../src/targets/tptp-reader.ts';
import { ROOT, read, standIn, withEnvironment } from './support/cli.js';
import { PREFIXES } from './support/engines.js';

const RUNS = {
  saturation: ['saturated', 'j0 p0(c0,c1) p0(c0,f0(c2)) p0(c1,f0(c2)) p1(c0,c1) p1(c1,f0(c2)) p2(X0,X0)'],
  theorem: ['proved', ''],
  countersatisfiable: ['saturated', ''],
  // Which is why every problem has a function term.
  'no-function': ['GaveUp', 'p1(c0)'],
  contradiction: ['ContradictoryAxioms', ''],
  'time-limit': ['Timeout', ''],
  'memory-limit': ['ResourceOut', ''],
  'bad-input': ['Error', ''],
};

for (const [name, expected] of Object.entries(RUNS))
  test(`Vampire's transcript: ${name}`, async () => {
    const stem = join(ROOT, 'test/fixtures/vampire', name);
    const [problem, [command, status]] = [read(`${stem}.p`), read(`${stem}.out`).split('\n')];
    const [, strategy, memoryMb] = /strategy (\w+), (\d+) MB/.exec(problem);
    const budget = { deadline: performance.now() + 60_000, memoryMb };
    const untimed = (line) => line.replace(/-t \d+/, '');
    assert.is(
      untimed(`vampire ${VAMPIRE.args(strategy, budget).join(' ')}`),
      untimed(command),
      'the options changed: record again',
    );
    const replay = {
      adapter: VAMPIRE,
      path: standIn(`tail -n +3 '${stem}.out'; exit ${status.split(' ')[2]}`),
    };
    const units = [];
    const verdict = await runProver(replay, problem, strategy, budget, (unit) => void units.push(unit));
    assert.equal([verdict.szs ?? verdict, units.sort().join(' ')], expected);
  });

const AGES = `${PREFIXES}\nann#Person(age->30)\nForall ?p ?a (adult(?p) :- And(?p#Person(age->?a) math:greaterEq(?a 18)))`;
const adultIf = (test) => `Forall ?p ?a (adult(?p) :- And(?p#Person(age->?a) ${test}))`;
const lines = ({ explanations }) => explanations[0].map(({ line }) => line);

for (const [name, conjecture, shown, expected] of [
  ['derivation', 'adult(ann)', lines, [2, 3]],
  ['arithmetic', adultIf('math:sum(?a ?b 20) math:greaterThan(?b 0)').replace('?a', '?a ?b'), lines, [3]],
  [
    'model',
    adultIf('math:greaterThan(?a 17)'),
    ({ counterexample }) => counterexample.bindings,
    { p: '_1', a: '17.5' },
  ],
])
  test(`Vampire's transcript: ${name}`, async () => {
    const stem = join(ROOT, 'test/fixtures/vampire', name);
    const [command] = read(`${stem}.out`).split('\n');
    const [flags] = command.slice('vampire '.length).split(' -t ');
    // It replays only for the very problem and options that were recorded.
    const script = `[ "$(cat)" = "$(tail -n +2 '${stem}.p')" ] && case "$*" in '${flags} -t '*) exec tail -n +3 '${stem}.out';; esac; echo '% SZS status GaveUp'`;
    const result = await withEnvironment({ PSOA2TPTP_VAMPIRE: standIn(script) }, async () =>
      (await load({ text: AGES })).prove(conjecture, { engine: 'vampire', explain: true }),
    );
    assert.ok(result.complete, 'the problem or the options changed: record again');
    assert.equal(shown(result), expected);
  });

test('an atom is read whole or not at all', () => {
  const names = new NumberedNames();
  const [a, f] = [names.constant('_a'), names.functor({ symbol: '_f', args: [0] })];
  assert.equal(readAtom(`p0(X7,${f}(${a}),X7)`, names), {
    symbol: 'p0',
    args: [0, { symbol: '_f', args: ['_a'] }, 0],
  });
  const digits = new NumberedNames(0);
  assert.equal(readAtom(`p0(${digits.constant('_b')},X0)`, digits), { symbol: 'p0', args: ['_b', 0] });
  for (const text of [`p0(${a}`, `p0(${a}))`, `p0(${a},)`, 'p0()', 'p0(unknown)', `p0(${a}) x`, ''])
    assert.is(readAtom(text, names), undefined, text);
});

test.run();
