// Runs the shared cases on every installed engine: node scripts/conformance.js SHARED_FOLDER
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { execaSync } from 'execa';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const shared = process.argv[2] ?? '../shared';
const cases = join(shared, 'conformance');
const [faults, lubm, conjectures, ...computing] = ['faults', 'lubm', 'prove', 'values', 'rif-dtb'].map(
  (name) => join(shared, 'cases', name),
);
for (const folder of [cases, faults, lubm, conjectures, ...computing])
  if (!existsSync(folder)) throw new Error(`there is no folder ${folder}`);

const run = (args, env) => execaSync(process.execPath, [CLI, ...args], { reject: false, all: true, env });
const groups = (...names) => names.map((name) => join(cases, name));
const COMMON = groups('paper', 'horn', 'language', 'builtins', 'naf', 'use-cases');
const PASSED = /^[1-9]\d* passed, 0 failed$/m;

function report(good, title, details) {
  console.log(`${good ? 'ok  ' : 'FAIL'} ${title}`);
  if (good) return;
  console.log(details);
  process.exitCode = 1;
}

function expect(title, folders, flags, { env, status = 0, accepts = (output) => PASSED.test(output) }) {
  const start = performance.now();
  const { all, exitCode } = run(['test', ...folders, ...flags], env);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const good = exitCode === status && accepts(all);
  const summary = all.split('\n').at(-1) + (status ? `, ${good ? '' : 'not '}as expected` : '');
  const names = folders.map((folder) => basename(folder)).join(' ');
  report(good, `${title}, ${names}: ${summary} (${seconds} s)`, all);
}

/** Copies of some groups, with more clauses in each KB. */
function withClauses(clauses, folders) {
  const copy = mkdtempSync(join(tmpdir(), 'psoa2tptp-'));
  process.on('exit', () => rmSync(copy, { recursive: true }));
  for (const folder of folders) cpSync(folder, join(copy, basename(folder)), { recursive: true });
  for (const name of readdirSync(copy, { recursive: true }).filter((one) => one.endsWith('-KB.psoa'))) {
    const text = readFileSync(join(copy, name), 'utf8');
    const wrapped = text.replace(/^[^%\n]*?\b(?:Assert|Group)\s*\(/m, `$& ${clauses} `);
    writeFileSync(join(copy, name), wrapped === text ? `${text}\n${clauses}\n` : wrapped);
  }
  return folders.map((folder) => join(copy, basename(folder)));
}

const MODED = groups('builtins', 'naf', 'use-cases');
const [withSubclass, withBoth] = ['', 'unused1 = unused2 '].map((equation) =>
  withClauses(`${equation}unused3##unused4`, MODED),
);

/** Each case that fails is one that Prolog refuses. */
function onlyRefusals(output) {
  const count = (pattern) => output.match(pattern)?.length ?? 0;
  return count(/equality in a conclusion/g) === Number(/(\d+) failed$/.exec(output)?.[1]);
}

function checkEngine(title, engine, env) {
  const flags = ['--engine', engine];
  const isProlog = engine === 'prolog';
  const equations = isProlog ? { env, status: 1, accepts: onlyRefusals } : { env };
  expect(title, COMMON, flags, { env });
  expect(title, groups('static-only'), [...flags, '--static-only'], { env });
  expect(title, groups('equality'), flags, equations);
  expect(title, [faults], flags, equations);
  expect(title, computing, flags, { env });
  const accepts = (output) => /^0 passed, 4 failed$/m.test(output);
  expect(title, groups('must-fail'), flags, { env, status: 1, accepts });
  if (env) return;
  expect(`${title} with unrelated clauses`, isProlog ? withSubclass : withBoth, flags, {});
  // These need most of a core each, and the limit is on wall time.
  expect(
    title,
    [...groups('large'), lubm],
    [...flags, '--jobs', '1', '--timeout', process.env.CI ? '120' : '30'],
    {},
  );
}

checkEngine('E', 'e');
const hasVampire = !/^vampire +- /m.test(run(['provers']).stdout);
if (!hasVampire) console.log('skip Vampire: it is not installed');
else checkEngine('Vampire', 'vampire');
checkEngine('Prolog', 'prolog');
checkEngine('embedded Prolog', 'prolog', { PSOA2TPTP_SWIPL: 'embedded' });
expect('E against Prolog', [...COMMON, ...computing], ['--cross-check', '--engine', 'e'], {});

expect('All provers', [conjectures], [], {});
if (hasVampire) expect('Vampire', [conjectures], ['--engine', 'vampire'], {});
// E finds no model with built-ins, so one result is Unknown, and none is wrong.
expect('E', [conjectures], ['--engine', 'e', '--timeout', '2'], {
  status: 1,
  accepts: (output) => /^FAIL .*\n {2}incomplete: .*\n\d+ passed, 1 failed$/.test(output),
});

/** The cause that comes first for each ship that Port Clearance refuses, and what stands beside it. */
const expired = (date) => [`phys:lessThanDate(phys:date(2017 5 6) phys:date(${date}))`];
const REFUSED = {
  1: expired('2017 5 1'),
  3: ['math:lessEq(0.6 0.5)'],
  5: ['math:lessEq(0.6 0.5)'],
  6: [':h6#:ShipHold(:hull->:double)', ':h6#:ShipHold(:hull->:single)'],
  8: expired('2017 1 1'),
  9: ['math:lessEq(0.9 0.5)'],
  10: expired('2017 1 1'),
  11: expired('2017 1 1'),
  13: [':h13#:ShipHold(:hull->:double)'],
};

function firstCause(steps) {
  const step = steps.find(({ kind }) => kind === 'fails' || kind === 'attempt');
  return step && (firstCause(step.because) ?? [step, ...step.because].map(({ formula }) => formula));
}

for (const engine of ['e', 'prolog']) {
  const kb = join(cases, 'use-cases/port-clearance/port-clearance-KB.psoa');
  const asks = Object.keys(REFUSED).flatMap((ship) => ['--ask', `:MayEnterDutchPortUnloaded(:ship${ship})`]);
  const { stdout, all } = run([kb, ...asks, '--why-not', '--format', 'json', '--engine', engine]);
  const causes = stdout.split('\n').map((line) => firstCause(JSON.parse(line).whyNot));
  report(isDeepStrictEqual(causes, Object.values(REFUSED)), `why not, Port Clearance on ${engine}`, all);
}

for (const script of ['slips.js', 'agreement.js']) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { failed, all } = execaSync(process.execPath, ['--import', 'tsx', path, cases], {
    reject: false,
    all: true,
  });
  report(!failed, all.split('\n').at(-1), all);
}
