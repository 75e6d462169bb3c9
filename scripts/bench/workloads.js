// The benchmark's data workloads. Each is written three times: in PSOA, for gringo, and for tabled SWI-Prolog.
// `scale` multiplies the facts. `order` permutes the goals of each PSOA rule, and 0 leaves them as written.
import { picker, range } from './random.js';

const PREFIXES = `Prefix(pred: <http://www.w3.org/2007/rif-builtin-predicate#>)
Prefix(func: <http://www.w3.org/2007/rif-builtin-function#>)\n`;

/** The `order`th permutation. `fixed` goals stay at the end, since a Naf is read at its place. */
function and(order, goals, ...fixed) {
  const left = [...goals];
  const taken = goals.map(() => {
    const [goal] = left.splice(order % left.length, 1);
    order = Math.floor(order / (left.length + 1));
    return goal;
  });
  return `And(${[...taken, ...fixed].join(' ')})`;
}

function rule(head, body) {
  return `Forall ${[...new Set(`${head} ${body}`.match(/\?\w+/g))].join(' ')} (${head} :- ${body})\n`;
}

function edges(nodes, count) {
  const pick = picker(1);
  const found = new Map();
  while (found.size < count) {
    const pair = [`n${pick(nodes)}`, `n${pick(nodes)}`];
    found.set(pair.join(), pair);
  }
  return [...found.values()];
}

const psoaFacts = (name, rows) => rows.map((row) => `${name}(${row.join(' ')})\n`).join('');
const peerFacts = (name, rows) => rows.map((row) => `${name}(${row}).\n`).join('');

/** The peers' programs derive `ans`, whose arguments are the query's variables. */
function workload(tables, rules, query, gringo, prolog = gringo) {
  const facts = (write) => Object.entries(tables).map(([name, rows]) => write(name, rows));
  return {
    kb: [PREFIXES, ...facts(psoaFacts), ...rules].join(''),
    query,
    gringo: [...facts(peerFacts), gringo].join(''),
    prolog: [...facts(peerFacts), prolog].join(''),
  };
}

const paths = (order) => [
  rule('path(?x ?y)', 'edge(?x ?y)'),
  rule('path(?x ?z)', and(order, ['edge(?x ?y)', 'path(?y ?z)'])),
];

function closure({ scale = 1, order = 0 }) {
  const peer = 'ans(X,Y) :- edge(X,Y).\nans(X,Z) :- ans(X,Y), edge(Y,Z).\n';
  const edge = edges(300 * scale, 3000 * scale);
  return workload({ edge }, paths(order), 'path(?x ?y)', peer, `:- table ans/2.\n${peer}`);
}

function reach({ scale = 1, order = 0 }) {
  const edge = edges(20_000 * scale, 60_000 * scale);
  const [[start]] = edge;
  const peer = `ans(Y) :- edge(${start},Y).\nans(Z) :- ans(Y), edge(Y,Z).\n`;
  return workload({ edge }, paths(order), `path(${start} ?y)`, peer, `:- table ans/1.\n${peer}`);
}

function generation({ scale = 1, order = 0 }) {
  const parent = range(800 * scale - 1, 1).map((node) => [`n${node}`, `n${Math.floor((node - 1) / 3)}`]);
  const rules = [
    rule('peer(?x ?y)', and(order, ['parent(?x ?p)', 'parent(?y ?p)'])),
    rule('peer(?x ?y)', and(order, ['parent(?x ?p)', 'peer(?p ?q)', 'parent(?y ?q)'])),
  ];
  const peer = 'ans(X,Y) :- parent(X,P), parent(Y,P).\nans(X,Y) :- ans(P,Q), parent(X,P), parent(Y,Q).\n';
  return workload({ parent }, rules, 'peer(?x ?y)', peer, `:- table ans/2.\n${peer}`);
}

