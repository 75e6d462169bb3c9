// Compiles the grammars, bundles the executable, the library and the page, and writes the type declarations.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licences } from './licences.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { resolve } = createRequire(import.meta.url);
const run = (tool, ...args) =>
  execFileSync(process.execPath, [resolve(tool), ...args], { stdio: ['ignore', 2, 2] });

rmSync('dist', { recursive: true, force: true });
run('nearley/bin/nearleyc.js', 'grammar/psoa.ne', '--out', 'src/syntax/grammar.js');
run('nearley/bin/nearleyc.js', 'grammar/tptp.ne', '--out', 'src/targets/tptp-grammar.js');
run('typescript/bin/tsc', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types');

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

await build({
  ...common,
  entryPoints: { index: 'src/index.ts', 'prolog-worker': 'src/engines/prolog-worker.ts' },
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  packages: 'external',
});

// The executable is one CommonJS file with the packages that every run needs, because Node starts that fastest.
// Code behind an `import()` is still run only on use.
await build({
  ...common,
  entryPoints: { main: 'src/cli/main.ts', 'playground-worker': 'src/playground/worker.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  // Code that the launcher runs cannot import.
  supported: { 'dynamic-import': false },
  format: 'cjs',
  external: [
    'csv-parse',
    'jsonc-parser',
    'rdfxml-streaming-parser',
    'swipl-wasm',
    '@viz-js/viz',
    'n3',
    'saxes',
    're2js',
    'fflate',
    'undici',
    'write-file-atomic',
    'vscode-languageserver',
    'vscode-languageserver-textdocument',
  ],
  alias: { 'string-width': './scripts/help-width.js' },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  minifyWhitespace: true,
  minifySyntax: true,
});
copyFileSync('scripts/launcher.cjs', 'dist/cli.cjs');
chmodSync('dist/cli.cjs', 0o755);

const page = await build({
  entryPoints: [
    { in: 'src/page/main.ts', out: 'page' },
    ...['page.css', 'index.html', 'icon.svg'].map((name) => `src/page/${name}`),
  ],
  outdir: 'dist/page',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  format: 'esm',
  minify: true,
  metafile: true,
  logLevel: 'warning',
});
writeFileSync('dist/page/LICENSES.txt', licences(page.metafile));
await import('./pack-extension.js');

// V8 compiles a function at its first call, so the bytecode is saved after a query. Its result does not matter.
const warmUp = `const { script, bytecode } = require('./dist/cli.cjs');
process.on('exit', () => require('node:fs').writeFileSync(bytecode, script.createCachedData()));`;
const query = ['examples/workload.psoa', '--ask', '?c#Contract(hours->?h)', '--timeout', '5'];
spawnSync(process.execPath, ['-e', warmUp, 'psoa2tptp', ...query], { stdio: 'ignore' });
