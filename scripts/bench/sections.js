// The benchmark's sections. Each measures, and returns Markdown.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { KINDS, chain } from './chain.js';
import { editing } from './editing.js';
import { lubm } from './lubm.js';
import {
  cell,
  expectRows,
  gringo,
  inTurns,
  measure,
  median,
  ours,
  ratio,
  swipl,
  table,
  withMemory,
} from './measure.js';
import { plot } from './plot.js';
import { range } from './random.js';
import { tables } from './tables.js';
import { WORKLOADS } from './workloads.js';

const TITLES = {
  gringo: 'gringo',
  swipl: 'SWI-Prolog',
  auto: 'default',
  e: 'E',
  vampire: 'Vampire',
  prolog: 'Prolog',
};
const ENGINES = ['e', 'vampire', 'prolog'];
/** What is added to a peer's time for starting Node and reading PSOA. */
const ALLOWANCE = 0.5;
const MOST_ORDERS = 6;

function printing({ prolog, query }) {
  const goal = `ans(${query.match(/\?\w+/g).map((_, place) => `X${place}`)})`;
  return `${prolog}main :- forall(${goal}, (write(${goal}), nl)).\n`;
}

/** SWI-Prolog's answers, as psoa2tptp prints them. */
function reference(problem) {
  const names = problem.query.match(/\?\w+/g);
  const run = swipl(printing(problem), { runs: 1 });
  if (run.gaveUp) throw new Error(`SWI-Prolog gives the answers to compare with, but it is ${run.gaveUp}`);
  const row = (line) =>
    line
      .slice('ans('.length, -1)
      .split(',')
      .map((value, place) => `${names[place]}=${value.replace(/^(?=[a-z])/, '_')}`)
      .join(' ');
  return run.stdout.split('\n').map(row);
}

/** What the ratio compares is timed in turns. `run` takes an engine, a number of runs, and one of the `orders`. */
function contest({ title, programs, run, orders = [0] }) {
  const [grounder, prolog, ...defaults] = inTurns([
    () => gringo(programs.gringo, 1),
    () => swipl(programs.swipl, { runs: 1 }),
    ...orders.map((order) => () => run('auto', 1, order)),
  ]);
  const slowest =
    defaults.find(({ gaveUp }) => gaveUp) ?? defaults.toSorted((a, b) => b.seconds - a.seconds)[0];
  const alone = ENGINES.map((engine) => [engine, run(engine)]);
  return { title, gringo: grounder, swipl: prolog, auto: slowest, ...Object.fromEntries(alone) };
}

function entry({ title, make, orders }) {
  const problem = make({});
  const rows = reference(problem);
  const count = Math.min(orders, MOST_ORDERS);
  const shown = `#show ans/${problem.query.match(/\?/g).length}.`;
  return {
    title,
    programs: { gringo: problem.gringo && problem.gringo + shown, swipl: printing(problem) },
    run: (engine, runs, order) => ours(make({ order }), engine, rows, runs),
    orders: range(count).map((step) => Math.round((step * (orders - 1)) / Math.max(1, count - 1))),
  };
}

function data(writing) {
  const results = [lubm() ?? [], ...Object.values(WORKLOADS).map(entry)].flat().map(contest);
  const names = Object.keys(TITLES);
  const rows = results.map((result) => {
    const peer = Math.min(result.gringo.seconds ?? Infinity, result.swipl.seconds ?? Infinity);
    return [
      result.title,
      ...names.map((name) => cell(result[name])),
      ratio(result.auto.seconds / (peer + ALLOWANCE)),
    ];
  });
  const points = results.map((result) => [result.title, names.map((name) => result[name].seconds)]);
  if (writing) writeFileSync('docs/benchmarks.svg', plot(Object.values(TITLES), points));
  return [table([['', ...Object.values(TITLES), 'Ratio'], ...rows])];
}

function growth() {
  const rows = Object.values(WORKLOADS)
    .filter(({ linear }) => linear)
    .map(({ title, make }) => {
      const [small, large] = [1, 10]
        .map((scale) => make({ scale }))
        .map((one) => ours(one, 'auto', reference(one)));
      const [time, memory] = ['seconds', 'megabytes'].map((what) => ratio(large[what] / small[what]));
      return [title.split(':')[0], withMemory(small), withMemory(large), time, memory];
    });
  return [table([['', 'As above', 'Ten times the facts', 'Time ratio', 'Memory ratio'], ...rows])];
}

function chains() {
  const rows = [...KINDS.map((kind) => [kind, 500]), [KINDS[3], 5000]].map(([kind, rules]) => {
    const problem = chain(kind, rules);
    const baselines = [problem.baseline, rules <= 500 && problem.membershipLast];
    return [
      `${rules} rules, ${kind}`,
      ...ENGINES.map((engine) => cell(ours(problem, engine, problem.rows))),
      ...baselines.map((program) =>
        program ? cell(swipl(program, { judge: expectRows(problem.rows) })) : '–',
      ),
    ];
  });
  return [table([['', 'E', 'Vampire', 'Prolog', 'baseline', 'baseline, # last'], ...rows])];
}

/** The median of each query's median time on a loaded KB, once it has been asked. */
async function warmAsk(folder, engine) {
  const { load } = await import('../../dist/index.js');
  const files = readdirSync(folder).map((name) => folder + name);
  const kb = await load(files.find((name) => name.endsWith('-KB.psoa')));
  const medians = [];
  for (const file of files.filter((name) => /query\d+\.psoa$/.test(name))) {
    const times = [];
    for (let run = 0; run < 11; run++) {
      const start = performance.now();
      if (!(await kb.ask({ file }, { engine })).complete)
        throw new Error(`${file} is not answered on ${engine}`);
      times.push(performance.now() - start);
    }
    medians.push(median(times));
  }
  return `${Math.round(median(medians))} ms`;
}

async function small() {
  const problem = { kb: readFileSync('examples/rich-ta.psoa', 'utf8'), query: 'John#Teacher(dept+>?unit)' };
  const results = ENGINES.map((engine) => [engine, ours(problem, engine, ['?unit=_Physics'])]);
  const rows = [['Rich TA, from the command line', ...results.map(([, result]) => cell(result))]];
  const folder = '../shared/conformance/use-cases/port-clearance/';
  if (existsSync(folder)) {
    rows.push(['Port Clearance, `kb.ask` again']);
    for (const [engine, { gaveUp }] of results) rows[1].push(gaveUp ?? (await warmAsk(folder, engine)));
  }
  const node = measure(process.execPath, ['-e', ''], () => undefined);
  return [table([['', 'E', 'Vampire', 'Prolog'], ...rows]), `Node alone starts in ${cell(node)}.`];
}

export const SECTIONS = { data, growth, chain: chains, small, tables, editing };
