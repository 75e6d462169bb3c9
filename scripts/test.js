// Runs the tests, each file in a process of its own and one for each core, and sums up their results.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { stripVTControlCharacters } from 'node:util';
import { execa } from 'execa';
import pLimit from 'p-limit';

/** They race engines, and so need the cores for themselves. */
const ALONE = ['faults', 'queue', 'sharing'];
/** They start first, so that none of them is left to end alone. */
const LONG = ['limits', 'differential', 'playground-page'];

const names = readdirSync('test').flatMap((file) => /^(.*)\.test\.js$/.exec(file)?.[1] ?? []);
const totals = { Total: 0, Passed: 0, Skipped: 0 };
const failures = [];

async function run(name) {
  const { all, failed, durationMs } = await execa(
    process.execPath,
    ['--import', 'tsx', `test/${name}.test.js`],
    { all: true, reject: false },
  );
  const text = stripVTControlCharacters(all);
  for (const [, kind, count] of text.matchAll(/^ +(Total|Passed|Skipped): +(\d+)$/gm))
    totals[kind] += Number(count);
  // A test that waits for nothing lets its process end in silence.
  const isGood = !failed && /^ +Passed:/m.test(text);
  if (!isGood) failures.push(name);
  console.log(`${isGood ? 'ok  ' : 'FAIL'} ${name} (${Math.round(durationMs / 1000)} s)`);
  for (const line of isGood ? (text.match(/^ +SKIPPED.*/gm) ?? []) : [all]) console.log(line);
}

for (const name of ALONE) await run(name);
// The tests of limits take gigabytes.
await pLimit(Math.min(4, availableParallelism())).map(
  [...new Set([...LONG, ...names])].filter((name) => !ALONE.includes(name)),
  run,
);

for (const [kind, count] of Object.entries(totals)) console.log(`  ${`${kind}:`.padEnd(11)}${count}`);
if (failures.length) console.log(`Failed: ${failures.join(', ')}`);
process.exitCode = failures.length ? 1 : 0;
