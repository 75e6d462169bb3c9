// The built executable, scratch folders, and stand-ins for faulty engines.
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { execa, execaSync } from 'execa';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.cjs');
export const example = (name) => join(ROOT, 'examples', `${name}.psoa`);
export const read = (...path) => readFileSync(join(...path), 'utf8');

// Downloads must go to the tests' own servers, whatever proxy the user has.
for (const name of Object.keys(process.env))
  if (/^(?:https?|all|no)_proxy$/i.test(name)) delete process.env[name];

const scratch = mkdtempSync(join(tmpdir(), 'psoa2tptp-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files, given by their relative paths. */
export function folder(files = {}) {
  const path = mkdtempSync(join(scratch, 'f'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** Runs psoa2tptp. It resolves whatever the exit status is. */
export function cli(args, { executable = CLI, ...options } = {}) {
  const stdin = 'input' in options ? {} : { stdin: 'ignore' };
  return execa(process.execPath, [executable, ...args], {
    reject: false,
    timeout: 120_000,
    ...stdin,
    ...options,
  });
}

/** The environment of a machine with no prover and no swipl. */
export function bareMachine() {
  const empty = folder();
  return {
    PATH: empty,
    XDG_DATA_HOME: empty,
    PSOA2TPTP_E: '',
    PSOA2TPTP_VAMPIRE: '',
    PSOA2TPTP_CVC5: '',
    PSOA2TPTP_SWIPL: '',
  };
}

/** A shell script to run in place of an engine. `$0.pid` is free for it to write. */
export function standIn(script, name = 'engine') {
  const path = join(folder({ [name]: `#!/bin/sh\n${script}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

/** A PATH on which `psoa2tptp` is the built executable. */
export const pathWithCommand = () =>
  dirname(standIn(`exec '${process.execPath}' '${CLI}' "$@"`, 'psoa2tptp')) + delimiter + process.env.PATH;

/** The code blocks of a page of the manual. */
export const blocks = (page, language) =>
  [...read(ROOT, page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  );

export async function withEnvironment(variables, action) {
  const before = Object.keys(variables).map((name) => [name, process.env[name]]);
  Object.assign(process.env, variables);
  try {
    return await action();
  } finally {
    for (const [name, value] of before)
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
  }
}

export async function until(what, holds) {
  for (let tries = 0; tries < 1200; tries++) {
    if (await holds()) return;
    await sleep(50);
  }
  throw new Error(`waited in vain for ${what}`);
}

/** The process id that a stand-in wrote, once it has. */
export async function pidOf(path) {
  await until('the engine to start', () => existsSync(`${path}.pid`) && read(`${path}.pid`).endsWith('\n'));
  return read(`${path}.pid`).trim();
}

/** A zombie is dead, though a container may have no one to reap it. */
export const isRunning = (pid) =>
  /^\s*[^Z\s]/.test(execaSync('ps', ['-o', 'stat=', '-p', pid], { reject: false }).stdout);

/** Calls `action` with the address of a server on loopback. */
export async function withServer(handler, action) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    return await action(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
