// Who may speak to the server. Any page in the browser can send requests to loopback, and so can any user of the machine.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';

/** A request that is turned away. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const secret = (): string => randomBytes(16).toString('hex');

/** The path after the token. */
export function admit(
  { headers: { host = '', origin }, url = '', socket }: IncomingMessage,
  token: string,
): string {
  // A foreign name that resolves to loopback would make its page's requests same-origin.
  const [, port = '80'] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(host) ?? ['', ''];
  if (Number(port) !== socket.localPort)
    throw new Refusal(403, 'this server answers only under its own address');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'this server answers only its own page');
  const [given, expected] = [url.slice(0, token.length + 2), `/${token}/`].map((text) => Buffer.from(text));
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    throw new Refusal(
      403,
      'open the address that "psoa2tptp serve" printed, whole; it changes at each start',
    );
  return url.slice(token.length + 2).replace(/\?.*/s, '');
}

/** `nonce` lets CodeMirror add its style sheet. The picture is an image from a blob, in which no script runs. */
export function safeHeaders(nonce?: string): OutgoingHttpHeaders {
  const page = `script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self' blob: data:; connect-src 'self'; `;
  return {
    'content-security-policy': `default-src 'none'; ${nonce ? page : ''}base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cross-origin-resource-policy': 'same-origin',
    'cross-origin-opener-policy': 'same-origin',
    'cache-control': 'no-store',
  };
}
