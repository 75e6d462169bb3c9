// Runs an executable on a problem given on standard input, so there is never a temporary file.
import type { Socket } from 'node:net';
import { constants, setPriority } from 'node:os';
import { execa } from 'execa';
import { onExit } from 'signal-exit';
import type { Budget, Listener } from './engine.js';
import { supervise, type Ending, type Running } from './supervision.js';

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has already exited.
  }
}

/** An engine has a process group of its own, so that one kill also ends whatever a wrapper script started. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has already exited.
  }
}

let onGroup: ((pid: number, isRunning: boolean) => void) | undefined;

/** For a process that may itself be killed: its parent must then know which engines to end. */
export function watchGroups(listener: typeof onGroup): void {
  onGroup = listener;
}

/** A running engine that can be given more input. */
export interface Channel extends Running {
  send(text: string, last: boolean): void;
  /** Whether it keeps our own process from ending. */
  hold(held: boolean): void;
}

export function startProcess(
  path: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  onOutput: (chunk: string) => void,
  yieldOn?: AbortSignal,
): Channel {
  const child = execa(path, args, {
    detached: process.platform !== 'win32',
    buffer: false,
    reject: false,
    env,
  });
  let errors = '';
  let over = false;
  const kill = (): void => {
    if (!over && child.pid !== undefined) killGroup(child.pid);
  };
  const giveWay = (): void => {
    if (!over && child.pid !== undefined) lowerPriority(child.pid);
  };
  if (yieldOn?.aborted) giveWay();
  yieldOn?.addEventListener('abort', giveWay);
  const forget = onExit(kill);
  if (child.pid !== undefined) onGroup?.(child.pid, true);
  child.once('exit', () => {
    kill();
    over = true;
    onGroup?.(child.pid!, false);
  });
  child.stdout.setEncoding('latin1').on('data', onOutput);
  child.stderr.setEncoding('utf8').on('data', (chunk: string) => (errors = (errors + chunk).slice(-300)));
  // An engine may exit before it has read the whole problem; its status tells the rest.
  child.stdin.on('error', () => undefined);
  const exited = child.then(({ exitCode, signal, code }) => {
    forget();
    yieldOn?.removeEventListener('abort', giveWay);
    const how =
      exitCode !== undefined ? `exit status ${exitCode}` : (signal ?? `it could not be started: ${code}`);
    return {
      code: exitCode,
      description: errors.trim() ? `${how}: ${errors.trim().replace(/\s+/g, ' ')}` : how,
    };
  });
  return {
    exited,
    kill,
    send: (text, last) => void (last ? child.stdin.end(text) : child.stdin.write(text)),
    hold: (held) => {
      for (const handle of [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])])
        handle[held ? 'ref' : 'unref']();
    },
  };
}

export function runProcess(
  path: string,
  args: readonly string[],
  input: string,
  budget: Budget,
  onLine: Listener,
  env: NodeJS.ProcessEnv = {},
): Promise<Ending> {
  const start = (onOutput: (chunk: string) => void): Running => {
    const channel = startProcess(path, args, env, onOutput, budget.yieldOn);
    channel.send(input, true);
    return channel;
  };
  return supervise(start, budget, onLine);
}
