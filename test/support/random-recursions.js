// Random programs of the kinds that the planner rewrites: linear and transitive recursions, long joins in any order,
// comparisons and Naf. They are compared with trying every value for every variable.
import * as assert from 'uvu/assert';
import { picker, range, shuffled } from '../../scripts/bench/random.js';
import { load } from '../../src/index.ts';
import { ENGINES, PROVERS } from './engines.js';
import { CRAMPED } from './metamorphic.js';

const NODES = range(6);
const PREFIX = 'Prefix(pred: <http://www.w3.org/2007/rif-builtin-predicate#>)';
/** By level. A rule calls any predicate up to its own level, and negates only lower ones. */
const LEVELS = [['e', 'f', 'g'], ['p', 'q'], ['r']];

/** `H` is the head's predicate, `A` and `B` are any, and a digit is a constant. */
const SHAPES = [
  'Hxy Axy',
  'Hxy Ayx',
  'Hxz Axy Hyz',
  'Hxz Axy Hyz',
  'Hxz Hxy Ayz',
  'Hxz Hxy Hyz',
  'Hxz Axy Byz',
  'Hxy Axu Huv Ayv',
  'Hxz Axy Byu Huz',
  'Hxz Axy Hyz Bzu',
  'Hxz Hxy Ayz Bxu',
  'Hxz Axy Byz Azx',
  'Hxz Axy Ayz Bxz',
  'Hxu Axy Byz Azu Bux',
  'Hxx Axy',
  'Hx1 Axy Hy1',
  'H2z Hxz A2x',
  'Hxy Axu Bvy',
];

function generate(seed) {
  const pick = picker(seed);
  const one = (items) => items[pick(items.length)];
  const term = (letter) => (/\d/.test(letter) ? Number(letter) : letter);
  const facts = LEVELS.flat().flatMap((name, place) =>
    range(place < 3 ? pick(10) : pick(4) >> 1).map(() => [name, one(NODES), one(NODES)]),
  );
  const tests = (goals, lower) => {
    const variables = goals.flatMap(([, ...args]) => args).filter((arg) => typeof arg === 'string');
    return variables.length && !pick(4)
      ? [[one(['<', `!${one(lower)}`]), one(variables), one(variables)]]
      : [];
  };
  const rules = [1, 2].flatMap((level) =>
    LEVELS[level].flatMap((H) =>
      range(1 + pick(3)).map((place) => {
        const lower = LEVELS.slice(0, level).flat();
        const any = () => one(place && !pick(5) ? LEVELS[level] : lower);
        const names = { H, A: any(), B: any() };
        const shape = place ? one(SHAPES) : one(SHAPES.filter((text) => !text.includes(' H')));
        const [head, ...body] = shape.split(' ').map(([name, ...args]) => [names[name], ...args.map(term)]);
        const goals = shuffled(body, pick(1000));
        // A test may stand anywhere behind the goals that bind it.
        const split = 1 + pick(goals.length);
        return [head, ...goals.toSpliced(split, 0, ...tests(goals.slice(0, split), lower))];
      }),
    ),
  );
  const queries = range(3).map(() => {
    const name = () => one(LEVELS.slice(1).flat());
    const shape = one(['xy', 'cx', 'cx', 'xc', 'cd', 'xx', 'cx xy', 'xy yc', 'xy zu yz']);
    const values = { c: one(NODES), d: one(NODES) };
    return shape.split(' ').map((args) => [name(), ...[...args].map((arg) => values[arg] ?? arg)]);
  });
  return { facts, rules, queries, slots: !pick(4) };
}

const variablesOf = (atoms) => [
  ...new Set(atoms.flatMap(([, ...args]) => args.filter((arg) => typeof arg === 'string'))),
];
const ground = ([name, ...args], values) => [name, ...args.map((arg) => values[arg] ?? arg)];

function solutions(goals, model) {
  const holds = ([name, a, b]) =>
    name === '<'
      ? a < b
      : name[0] === '!'
        ? !model.has(`${name.slice(1)},${a},${b}`)
        : model.has(`${name},${a},${b}`);
  return variablesOf(goals)
    .reduce((all, name) => all.flatMap((values) => NODES.map((node) => ({ ...values, [name]: node }))), [{}])
    .filter((values) => goals.every((goal) => holds(ground(goal, values))));
}

function modelOf({ facts, rules }) {
  const model = new Set(facts.map(String));
  for (const level of LEVELS) {
    for (let known = -1; known < model.size;) {
      known = model.size;
      for (const [head, ...body] of rules.filter(([[name]]) => level.includes(name)))
        for (const values of solutions(body, model)) model.add(String(ground(head, values)));
    }
  }
  return model;
}

/** With `slots`, each predicate is a slot name. */
function write([name, ...args], slots) {
  const [a, b] = args.map((arg) => (typeof arg === 'string' ? `?${arg}` : arg));
  if (name === '<') return `External(pred:numeric-less-than(${a} ${b}))`;
  if (name[0] === '!') return `Naf(${write([name.slice(1), ...args], slots)})`;
  return slots ? `${a}#Top(${name}->${b})` : `${name}(${a} ${b})`;
}

/** Adds to `tally` what the plans held. Throws at the first disagreement. */
export async function compareOnRecursions(seed, tally) {
  const problem = generate(seed);
  const { facts, rules, queries, slots } = problem;
  const and = (goals) => `And(${goals.map((goal) => write(goal, slots)).join(' ')})`;
  const text = [
    PREFIX,
    ...facts.map((fact) => write(fact, slots)),
    ...rules.map(([head, ...body]) => `${write(head, slots)} :- ${and(body)}`),
  ].join('\n');
  const count = (name) => (tally[name] = (tally[name] ?? 0) + 1);
  let adorned;
  const watch = (pass, written) => {
    if (pass === 'adornment') adorned = written;
    if (pass === 'factoring' && written.length > adorned.length) count('factored');
  };
  const model = modelOf(problem);
  const [kb, cramped] = await Promise.all(
    [{ watch }, { thresholds: CRAMPED }].map((options) => load({ text }, options)),
  );
  const routes = [...ENGINES.map((engine) => [kb, engine]), ...PROVERS.map((engine) => [cramped, engine])];
  for (const query of queries) {
    const variables = variablesOf(query);
    const row = (values) => variables.map((name) => values[name]).join();
    const expected = solutions(query, model).map(row).sort();
    for (const [loaded, engine] of routes) {
      const { answers, complete, reason } = await loaded.ask(and(query), { engine });
      const context = `seed ${seed} on ${engine}${loaded === kb ? '' : ', cramped'}: ${reason ?? ''}\n${text}\n> ${and(query)}`;
      assert.equal([complete, answers.map(row).sort()], [true, expected], context);
    }
    count(expected.length ? 'recursionsWithAnswers' : 'recursionsWithout');
  }
}
