// From an edit to its diagnostics in the language server, beside one `check` of the same KB.
import { startServer } from '../../test/support/lsp.js';
import { CLI, cell, measure, median, ratio, scratch, table } from './measure.js';
import { range } from './random.js';

const LINES = 5000;
const ROUNDS = 7;
const HEAD = [
  'Prefix(math: <http://psoa.ruleml.org/lib/math#>)',
  'Import(<http://psoa.ruleml.org/lib/math.psoa>)',
  'Assert (',
];

const fact = (n) => `p${n}#Person(age->${n % 90} town->"t${n % 50}" parent->p${n >> 1})`;
const rule = (n) =>
  `Forall ?p ?a (level${n + 1}(?p) :- And(level${n}(?p) ?p#Person(age->?a) math:greaterEq(?a ${n % 90})))`;

/** The share of the lines that are rules. */
const SHAPES = { 'Facts, and 500 rules': 0.1, 'Rules only': 1 };
const EDITS = {
  'a whole clause': 'p0#Person(age->1)',
  'a half-typed one': 'Forall ?p (old(?p) :- And(?p#Person(',
};

function kb(share) {
  const count = LINES - HEAD.length - 3;
  const clauses = range(count).map((n) => (n < count * share ? rule(n) : fact(n)));
  return [...HEAD, ...[`level0(p0) ${fact(0)}`, '', ...clauses].map((line) => `  ${line}`), ')'].join('\n');
}

async function contest(text, typed) {
  const place = text.indexOf('\n  \n') + 3;
  const path = scratch('kb.psoa', text.slice(0, place) + typed + text.slice(place));
  const server = await startServer();
  const file = server.open(path, text);
  await file.diagnostics;
  const [checks, edits] = [[], []];
  for (const round of range(ROUNDS)) {
    const checked = measure(process.execPath, [CLI, 'check', path, '--format', 'json'], () => undefined, 1);
    const start = performance.now();
    file.edit(place, place + (round ? typed.length : 0), typed);
    const found = await file.diagnostics;
    edits.push((performance.now() - start) / 1000);
    checks.push(checked.seconds);
    const expected = checked.stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line).message);
    if (String(found.map(({ message }) => message)) !== String(expected))
      throw new Error('the server and check differ');
  }
  await server.stop();
  const [check, edit] = [checks, edits].map(median);
  return [cell({ seconds: check }), cell({ seconds: edit }), ratio(edit / check)];
}

export async function editing() {
  const rows = [];
  for (const [shape, share] of Object.entries(SHAPES))
    for (const [edit, typed] of Object.entries(EDITS))
      rows.push([`${shape}: ${edit}`, ...(await contest(kb(share), typed))]);
  return [table([['', '`check`', 'After an edit', 'Ratio'], ...rows])];
}
