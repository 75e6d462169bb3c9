// The benchmark's sections. Each measures, and returns Markdown.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { KINDS, chain } from './chain.js';
import { lubm } from './lubm.js';
import { cell, expectRows, gringo, measure, median, ours, ratio, swipl, table } from './measure.js';
import { plot } from './plot.js';
import { range } from './random.js';
import { WORKLOADS } from './workloads.js';

const TITLES = {
  gringo: 'gringo',
  swipl: 'SWI-Prolog',
  auto: 'default',
  e: 'E',
  vampire: 'Vampire',
  prolog: 'Prolog',
};
const ENGINES = ['auto', 'e', 'vampire', 'prolog'];
/** What is added to a peer's time for starting Node and reading PSOA. */
const ALLOWANCE = 0.5;
const MOST_ORDERS = 6;

/** SWI-Prolog's run, and its answers as psoa2tptp prints them. */
function reference({ prolog, query }) {
  const names = query.match(/\?\w+/g);
  const goal = `ans(${names.map((_, place) => `X${place}`)})`;
  const run = swipl(`${prolog}main :- forall(${goal}, (write(${goal}), nl)).\n`);
  if (run.gaveUp) throw new Error(`SWI-Prolog gives the answers to compare with, but it is ${run.gaveUp}`);
  const row = (line) =>
    line
      .slice('ans('.length, -1)
      .split(',')
      .map((value, place) => `${names[place]}=${value.replace(/^(?=[a-z])/, '_')}`)
      .join(' ');
  return [run, run.stdout.split('\n').map(row)];
}

function contest({ title, make, orders }) {
  const problem = make({});
  const [run, rows] = reference(problem);
  const results = Object.fromEntries(ENGINES.map((engine) => [engine, ours(problem, engine, rows)]));
  const count = Math.min(orders, MOST_ORDERS) - 1;
  const others = range(count, 1).map((step) =>
    ours(make({ order: Math.round((step * (orders - 1)) / count) }), 'auto', rows, 1),
  );
  const worst = Math.max(...[results.auto, ...others].map(({ seconds = Infinity }) => seconds));
  return {
    title,
    gringo: gringo(problem.gringo && `${problem.gringo}#show ans/${problem.query.match(/\?/g).length}.`),
    swipl: run,
    ...results,
    worst,
  };
}

function data(writing) {
  const results = [lubm(ENGINES) ?? [], ...Object.values(WORKLOADS).map(contest)].flat();
  const names = Object.keys(TITLES);
  const rows = results.map((result) => {
    const peer = Math.min(result.gringo.seconds ?? Infinity, result.swipl.seconds ?? Infinity);
    const slowest = result.worst ?? result.auto.seconds;
    return [result.title, ...names.map((name) => cell(result[name])), ratio(slowest / (peer + ALLOWANCE))];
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
        .map((one) => ours(one, 'auto', reference(one)[1]));
      const size = (result) =>
        cell(result) + (result.megabytes ? `, ${Math.round(result.megabytes)} MB` : '');
      const [time, memory] = ['seconds', 'megabytes'].map((what) => ratio(large[what] / small[what]));
      return [title.split(':')[0], size(small), size(large), time, memory];
    });
  return [table([['', 'As above', 'Ten times the facts', 'Time ratio', 'Memory ratio'], ...rows])];
}

function chains() {
  const rows = [...KINDS.map((kind) => [kind, 500]), [KINDS[3], 5000]].map(([kind, rules]) => {
    const problem = chain(kind, rules);
    const baselines = [problem.baseline, rules <= 500 && problem.membershipLast];
    return [
      `${rules} rules, ${kind}`,
      ...ENGINES.slice(1).map((engine) => cell(ours(problem, engine, problem.rows))),
      ...baselines.map((program) => (program ? cell(swipl(program, expectRows(problem.rows))) : '–')),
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
  const results = ENGINES.slice(1).map((engine) => [engine, ours(problem, engine, ['?unit=_Physics'])]);
  const rows = [['Rich TA, from the command line', ...results.map(([, result]) => cell(result))]];
  const folder = '../shared/conformance/use-cases/port-clearance/';
  if (existsSync(folder)) {
    rows.push(['Port Clearance, `kb.ask` again']);
    for (const [engine, { gaveUp }] of results) rows[1].push(gaveUp ?? (await warmAsk(folder, engine)));
  }
  const node = measure(process.execPath, ['-e', ''], () => undefined);
  return [table([['', 'E', 'Vampire', 'Prolog'], ...rows]), `Node alone starts in ${cell(node)}.`];
}

export const SECTIONS = { data, growth, chain: chains, small };
