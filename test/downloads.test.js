// Redirects, media types and proxies, with servers on loopback.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { bareMachine, cli, folder, withEnvironment, withServer } from './support/cli.js';
import { brief, rejects } from './support/engines.js';

const TURTLE = '<http://e/a> a <http://e/C> .';
const N3 = '<http://e/C> is <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> of <http://e/a> .';
const PSOA = '<http://e/a>#<http://e/C>';
const FOUND = '?x=<http://e/a>';

const importing = (...iris) =>
  load({ text: iris.map((iri) => `Import(<${iri}>)`).join(' ') }, { allowRemote: true });
const members = async (kb) => brief(await (await kb).ask('?x#<http://e/C>'));

/** A page is its text, `{ text, type }`, or `{ to }` for a redirect. */
const site =
  (pages) =>
  ({ url }, response) => {
    const page = pages[url];
    if (!page) response.writeHead(404).end();
    else if (page.to) response.writeHead(302, { location: page.to }).end();
    else response.writeHead(200, { 'content-type': page.type ?? 'text/plain' }).end(page.text ?? page);
  };

test('relative imports resolve against the address after the redirects', () =>
  withServer(
    site({
      '/old/a': { to: '/next' },
      '/next': { to: '/new/a#top' },
      '/new/a': 'Import(<b>)',
      '/new/b': PSOA,
    }),
    async (url) => assert.is(await members(importing(`${url}old/a`)), FOUND),
  ));

test('a document under several addresses is read once, also in a cycle', () =>
  withServer(
    site({
      '/one': { to: '/a' },
      '/two': { to: '/a#top' },
      '/a': 'Import(<two>) Import(<a>) x#<http://e/C>',
    }),
    async (url) => {
      assert.is(await members(importing(`${url}one`)), '?x=_x__1');
      assert.is(await members(importing(`${url}a`, `${url}one`)), '?x=_x__1');
    },
  ));

test('a redirect that loops, or leads to a file, is an error', () =>
  withServer(site({ '/loop': { to: '/loop' }, '/file': { to: 'file:///kb.psoa' } }), async (url) => {
    await rejects(() => importing(`${url}loop`), /cannot read .*loop: redirect count/);
    await rejects(() => importing(`${url}file`), /cannot read .*file: .*scheme/);
  }));

const PAGES = {
  '/data.ttl?v=1': TURTLE,
  '/data.n3?v=1': N3,
  '/latest': { to: '/data.ttl?v=1' },
  '/stored.ttl': { to: '/blob' },
  '/blob': TURTLE,
  '/typed': { text: TURTLE, type: 'Text/Turtle; charset=utf-8' },
  '/typed-n3': { text: N3, type: 'text/n3' },
  '/get?file=data.ttl': TURTLE,
  '/moved.ttl': { to: '/kb.psoa?from=data.ttl' },
  '/kb.psoa?from=data.ttl': { text: PSOA, type: 'text/turtle' },
};

test('the syntax is told by the path, at either end of a redirect, or else by the media type', () =>
  withServer(site(PAGES), async (url) => {
    for (const page of Object.keys(PAGES).filter((path) => path !== '/blob'))
      assert.is(await members(importing(`${url}${page.slice(1)}#part`)), FOUND, page);
  }));

test('a local import may have a query and a fragment too', async () => {
  const root = folder({ 'kb.psoa': 'Import(<data.ttl?v=1#part>)', 'data.ttl': TURTLE });
  assert.is(await members(load(join(root, 'kb.psoa'))), FOUND);
});

/** A proxy that connects to nothing: it answers plain requests itself, and refuses tunnels. */
async function withProxy(action) {
  const requests = [];
  const log = ({ method, url, headers }) => {
    const login = headers['proxy-authorization']?.replace('Basic ', '');
    requests.push(`${method} ${url}${login ? ` as ${atob(login)}` : ''}`);
  };
  const proxy = createServer((request, response) => {
    log(request);
    if (request.url.endsWith('/old')) response.writeHead(302, { location: '/a' }).end();
    else if (request.url.endsWith('/private')) response.writeHead(407).end('who are you?');
    else response.end('proxied#<http://e/C>');
  }).on('connect', (request, socket) => {
    log(request);
    socket.on('error', () => undefined).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
  try {
    await withServer(site({ '/a': PSOA }), (url) =>
      action(url, `127.0.0.1:${proxy.address().port}`, requests),
    );
  } finally {
    proxy.closeAllConnections();
    proxy.close();
  }
}

test('imports go through the proxy, but for the hosts of NO_PROXY', () =>
  withProxy(async (url, proxy, requests) => {
    const through = (env, page = 'a') => withEnvironment(env, () => members(importing(url + page)));
    for (const env of [
      { HTTP_PROXY: `http://${proxy}`, http_proxy: '' },
      { http_proxy: proxy, no_proxy: 'localhost' },
    ])
      assert.is(await through(env), '?x=_proxied__1');
    requests.length = 0;
    await through({ HTTP_PROXY: `http://me:p%40ss@${proxy}` }, 'old');
    assert.equal(requests.splice(0), [`GET ${url}old as me:p@ss`, `GET ${url}a as me:p@ss`]);
    for (const env of [
      { HTTPS_PROXY: proxy },
      { HTTP_PROXY: proxy, NO_PROXY: 'localhost, 127.0.0.1' },
      { HTTP_PROXY: proxy, no_proxy: 'localhost,*' },
    ])
      assert.is(await through(env), FOUND);
    assert.equal(requests, []);
  }));

test('a proxy that refuses, or is no proxy, is named without its password', () =>
  withProxy(async (url, proxy) => {
    for (const [env, iri, message] of [
      [{ https_proxy: `me:secret@${proxy}` }, url.replace('http', 'https'), /403.*a proxy is set/],
      [{ HTTP_PROXY: `me:secret@${proxy}` }, `${url}private`, /407.*a proxy is set/],
      [{ HTTP_PROXY: `ftp://me:secret@${proxy}` }, `${url}a`, /HTTP_PROXY is not the http\(s\) address/],
    ])
      assert.not.match(
        (await rejects(() => withEnvironment(env, () => importing(iri)), message)).message,
        'secret',
      );
  }));

test('Vampire is fetched through the proxy', () =>
  withProxy(async (url, proxy, requests) => {
    const env = { ...bareMachine(), HTTPS_PROXY: proxy, PSOA2TPTP_VAMPIRE_URL: url.replace('http', 'https') };
    const { exitCode } = await cli(['provers', 'install', 'vampire'], { env });
    assert.equal([exitCode, requests], [4, [`CONNECT ${new URL(url).host}`]]);
  }));

test.run();
