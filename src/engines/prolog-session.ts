// A running Prolog that serves one query after another: a native `swipl`, or `swipl-wasm` in a worker thread.
import { Worker } from 'node:worker_threads';
import { packageFile, packagePath } from '../load/package-files.js';
import { LIMITS } from '../syntax/limits.js';
import { startProcess, type Channel } from './process.js';
import type { Exit } from './supervision.js';

const source = (name: string): string => packageFile(`provers/prolog/${name}.pl`);

/** What every translated program needs. */
export function prologRuntime(): string {
  const limits = `psoa_limit(integer, ${LIMITS.numberDigits}).\npsoa_limit(string, ${LIMITS.stringLength}).\n`;
  return [source('control'), source('builtins'), limits].join('\n');
}

const server = (): string => [source('driver'), source('bottom-up'), prologRuntime()].join('\n');

function startEmbedded(onOutput: (chunk: string) => void): Channel {
  const worker = new Worker(packagePath('dist/prolog-worker.js'), { workerData: server(), execArgv: [] });
  let description = 'the embedded Prolog stopped';
  worker.on('message', onOutput).on('error', (error: Error) => (description = String(error.message)));
  return {
    exited: new Promise<Exit>((resolve) => worker.on('exit', (code) => resolve({ code, description }))),
    kill: () => void worker.terminate(),
    send: (text, last) => {
      worker.postMessage(text);
      if (last) worker.postMessage(null);
    },
    hold: (held) => (held ? worker.ref() : worker.unref()),
  };
}

function startNative(path: string, onOutput: (chunk: string) => void): Channel {
  const goal = "prompt(_, ''), load_files(program, [stream(user_input)]), psoa_serve(user_input)";
  // The locale decides what the case of a letter is.
  const env = { LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' };
  const args = ['-q', '-f', 'none', '--no-packs', '--no-tty', '-g', goal, '-t', 'halt'];
  const channel = startProcess(path, args, env, onOutput);
  channel.send(`${server()}\nend_of_file.\n`, false);
  return channel;
}

export class Session {
  readonly channel: Channel;
  /** Whose facts it holds. */
  owner: object | undefined;
  /** The groups of those facts that it was given, with their predicates. */
  readonly loaded = new Map<object, string>();
  queries = 0;
  onOutput: (chunk: string) => void = () => undefined;

  /** Without a `path` it is the embedded Prolog. */
  constructor(readonly path: string | undefined) {
    const onOutput = (chunk: string): void => this.onOutput(chunk);
    this.channel = path === undefined ? startEmbedded(onOutput) : startNative(path, onOutput);
  }
}
