// Runs each `$ psoa2tptp ...` in a console block of the README and docs/, and compares what it prints.
// A line of `...` in the docs stands for any lines. A command may have a here-document, and a `cd` lasts.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, blocks, folder, pathWithCommand, read } from './support/cli.js';
import { withE, withModelFinder } from './support/engines.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const PATH = pathWithCommand();
const escape = (line) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function checkout() {
  const cwd = folder();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  return cwd;
}

for (const page of PAGES) {
  const sessions = blocks(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
  if (sessions.length)
    (page === 'docs/prove.md' ? withModelFinder : withE)(`the commands of ${page}`, async () => {
      let cwd = checkout();
      const place = join(folder(), 'cwd');
      for (const session of sessions) {
        const [command] = /^(?:.*<<'END'\n[^]*?^END|.*)\n/m.exec(session);
        const lines = session.slice(command.length).split('\n').slice(0, -1);
        const shell = `exec 2>&1\n${command.replace(/^npm start (?:-s )?--/, 'psoa2tptp')}pwd >'${place}'`;
        const { stdout } = await execa('sh', ['-c', shell], {
          cwd,
          env: { PATH },
          reject: false,
          stdin: 'ignore',
          stripFinalNewline: false,
        });
        const shown = new RegExp(
          `^${lines.map((line) => (line === '...' ? '(?:.*\n)*' : `${escape(line)}\n`)).join('')}$`,
        );
        assert.match(stdout, shown, `$ ${command}${stdout}`);
        cwd = read(place).trimEnd();
      }
    });

  const links = [...read(ROOT, page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => target);
  if (links.length)
    test(`the links of ${page}`, () =>
      assert.equal(
        links.filter((target) => !existsSync(join(ROOT, dirname(page), target))),
        [],
      ));
}

test('the program of docs/library.md prints what it says', async () => {
  const [program] = blocks('docs/library.md', 'js');
  const { stdout } = await execa(process.execPath, ['--input-type=module'], {
    cwd: ROOT,
    input: program,
    env: { FORCE_COLOR: '0' },
  });
  assert.equal(stdout.split('\n'), program.match(/(?<=; \/\/ ).*/g));
});

test.run();
