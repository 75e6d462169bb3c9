// Installs E or cvc5 from the system's packages, without root: Homebrew's, or Debian's unpacked into the user's own folder.
import { rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { onExit } from 'signal-exit';
import writeFileAtomic from 'write-file-atomic';
import { EngineError } from './engine.js';
import { ENGINES, findCommand, installFolder } from './locate.js';

const PROGRAMS = {
  // Debian's E links against the library in the picosat package.
  e: { title: 'E', packages: ['eprover', 'picosat'], brew: 'eprover', byHand: 'or "brew install eprover"' },
  cvc5: {
    title: 'cvc5',
    packages: ['cvc5'],
    brew: undefined,
    byHand: 'or get it from https://cvc5.github.io',
  },
} as const;

type Packaged = keyof typeof PROGRAMS;

async function unpackDebian(work: string, packages: readonly string[]): Promise<string> {
  const run = execa({ cwd: work, stdin: 'ignore', timeout: 600_000 });
  // Package lists of its own, since the system's may be empty and only root can fill them.
  const own = [
    '-o',
    `Dir::State::Lists=${join(work, 'lists')}`,
    '-o',
    `Dir::Cache=${join(work, 'cache')}`,
    '-o',
    'Debug::NoLocking=1',
    '-qq',
  ];
  for (const folder of ['lists/partial', 'cache']) await mkdir(join(work, folder), { recursive: true });
  const download = async (flags: readonly string[]): Promise<void> => {
    // A dry run names the libraries that the system lacks.
    const { stdout } = await run('apt-get', [
      ...flags,
      '--simulate',
      '--no-install-recommends',
      'install',
      ...packages,
    ]);
    const needed = Array.from(stdout.matchAll(/^Inst (\S+)/gm), ([, name]) => name);
    await run('apt-get', [...flags, 'download', ...new Set([...packages, ...needed])]);
  };
  await download(['-qq']).catch(async () => {
    await run('apt-get', [...own, 'update']);
    await download(own);
  });
  const root = join(work, 'root');
  for (const file of await readdir(work))
    if (file.endsWith('.deb')) await run('dpkg-deb', ['--extract', file, root]);
  return root;
}

/** A shell script that runs the program unpacked in `root`. Where a package puts its files varies with the release. */
async function launcher(root: string, command: string): Promise<string> {
  const files = (await readdir(root, { recursive: true })).map((file) => join(root, file));
  const executable = files.find((file) => file.endsWith(`/bin/${command}`));
  if (!executable) throw new Error(`the package holds no executable called ${command}`);
  const libraries = new Set(files.filter((file) => /\.so(?:\.\d+)*$/.test(file)).map(dirname));
  const quoted = (path: string): string => `'${path.replaceAll("'", `'\\''`)}'`;
  return `#!/bin/sh\nLD_LIBRARY_PATH=${quoted([...libraries].join(':'))} exec ${quoted(executable)} "$@"\n`;
}

async function installDebian(name: Packaged): Promise<string> {
  const { command } = ENGINES[name];
  const home = join(installFolder(), '..');
  await mkdir(home, { recursive: true });
  const work = await mkdtemp(join(home, 'download-'));
  const clean = (): void => rmSync(work, { recursive: true, force: true });
  const forget = onExit(clean);
  try {
    const unpacked = await unpackDebian(work, PROGRAMS[name].packages);
    // A prover that cannot run must not be installed: it would be chosen over a Prolog that can.
    await execa('/bin/sh', ['-c', await launcher(unpacked, command), command, '--version'], {
      stdin: 'ignore',
    });
    const root = join(home, command);
    await rm(root, { recursive: true, force: true });
    await rename(unpacked, root);
    const path = join(installFolder(), command);
    await mkdir(installFolder(), { recursive: true });
    await writeFileAtomic(path, await launcher(root, command), { mode: 0o755 });
    return path;
  } finally {
    clean();
    forget();
  }
}

/** Returns the path of the executable. */
export async function installPackage(name: Packaged): Promise<string> {
  const [{ title, brew, byHand }, { command, variable }] = [PROGRAMS[name], ENGINES[name]];
  try {
    if (findCommand('apt-get') && findCommand('dpkg-deb')) return await installDebian(name);
    if (!brew) throw new Error('this system has no apt-get');
    if (!findCommand('brew')) throw new Error('this system has neither apt-get nor brew');
    await execa('brew', ['install', brew], { stdin: 'ignore', stdout: 2, stderr: 2 });
    const path = findCommand(command);
    if (path) return path;
    throw new Error(`brew did not put ${command} on PATH`);
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    const advice = `Install it with "sudo apt-get install ${command}" ${byHand}, or name its executable in ${variable}`;
    throw new EngineError(
      `cannot install ${title}: ${(stderr || message).trim().split('\n').at(-1)}. ${advice}`,
    );
  }
}
