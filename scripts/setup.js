// Gets a checkout ready: installs its packages, builds it, and installs E. Each step runs only when it is needed.
// It uses nothing but Node, and writes only to standard error, since `npm start` prints answers after it.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const succeeds = (command, args) =>
  spawnSync(command, args, {
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  }).status === 0;

function step(what, command, args) {
  console.error(`setup: ${what}`);
  if (succeeds(command, args)) return;
  console.error(`setup: ${what} failed`);
  process.exit(4);
}

function changed(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changed(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

const isStale = (product, ...sources) =>
  !existsSync(product) || sources.some((source) => changed(source) > changed(product));

const PACKAGES = 'node_modules/.package-lock.json';
if (isStale(PACKAGES, 'package-lock.json') || !existsSync('node_modules/esbuild'))
  step('installing packages', 'npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);

if (
  isStale('dist/cli.cjs', 'src', 'grammar', 'scripts/build.js', 'scripts/launcher.cjs', PACKAGES) ||
  !existsSync('src/syntax/grammar.js')
)
  step('building', process.execPath, ['scripts/build.js']);

if (
  !process.argv.includes('--no-prover') &&
  !succeeds(process.execPath, ['dist/cli.cjs', 'provers', 'install', 'e', '--quiet'])
)
  console.error('setup: going on without E');