function triangles({ scale = 1, order = 0 }) {
  const rules = [rule('triangle(?x ?y ?z)', and(order, ['edge(?x ?y)', 'edge(?y ?z)', 'edge(?z ?x)']))];
  const peer = 'ans(X,Y,Z) :- edge(X,Y), edge(Y,Z), edge(Z,X).\n';
  return workload({ edge: edges(2000 * scale, 30_000 * scale) }, rules, 'triangle(?x ?y ?z)', peer);
}

function game({ scale = 1 }) {
  const move = range(500 * scale).map((node) => [`n${node}`, `n${node + 1}`]);
  const rules = [rule('win(?x)', 'And(move(?x ?y) Naf(win(?y)))')];
  // gringo only grounds a recursion through negation, and leaves it to a solver.
  return {
    ...workload({ move }, rules, 'win(?x)', '', ':- table ans/1.\nans(X) :- move(X,Y), tnot(ans(Y)).\n'),
    gringo: undefined,
  };
}

function balance({ scale = 1, order = 0 }) {
  const pick = picker(1);
  const entry = range(1000 * scale, 1).map((row) => [row, pick(500) - 200]);
  const goals = [
    'balance(?n ?before)',
    '?m = External(func:numeric-add(?n 1))',
    'entry(?m ?amount)',
    '?after = External(func:numeric-add(?before ?amount))',
  ];
  return workload(
    { entry },
    ['balance(0 0)\n', rule('balance(?m ?after)', and(order, goals))],
    'balance(?n ?sum)',
    'ans(0,0).\nans(N+1,B+A) :- ans(N,B), entry(N+1,A).\n',
    ':- table ans/2.\nans(0,0).\nans(M,S) :- ans(N,B), M is N+1, entry(M,A), S is B+A.\n',
  );
}

function claimants({ scale = 1, order = 0 }) {
  const pick = picker(1);
  const people = range(20_000 * scale).map((one) => [`c${one}`, 10 + pick(70), pick(40_000), pick(5)]);
  const barred = people.filter(() => !pick(10)).map(([id]) => [id]);
  const goals = [
    '?c#Claimant(age->?age income->?income children->?children)',
    'External(pred:numeric-greater-than-or-equal(?age 18))',
    'External(pred:numeric-less-than(?income 30000))',
    '?allowance = External(func:numeric-multiply(?children 9000))',
    '?amount = External(func:numeric-subtract(?allowance ?income))',
  ];
  const test = 'ans(C,M) :- claimant(C,A,I,K), A >= 18, I < 30000';
  const { kb, query, ...peers } = workload(
    { barred },
    [rule('benefit(?c ?amount)', and(order, goals, 'Naf(barred(?c))'))],
    'benefit(?c ?amount)',
    `${peerFacts('claimant', people)}${test}, M = K*9000-I, not barred(C).\n`,
    `${peerFacts('claimant', people)}${test}, M is K*9000-I, \\+ barred(C).\n`,
  );
  const objects = people.map(([id, a, i, k]) => `${id}#Claimant(age->${a} income->${i} children->${k})\n`);
  return { kb: kb + objects.join(''), query, ...peers };
}

/** `orders` is how many permutations differ. `linear`: the answers grow no faster than the facts. */
export const WORKLOADS = {
  closure: { title: 'Closure: 300 nodes, 3,000 edges', make: closure, orders: 2 },
  reach: { title: 'Reach: 20,000 nodes, 60,000 edges', make: reach, orders: 2, linear: true },
  generation: { title: 'Same generation: a tree of 800', make: generation, orders: 6 },
  triangles: { title: 'Triangles: 2,000 nodes, 30,000 edges', make: triangles, orders: 6, linear: true },
  game: { title: 'Game: a path of 500', make: game, orders: 1, linear: true },
  balance: { title: 'Running balance: 1,000 rows', make: balance, orders: 24, linear: true },
  claimants: { title: 'Benefit: 20,000 claimants', make: claimants, orders: 120, linear: true },
};
