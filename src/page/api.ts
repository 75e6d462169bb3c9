// Sends a job to the server, and reads its lines.
import {
  REQUEST_BYTES,
  type Job,
  type Kind,
  type Message,
  type Replies,
  type Setup,
} from '../playground/protocol.js';
import { InputError, inputError, type Diagnostic } from '../syntax/diagnostics.js';

const GONE = 'the server does not answer; start "psoa2tptp serve" again, and open the address that it prints';

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init);
  if (!response.ok) throw inputError((await response.text()).trim());
  return response;
}

export async function fetchSetup(): Promise<Setup> {
  return (await request('setup')).json() as Promise<Setup>;
}

/** Why a request failed. */
export function errorsOf(error: unknown): readonly Diagnostic[] {
  return (error instanceof InputError ? error : inputError(error instanceof TypeError ? GONE : String(error)))
    .diagnostics;
}

/** To abort is to stop the job and its engine. */
export async function run<K extends Kind>(
  kind: K,
  job: Job,
  signal?: AbortSignal,
  onProgress?: (text: string) => void,
): Promise<Replies[K]> {
  const body = new Blob([JSON.stringify(job)], { type: 'application/json' });
  if (body.size > REQUEST_BYTES)
    throw inputError(
      `the KB and its tables are past the playground's limit of ${REQUEST_BYTES / 2 ** 20} MB; name large tables with --data`,
    );
  const reader = (await request(kind, { method: 'POST', body, signal }))
    .body!.pipeThrough(new TextDecoderStream())
    .getReader();
  let [partial, last] = ['', undefined as Message<K> | undefined];
  // To its end, since a connection that closes early stops the job's process.
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop()!;
    for (const line of lines)
      if ('progress' in (last = JSON.parse(line) as Message<K>)) onProgress?.(last.progress);
  }
  signal?.throwIfAborted();
  if (last && 'reply' in last) return last.reply;
  throw last && 'errors' in last ? new InputError(last.errors) : inputError(GONE);
}

/** For a view that shows only its last request. */
export class Latest {
  private running: AbortController | undefined;

  start(): AbortSignal {
    this.running?.abort();
    return (this.running = new AbortController()).signal;
  }
}
