// Installing provers, from servers on loopback.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { execa, execaSync } from 'execa';
import { strToU8, zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installVampire } from '../src/engines/install-vampire.ts';
import { findCommand, findExecutable } from '../src/engines/locate.ts';
import { ROOT, bareMachine, cli, folder, standIn, withEnvironment, withServer } from './support/cli.js';
import { PROVERS, needing, rejects } from './support/engines.js';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const ZIP = zipSync({
  'release/vampire': strToU8('#!/bin/sh\necho unpacked\n'),
  'release/README': strToU8(''),
});

function serve({ url }, response) {
  if (url.startsWith('/gone/')) response.writeHead(404).end();
  else if (!url.startsWith('/cut/')) response.end(ZIP);
  else
    response
      .writeHead(200, { 'content-length': ZIP.length })
      .write(ZIP.subarray(0, 20), () => response.destroy());
}

function install(url, home) {
  const archive = { file: 'vampire.zip', sha256: sha256(ZIP) };
  return withEnvironment({ XDG_DATA_HOME: home }, () =>
    installVampire({ url, archives: { [`${process.platform}-${process.arch}`]: archive } }),
  );
}

test('Vampire is unpacked where it will be found', () =>
  withServer(serve, async (url) => {
    const home = folder();
    const path = await install(url, home);
    assert.is((await execa(path)).stdout, 'unpacked');
    assert.is(
      await withEnvironment({ XDG_DATA_HOME: home, PSOA2TPTP_VAMPIRE: '' }, () => findExecutable('vampire')),
      path,
    );
  }));

test('a failed download leaves nothing behind, and says what to do', () =>
  withServer(serve, async (url) => {
    const home = folder();
    await rejects(
      () => install(`${url}gone/`, home),
      /answered 404. Nothing was installed.*PSOA2TPTP_VAMPIRE/,
    );
    await rejects(() => install(`${url}cut/`, home), /Nothing was installed/);
    assert.equal(readdirSync(home), []);
  }));

test('the script holds a mirror to the pinned checksum', () =>
  withServer(serve, async (url) => {
    const env = { ...bareMachine(), PSOA2TPTP_VAMPIRE_URL: url };
    const { stderr, exitCode } = await execa(
      process.execPath,
      [join(ROOT, 'scripts/install-prover.js'), 'vampire'],
      { env, reject: false },
    );
    assert.match(stderr, 'its checksum is not the pinned one');
    assert.equal([exitCode, readdirSync(env.XDG_DATA_HOME)], [4, []]);
  }));

test('a failing package manager leaves no E behind', async () => {
  const PATH = ['apt-get', 'dpkg-deb']
    .map((name) => dirname(standIn('echo "no network" >&2; exit 100', name)))
    .join(delimiter);
  const env = { ...bareMachine(), PATH };
  const { stderr, exitCode } = await cli(['provers', 'install', 'e'], { env });
  assert.match(stderr, /cannot install E: no network.*PSOA2TPTP_E/);
  const home = join(env.XDG_DATA_HOME, 'psoa2tptp');
  assert.equal([exitCode, existsSync(home) ? readdirSync(home) : []], [4, []]);
});

/** Debian packages on loopback, whose prover has the script `script` at `place`. cvc5 depends on a library. */
function withPackages(place, script, action) {
  const pool = folder();
  const index = Object.entries({
    [basename(place)]: place,
    picosat: 'usr/lib/libunused.so.1',
    libhelper: 'usr/lib/libhelper.so.1',
  }).map(([name, file]) => {
    const control = `Package: ${name}\nVersion: 1\nArchitecture: all\nMaintainer: none\nDescription: test\n${name === 'cvc5' ? 'Depends: libhelper\n' : ''}`;
    const tree = folder({ 'DEBIAN/control': control, [file]: `#!/bin/sh\n${script}\n` });
    for (const path of ['DEBIAN', file]) chmodSync(join(tree, path), 0o755);
    execaSync('dpkg-deb', ['--build', tree, join(pool, `${name}.deb`)]);
    const bytes = readFileSync(join(pool, `${name}.deb`));
    return `${control}Filename: ${name}.deb\nSize: ${bytes.length}\nSHA256: ${sha256(bytes)}\n`;
  });
  writeFileSync(join(pool, 'Packages'), index.join('\n'));
  const servePool = ({ url }, response) => {
    const path = join(pool, basename(url));
    if (existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  };
  return withServer(servePool, (url) => {
    // With a root folder of its own, apt sees neither the machine's sources nor its package lists.
    const root = folder({
      'etc/apt/sources.list': `deb [trusted=yes] ${url} ./\n`,
      'var/lib/dpkg/status': '',
    });
    const settings = `Dir "${root}"; Acquire::http::Proxy "DIRECT";`;
    const tools = folder();
    for (const tool of ['apt-get', 'dpkg', 'dpkg-deb', 'tar', 'rm'])
      symlinkSync(findCommand(tool), join(tools, tool));
    return action({ ...bareMachine(), PATH: tools, APT_CONFIG: join(folder({ settings }), 'settings') });
  });
}

const withApt = needing('apt-get and e', findCommand('apt-get') && PROVERS.includes('e'));

for (const place of ['bin/eprover', 'usr/bin/eprover'])
  withApt(`E is unpacked from a package that has it at ${place}`, () =>
    withPackages(place, `exec '${findExecutable('e')}' "$@"`, async (env) => {
      const { stdout, stderr, exitCode } = await cli(['provers', 'install', 'e'], { env });
      assert.is(exitCode, 0, stderr);
      assert.match(stdout, new RegExp(`^e +${env.XDG_DATA_HOME}/psoa2tptp/bin/eprover .* ok$`, 'm'));
    }),
  );

needing('apt-get and cvc5', findCommand('apt-get') && findExecutable('cvc5'))(
  'cvc5 is unpacked with the libraries that the system lacks',
  () =>
    withPackages(
      'usr/bin/cvc5',
      `[ -f "$LD_LIBRARY_PATH/libhelper.so.1" ] && exec '${findExecutable('cvc5')}' "$@"`,
      async (env) => {
        const { stdout, stderr, exitCode } = await cli(['provers', 'install', 'cvc5'], { env });
        assert.is(exitCode, 0, stderr);
        assert.match(
          stdout,
          new RegExp(`^cvc5 +${env.XDG_DATA_HOME}/psoa2tptp/bin/cvc5 +\\d[\\d.]+ +ok$`, 'm'),
        );
      },
    ),
);

withApt('an E that cannot run is not installed', () =>
  withPackages('bin/eprover', 'echo "missing library" >&2; exit 127', async (env) => {
    const { stderr, exitCode } = await cli(['provers', 'install', 'e'], { env });
    assert.match(stderr, 'cannot install E: missing library');
    assert.equal([exitCode, readdirSync(join(env.XDG_DATA_HOME, 'psoa2tptp'))], [4, []]);
  }),
);

test.run();
