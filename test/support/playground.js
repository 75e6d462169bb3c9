// A running playground, its jobs as the page sends them, and a browser.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { cli } from './cli.js';

export const CHROMIUM = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find(existsSync);

export async function startPlayground(args = [], options = {}) {
  const server = cli(['serve', ...args, '--port', '0'], { timeout: 600_000, ...options });
  const ended = server.then(({ stderr }) => Promise.reject(new Error(`the server ended: ${stderr}`)));
  ended.catch(() => undefined);
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
  const post = (kind, job, init) =>
    fetch(url + kind, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(job),
      ...init,
    });
  return {
    url,
    post,
    pid: server.pid,
    /** The last line: `{ reply }` or `{ errors }`. */
    job: async (...given) => JSON.parse((await (await post(...given)).text()).trim().split('\n').at(-1)),
    stop: (signal) => (server.kill(signal), server),
  };
}

export async function withPlayground(args, options, action) {
  const playground = await startPlayground(args, options);
  try {
    return await action(playground);
  } finally {
    await playground.stop();
  }
}

/** It can reach nothing but loopback. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath: CHROMIUM, args });
}
