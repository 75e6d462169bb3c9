// Fetches over HTTP, through the proxy that the environment names.
import type { Dispatcher } from 'undici';

export interface Download {
  /** Where the redirects ended. */
  readonly address: string;
  /** The Content-Type, in lower case and without its parameters. */
  readonly mediaType: string;
  readonly body: AsyncIterable<Uint8Array>;
}

/** The lower-case name comes first, as in curl. An empty variable is an unset one. */
function setting(name: string): string {
  return process.env[name.toLowerCase()]?.trim() || process.env[name]?.trim() || '';
}

function proxyIn(name: string): string {
  const value = setting(name);
  const url = !value || value.includes('://') ? value : `http://${value}`;
  // The message leaves the value out, since it may hold a password.
  if (url && !(/^https?:/i.test(url) && URL.canParse(url)))
    throw new Error(`${name} is not the http(s) address of a proxy`);
  return url;
}

/** `fetch` wraps the error that says what happened. */
function innermost(error: Error): string {
  if (error instanceof AggregateError) return innermost(error.errors[0] as Error);
  return error.cause instanceof Error ? innermost(error.cause) : error.message;
}

/** Hands the answer to `use`, and then closes the connection, whether or not the body was read. */
export async function download<T>(
  url: string,
  signal: AbortSignal,
  use: (download: Download) => Promise<T>,
): Promise<T> {
  const noProxy = setting('NO_PROXY');
  const direct = noProxy.split(/[,\s]/).includes('*');
  const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map((name) => (direct ? '' : proxyIn(name)));
  const undici = httpProxy || httpsProxy ? await import('undici') : undefined;
  // Many proxies tunnel only to port 443, so a plain request is sent as it is.
  const dispatcher: Dispatcher | undefined =
    undici && new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, noProxy, proxyTunnel: false });
  const hint = undici ? ' (a proxy is set; see HTTPS_PROXY, HTTP_PROXY and NO_PROXY)' : '';
  try {
    const response = await (
      undici ? undici.fetch(url, { signal, dispatcher }) : fetch(url, { signal })
    ).catch((error: Error) => {
      throw new Error(innermost(error) + hint);
    });
    try {
      if (!response.ok) throw new Error(`the server answered ${response.status}${hint}`);
      return await use({
        address: response.url || url,
        mediaType: (response.headers.get('content-type') ?? '').split(';')[0].trim().toLowerCase(),
        body: (response.body ?? []) as AsyncIterable<Uint8Array>,
      });
    } finally {
      await response.body?.cancel().catch(() => undefined);
    }
  } finally {
    await dispatcher?.destroy();
  }
}
