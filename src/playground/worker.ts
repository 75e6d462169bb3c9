// The process in which jobs run, one at a time. So a job that hangs or runs out of memory takes only itself down.
import { EngineError } from '../engines/engine.js';
import { watchGroups } from '../engines/process.js';
import { InputError, diagnostic, type Diagnostic } from '../syntax/diagnostics.js';
import { LimitReached } from '../syntax/limits.js';
import { JOBS } from './jobs.js';
import { loadingOf } from './loading.js';
import type { Job, Kind, Message } from './protocol.js';
import type { Site } from './samples.js';

export interface Order {
  readonly kind: Kind;
  readonly job: Job;
  readonly site: Site;
}

/** A message comes as its line of JSON, which the server passes on unread. */
export type Report = { line: string; isLast: boolean } | { group: number; isRunning: boolean };

const PROGRESS_MS = 250;

const report = (one: Report): void => void process.send!(one, undefined, undefined, () => undefined);
const send = (message: Message): void =>
  report({ line: JSON.stringify(message), isLast: !('progress' in message) });

function errorsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof InputError) return error.diagnostics;
  const isForeseen = error instanceof EngineError || error instanceof LimitReached;
  return [diagnostic('error', isForeseen ? error.message : `internal error: ${String(error)}`)];
}

async function work({ kind, job, site }: Order): Promise<void> {
  let tell = (): string => 'reading the KB';
  send({ progress: tell() });
  const timer = setInterval(() => send({ progress: tell() }), PROGRESS_MS);
  try {
    send({ reply: await JOBS[kind](job, await loadingOf(job, site), (next) => (tell = next)) });
  } catch (error) {
    send({ errors: errorsOf(error) });
  } finally {
    clearInterval(timer);
  }
}

watchGroups((group, isRunning) => report({ group, isRunning }));
process.on('message', (order: Order) => void work(order));
process.on('disconnect', () => process.kill(process.pid));
