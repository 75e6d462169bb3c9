// The playground's server: the page and its jobs, on loopback.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { packageFile } from '../load/package-files.js';
import { Reader, causeOf } from '../load/read.js';
import { inputError } from '../syntax/diagnostics.js';
import { Refusal, admit, safeHeaders, secret } from './guard.js';
import type { Kind } from './protocol.js';
import { jobOf } from './requests.js';
import type { Site } from './samples.js';
import { setupOf } from './setup.js';
import { Workers, isKind } from './workers.js';

/** A browser keeps drafts by port, so the same one is tried first. */
const USUAL_PORT = 7762;
/** Jobs that run, wait or are being sent. */
const MOST_JOBS = 12;
const UPLOAD_SECONDS = 30;

const FILES = new Map([
  ['page.js', 'text/javascript'],
  ['page.css', 'text/css'],
  ['icon.svg', 'image/svg+xml'],
]);

function begin(response: ServerResponse, status: number, type: string, nonce?: string): ServerResponse {
  return response.writeHead(status, { ...safeHeaders(nonce), 'content-type': `${type}; charset=utf-8` });
}

class Playground {
  readonly token = secret();
  private readonly workers = new Workers();
  private jobs = 0;

  constructor(private readonly site: Site) {}

  private async get(path: string, response: ServerResponse): Promise<void> {
    const [type, nonce] = [FILES.get(path), secret()];
    if (!type && path && path !== 'setup') throw new Refusal(404, 'there is no such page');
    const body =
      path === 'setup'
        ? JSON.stringify(await setupOf(this.site))
        : packageFile(`dist/page/${path || 'index.html'}`);
    if (path) begin(response, 200, type ?? 'application/json').end(body);
    else begin(response, 200, 'text/html', nonce).end(body.replace('{nonce}', nonce));
  }

  /** To close the connection is to stop the job. */
  private async post(kind: Kind, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.jobs >= MOST_JOBS) throw new Refusal(429, 'too many jobs are under way; stop one, or wait');
    this.jobs++;
    const gone = new AbortController();
    response.on('close', () => gone.abort());
    try {
      const job = await jobOf(request, this.site);
      begin(response, 200, 'application/x-ndjson');
      await this.workers.run({ kind, job, site: this.site }, gone.signal, (line) =>
        response.write(`${line}\n`),
      );
      response.end();
    } finally {
      this.jobs--;
    }
  }

  async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.on('error', () => undefined);
    try {
      const path = admit(request, this.token);
      const method = isKind(path) ? 'POST' : 'GET';
      if (request.method?.replace('HEAD', 'GET') !== method) throw new Refusal(405, `use ${method} here`);
      await (isKind(path) ? this.post(path, request, response) : this.get(path, response));
    } catch (error) {
      if (response.headersSent) return void response.destroy();

      // A client reads the refusal only once it has sent all.
      request.resume();
      begin(response, error instanceof Refusal ? error.status : 500, 'text/plain').end(`${causeOf(error)}\n`);
    }
  }
}

/** Resolves to the page's URL. Without a port, it takes the usual one, or else a free one. */
export async function servePlayground(site: Site, port?: number): Promise<string> {
  if (site.file !== undefined) await new Reader().file(site.file, site.file);
  const playground = new Playground(site);
  const limits = {
    requestTimeout: UPLOAD_SECONDS * 1000,
    headersTimeout: UPLOAD_SECONDS * 1000,
    connectionsCheckingInterval: 5000,
  };
  const server = createServer(limits, (request, response) => void playground.respond(request, response));
  const listen = (wanted: number): Promise<unknown> => once(server.listen(wanted, '127.0.0.1'), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw inputError(
      `cannot listen on port ${port}: ${error.code === 'EADDRINUSE' ? 'it is in use' : causeOf(error)}; --port 0 takes a free one`,
    );
  });
  server.on('error', () => undefined);
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/${playground.token}/`;
}
