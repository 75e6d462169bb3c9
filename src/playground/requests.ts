// A request's body as a job. Only the fields that are checked here go on.
import type { IncomingMessage } from 'node:http';
import { DEFAULTS } from '../library/options.js';
import { Refusal } from './guard.js';
import { MOST_SECONDS, OWN, REQUEST_BYTES, type Job } from './protocol.js';
import { nameOf, type Site } from './samples.js';

const MOST_TABLES = 100;

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'a job must be application/json');
  const tooLarge = new Refusal(413, `the request is larger than the limit of ${REQUEST_BYTES / 2 ** 20} MB`);
  if (Number(request.headers['content-length']) > REQUEST_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  // The stream stays open, so that the refusal can be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > REQUEST_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'the request is not JSON');
  }
}

function fieldsOf(value: unknown, what: string): Record<string, unknown> {
  if (typeof value !== 'object' || !value || Array.isArray(value))
    throw new Refusal(400, `${what} must be an object`);
  return value as Record<string, unknown>;
}

/** Through UTF-8, which has no lone surrogate, as any file's text is. */
function text(value: unknown, what: string, otherwise?: string): string {
  if (value === undefined && otherwise !== undefined) return otherwise;
  if (typeof value !== 'string') throw new Refusal(400, `${what} must be a string`);
  return Buffer.from(value).toString();
}

export async function jobOf(request: IncomingMessage, site: Site): Promise<Job> {
  const fields = fieldsOf(await bodyOf(request), 'a job');
  const { tables = [], timeout = DEFAULTS.timeout, answer = {} } = fields;
  const sample = text(fields.sample, 'sample', OWN);
  if (!nameOf(sample, site)) throw new Refusal(400, 'there is no such sample');
  if (!Array.isArray(tables) || tables.length > MOST_TABLES)
    throw new Refusal(400, `tables must be an array of at most ${MOST_TABLES}`);
  if (typeof timeout !== 'number' || !(timeout > 0 && timeout <= MOST_SECONDS))
    throw new Refusal(400, `the time limit must be a number of seconds, up to ${MOST_SECONDS}`);
  return {
    sample,
    text: text(fields.text, 'text'),
    query: text(fields.query, 'query', ''),
    engine: text(fields.engine, 'engine', 'auto'),
    subject: text(fields.subject, 'subject', ''),
    timeout,
    answer: Object.fromEntries(
      Object.entries(fieldsOf(answer, 'answer')).map(([name, value]) => [name, text(value, 'a value')]),
    ),
    tables: tables.map((given) => {
      const table = fieldsOf(given, 'a table');
      return {
        name: text(table.name, 'name'),
        class: text(table.class, 'class', ''),
        flags: text(table.flags, 'flags', ''),
        base64: text(table.base64, 'base64'),
      };
    }),
  };
}
