// Runs jobs in processes of their own, a few at a time, and kills one that is stopped, with its engines.
import { fork } from 'node:child_process';
import pLimit from 'p-limit';
import { onExit } from 'signal-exit';
import { killGroup } from '../engines/process.js';
import { packagePath } from '../load/package-files.js';
import type { Kind, Message } from './protocol.js';
import type { Order, Report } from './worker.js';

const AT_ONCE = 2;
/** For loading and translating. An engine has the job's own limit, once for the answers and once for their reasons. */
const SPARE_SECONDS = 60;

/** Each lane has its own turns, so that a long query does not hold up the checks. */
const LANES: Record<Kind, 'engine' | 'text'> = {
  ask: 'engine',
  explain: 'engine',
  prove: 'engine',
  check: 'text',
  translate: 'text',
  draw: 'text',
  show: 'text',
};

export const isKind = (name: string): name is Kind => Object.hasOwn(LANES, name);

const failure = (message: string): string =>
  JSON.stringify({ errors: [{ severity: 'error', message }] } satisfies Message);

class Worker {
  private readonly child = fork(packagePath('dist/playground-worker.cjs'), {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  private readonly groups = new Set<number>();
  private readonly forget = onExit(() => this.kill());
  private onLine: (line: string, isLast: boolean) => void = () => undefined;
  isDead = false;

  constructor() {
    this.child.on('message', (report: Report) => {
      if ('line' in report) this.onLine(report.line, report.isLast);
      else if (!report.isRunning) this.groups.delete(report.group);
      // An engine may have started just before the kill.
      else if (this.isDead) killGroup(report.group);
      else this.groups.add(report.group);
    });
    for (const event of ['exit', 'error'])
      this.child.on(event, () => this.kill('the job ended abruptly, most likely for want of memory'));
  }

  kill(why = 'stopped'): void {
    if (this.isDead) return;
    this.isDead = true;
    this.forget();
    this.child.kill('SIGKILL');
    this.groups.forEach(killGroup);
    this.onLine(failure(why), true);
  }

  run(order: Order, onLine: (line: string) => void): Promise<void> {
    return new Promise((resolve) => {
      this.onLine = (line, isLast) => {
        onLine(line);
        if (!isLast) return;
        this.onLine = () => undefined;
        resolve();
      };
      this.child.send(order);
    });
  }
}

export class Workers {
  private idle: Worker[] = [];
  private readonly lanes = { engine: pLimit(AT_ONCE), text: pLimit(AT_ONCE) };

  private async runNow(order: Order, signal: AbortSignal, onLine: (line: string) => void): Promise<void> {
    if (signal.aborted) return;
    this.idle = this.idle.filter(({ isDead }) => !isDead);
    const worker = this.idle.pop() ?? new Worker();
    const seconds = SPARE_SECONDS + (LANES[order.kind] === 'engine' ? 2 * order.job.timeout : 0);
    const timer = setTimeout(
      () => worker.kill(`the job took longer than the limit of ${seconds} s`),
      seconds * 1000,
    );
    const stop = (): void => worker.kill();
    signal.addEventListener('abort', stop);
    await worker.run(order, onLine);
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
    this.idle.push(worker);
  }

  run(order: Order, signal: AbortSignal, onLine: (line: string) => void): Promise<void> {
    const lane = this.lanes[LANES[order.kind]];
    if (lane.activeCount >= AT_ONCE)
      onLine(JSON.stringify({ progress: 'waiting for other jobs' } satisfies Message));
    return new Promise((resolve, reject) => {
      // One that is stopped while it waits gives up its place at once.
      signal.addEventListener('abort', () => resolve());
      lane(() => this.runNow(order, signal, onLine)).then(resolve, reject);
    });
  }
}
