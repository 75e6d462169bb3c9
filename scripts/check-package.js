// Installs the package in an empty folder, from `npm pack` and from a git URL, and uses it as its users would.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execaSync } from 'execa';
import { startServer } from '../test/support/lsp.js';
import { withPlayground } from '../test/support/playground.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'psoa2tptp-package-'));
process.on('exit', () => rmSync(work, { recursive: true }));

const EXAMPLE = 'node_modules/psoa2tptp/examples/prescriptions.psoa';
const PROGRAM = `
import { InputError, load, type Result } from 'psoa2tptp';
const kb = await load('${EXAMPLE}');
const result: Result = await kb.ask('dose(patient1 ?drug ?mg)', { engine: 'prolog' });
const refused = await kb.ask('dose(').catch((error: unknown) => error instanceof InputError);
// @ts-expect-error: the types know the engines.
void (() => kb.ask('p(a)', { engine: 'z3' }));
console.log(JSON.stringify([result.answers, refused, (await kb.draw()).includes('<svg')]));
`;

async function checkServers(executable, cwd) {
  await withPlayground(
    [EXAMPLE],
    { executable, cwd, env: { PSOA2TPTP_SWIPL: 'embedded' } },
    async ({ url, job }) => {
      const page = await (await fetch(url)).text();
      for (const [, file] of page.matchAll(/(?:src|href)="([^#"]+)"/g))
        assert.equal((await fetch(url + file)).status, 200);
      const [{ text }] = (await (await fetch(`${url}setup`)).json()).samples;
      const { reply } = await job('ask', { text, query: 'dose(patient1 ? ?mg)', engine: 'prolog' });
      assert.deepEqual(reply.answers, [{ mg: '650' }]);
      assert.match((await job('draw', { text })).reply.svg, /<svg/);
    },
  );
  const server = await startServer({ executable });
  assert.match(String(await server.open('untitled:1', 'p(a, b)').problems()), /remove the comma/);
  assert.equal(await server.stop(), 0);
  for (const file of ['dist/psoa.vsix', 'grammar/psoa.tmLanguage.json'])
    assert.ok(existsSync(join(cwd, 'node_modules/psoa2tptp', file)), file);
}

async function check(name, spec) {
  const cwd = join(work, name);
  mkdirSync(cwd);
  const run = (command, ...args) =>
    execaSync(command, args, { cwd, env: { PSOA2TPTP_SWIPL: 'embedded' } }).stdout;
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  run('npm', 'install', '--no-audit', '--no-fund', spec);
  const executable = join(cwd, 'node_modules/.bin/psoa2tptp');
  writeFileSync(join(cwd, 'kb.ruleml'), run(executable, 'convert', EXAMPLE, '--to', 'xml'));
  for (const [kb, engine] of [
    [EXAMPLE, 'auto'],
    [EXAMPLE, 'prolog'],
    ['kb.ruleml', 'auto'],
  ])
    assert.equal(
      run(executable, kb, '--ask', 'dose(patient1 ?drug ?mg)', '--engine', engine),
      '?drug=_betacillin ?mg=650',
    );
  writeFileSync(join(cwd, 'use.ts'), PROGRAM);
  run(
    process.execPath,
    join(root, 'node_modules/typescript/bin/tsc'),
    'use.ts',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
  );
  assert.deepEqual(JSON.parse(run(process.execPath, 'use.js')), [
    [{ drug: '_betacillin', mg: '650' }],
    true,
    true,
  ]);
  await checkServers(executable, cwd);
  console.log(`ok   the package from ${name}`);
}

const packed = execaSync('npm', ['pack', '--silent', '--pack-destination', work], { cwd: root })
  .stdout.split('\n')
  .at(-1);
await check('npm pack', join(work, packed));
await check('a git URL', `git+${pathToFileURL(root).href}`);
