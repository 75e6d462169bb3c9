// Times whole processes, and checks what they print.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaSync } from 'execa';

export const CLI = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');
/** Runs are repeated up to five times, until they have taken this many seconds. */
const PATIENCE = 6;

const folder = mkdtempSync(join(tmpdir(), 'psoa2tptp-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export function scratch(name, text) {
  if (text !== undefined) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * The median time, the peak memory of the largest process if GNU time is there to tell, and the output. `judge` throws
 * on a wrong answer; it returns words for a run that gave up, which is then not repeated.
 */
export function measure(command, args, judge, runs = 5) {
  const times = [];
  let megabytes, result;
  while (times.length < runs && times.reduce((sum, time) => sum + time, 0) < PATIENCE) {
    const line = [
      ...(GNU_TIME ? ['/usr/bin/time', '-f', '%M', '-o', scratch('memory')] : []),
      command,
      ...args,
    ];
    const start = performance.now();
    // Node reads that file of certificates at every start, which would hide our own share.
    result = execaSync(line[0], line.slice(1), {
      reject: false,
      maxBuffer: 2 ** 30,
      env: { NODE_EXTRA_CA_CERTS: undefined },
    });
    times.push((performance.now() - start) / 1000);
    const gaveUp = result.exitCode === 127 || result.code === 'ENOENT' ? 'not installed' : judge(result);
    if (gaveUp) return { gaveUp };
    const kilobytes = GNU_TIME
      ? Number(readFileSync(scratch('memory'), 'utf8').trim().split('\n').at(-1))
      : NaN;
    megabytes = Math.max(megabytes ?? 0, kilobytes / 1024);
  }
  return { seconds: median(times), megabytes, stdout: result.stdout };
}

/** Each of the `contestants` makes one run. They take turns, so that a slow spell of the machine meets them all. */
export function inTurns(contestants, rounds = 3) {
  const runs = Array.from({ length: rounds }, () => contestants.map((run) => run()));
  return contestants.map((_, place) => {
    const own = runs.map((round) => round[place]);
    return own.find(({ gaveUp }) => gaveUp) ?? { seconds: median(own.map(({ seconds }) => seconds)) };
  });
}

export function verdict({ stdout, stderr, exitCode, command }, isRight) {
  if (exitCode === 3) return 'unfinished';
  if (exitCode === 4 && /not installed/.test(stderr)) return 'not installed';
  if (exitCode === 0 && isRight) return undefined;
  throw new Error(`wrong answer from ${command}\n${stdout.slice(0, 300)}\n${stderr.slice(0, 300)}`);
}

export function expectRows(rows) {
  const expected = rows.toSorted().join();
  return (run) => verdict(run, run.stdout.split('\n').sort().join() === expected);
}

export function ours({ kb, query }, engine, rows, runs) {
  const files = [scratch('kb.psoa', kb), scratch('query.psoa', query)];
  return measure(process.execPath, [CLI, ...files, '--engine', engine], expectRows(rows), runs);
}

const failed = ({ exitCode }) => (exitCode === 0 ? undefined : 'failed');

/** The program has a goal `main`. */
export function swipl(program, { judge = failed, runs } = {}) {
  const args = ['-q', '-f', 'none', '-g', 'main', '-t', 'halt', scratch('peer.pl', program)];
  return measure('swipl', args, (result) => failed(result) ?? judge(result), runs);
}

export function gringo(program, runs) {
  return program
    ? measure('gringo', ['--text', '-W', 'none', scratch('peer.lp', program)], failed, runs)
    : { gaveUp: '–' };
}

export function cell({ gaveUp, seconds }) {
  return gaveUp ?? `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
}

export const withMemory = (result) =>
  cell(result) + (result.megabytes ? `, ${Math.round(result.megabytes)} MB` : '');

export const ratio = (number) => (Number.isFinite(number) ? number.toFixed(1) : '–');

export function table(rows) {
  return [rows[0], rows[0].map(() => '---'), ...rows.slice(1)]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}
