// A million cells: the library's `load` beside the CSV parser alone, and the whole way to a first answer.
import { fileURLToPath } from 'node:url';
import {
  CLI,
  cell,
  expectRows,
  measure,
  median,
  ratio,
  scratch,
  table,
  verdict,
  withMemory,
} from './measure.js';
import { picker, range } from './random.js';

const CELLS = 1_000_000;
const ROUNDS = 5;
const STEP = fileURLToPath(new URL('time-loading.js', import.meta.url));

const pick = picker(1);
const day = () => new Date(Date.UTC(1940, 0, 1 + pick(30_000))).toISOString().slice(0, 10);
const amount = () => `${pick(90_000)}.${pick(10)}${1 + pick(9)}`;

/** Each has an `id`, whose cells are `p0`, `p1`, ..., and a column `size`. */
const SHAPES = {
  '100,000 people, 10 columns': {
    name: (row) => `Person ${row}`,
    born: day,
    income: amount,
    rent: () => 300 + pick(1500),
    home: (row) => `h${row >> 1}`,
    city: () => `"City ${pick(500)}, North"`,
    zip: () => String(pick(100_000)).padStart(5, '0'),
    status: () => ['single', 'married', 'widowed'][pick(3)],
  },
  '500,000 rows, 2 columns': {},
  '10,000 rows, 100 columns of amounts': Object.fromEntries(
    range(98).map((column) => [`c${column}`, amount]),
  ),
};

function csv(others) {
  const columns = { id: (row) => `p${row}`, size: (row) => row % 7, ...others };
  const makers = Object.values(columns);
  const rows = range(CELLS / makers.length).map((row) => makers.map((make) => make(row)).join());
  return `${Object.keys(columns).join()}\n${rows.join('\n')}\n`;
}

/** One run in a new process, which prints the seconds of that step alone. */
function step(what, file) {
  const { stdout, megabytes } = measure(process.execPath, [STEP, what, file], (run) => verdict(run, true), 1);
  return { seconds: Number(stdout), megabytes };
}

const middle = (runs) => ({
  seconds: median(runs.map(({ seconds }) => seconds)),
  megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
});

export function tables() {
  const kb = scratch('kb.psoa', 'Forall ?p ?n (size(?p ?n) :- ?p#rows(size->?n))');
  const rows = Object.entries(SHAPES).map(([title, columns]) => {
    const file = scratch('rows.csv', csv(columns));
    const rounds = range(ROUNDS).map(() => [step('parse', file), step('load', file)]);
    const [parsed, loaded] = [0, 1].map((place) => middle(rounds.map((round) => round[place])));
    const args = [CLI, kb, '--data', file, '--ask', 'size("p4711" ?n)'];
    const answered = measure(process.execPath, args, expectRows([`?n=${4711 % 7}`]));
    return [
      title,
      cell(parsed),
      withMemory(loaded),
      ratio(loaded.seconds / parsed.seconds),
      withMemory(answered),
    ];
  });
  return [table([['', 'csv-parse', '`load`', 'Ratio', 'First answer'], ...rows])];
}
