// The playground's server: whom it serves, what a text may read, and that nothing ends it.
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execaSync } from 'execa';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findCommand } from '../src/engines/locate.ts';
import {
  bareMachine,
  cli,
  folder,
  isRunning,
  pidOf,
  read,
  standIn,
  until,
  withServer,
} from './support/cli.js';
import { needing, withE } from './support/engines.js';
import { startPlayground, withPlayground } from './support/playground.js';

const root = folder({
  'site/kb.psoa': 'Import(<sub/in.psoa>)\np(a)\n',
  'site/sub/in.psoa': 'Import(<../kb.psoa>) <http://e/q>(in)',
  'site/onward.psoa': 'Import(<../secret.psoa>)',
  'site/rows.csv': 'id,n\nr1,1\n',
  'secret.psoa': 'hidden,',
  'site2/secret.psoa': 'hidden,',
});
symlinkSync('../secret.psoa', join(root, 'site/link.psoa'));
symlinkSync('..', join(root, 'site/up'));
let shared;
test.before(
  async () => (shared = await startPlayground(['site/kb.psoa', '--data', 'site/rows.csv'], { cwd: root })),
);
test.after(() => shared.stop());

const JSON_TYPE = { 'content-type': 'application/json' };
const table = (name, bytes, more) => ({ name, base64: Buffer.from(bytes).toString('base64'), ...more });
const rowsOf = async (playground, job) => {
  const { reply, errors } = await playground.job('ask', { engine: 'prolog', ...job });
  return reply?.answers.map((answer) => Object.values(answer).join(' ')).join(' | ') ?? errors[0].message;
};

/** `fetch` would not send these headers. */
async function statusOf(url, options, body) {
  const [response] = await once(request(url, options).end(body), 'response');
  response.resume();
  return response.statusCode;
}

test('it serves only its own address, its own page, and those with the token', async () => {
  const { origin, port, pathname } = new URL(shared.url);
  assert.match(shared.url, /^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  for (const headers of [{}, { host: `localhost:${port}` }, { origin }])
    assert.is(await statusOf(shared.url, { headers }), 200);
  const hosts = [`example.test:${port}`, `127.0.0.1.example.test:${port}`, '127.0.0.1:1', '127.0.0.1'].map(
    (host) => ({ host }),
  );
  for (const headers of [
    ...hosts,
    ...['null', 'http://example.test', 'http://127.0.0.1:1'].map((one) => ({ origin: one })),
  ]) {
    assert.is(await statusOf(shared.url, { headers }), 403, JSON.stringify(headers));
    assert.is(
      await statusOf(
        `${shared.url}check`,
        { method: 'POST', headers: { ...JSON_TYPE, ...headers } },
        '{"text":""}',
      ),
      403,
    );
  }
  for (const path of [
    '/',
    '/page.js',
    '/setup',
    `/${'0'.repeat(32)}/`,
    pathname.slice(0, -2),
    `/${'%C3%A9'.repeat(9)}`,
  ])
    assert.is(await statusOf(origin, { path }), 403, path);
  for (const path of ['../../package.json', '../main.cjs', 'constructor'])
    assert.is(await statusOf(origin, { path: pathname + path }), 404);
});

needing('Linux', process.platform === 'linux')('it listens on loopback only', () => {
  const port = Number(new URL(shared.url).port).toString(16).toUpperCase().padStart(4, '0');
  const sockets = readdirSync('/proc/net')
    .filter((name) => /^tcp6?$/.test(name))
    .map((name) => read('/proc/net', name))
    .join('');
  assert.equal(sockets.match(new RegExp(`\\w+:${port}(?= \\w+:0000 0A)`, 'g')), [`0100007F:${port}`]);
});

test('the page has a policy that allows no other host, and no inline script', async () => {
  const policy = (await fetch(shared.url)).headers.get('content-security-policy');
  assert.match(policy, /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  assert.not.match(policy, /unsafe|\*|http/);
});

test("the page's text stands in for the file, with its imports and data, and no file is written", async () => {
  const text = 'Import(<sub/in.psoa>) p(b)';
  assert.is(await rowsOf(shared, { text, query: 'And(p(?x) <http://e/q>(?y) ?r#rows)' }), '_b _in__1 "r1"');
  assert.equal(
    [readdirSync(join(root, 'site')).length, read(root, 'site/kb.psoa')],
    [6, 'Import(<sub/in.psoa>)\np(a)\n'],
  );
});

test("no text imports a file outside the KB's folder, nor anything remote", async () => {
  let requests = 0;
  await withServer(
    (_, response) => (requests++, response.end('p(a)')),
    async (address) => {
      const outside = [
        '../secret.psoa',
        '../absent.psoa',
        '../site2/secret.psoa',
        'link.psoa',
        'up/secret.psoa',
        'onward.psoa',
        '%2e%2e/secret.psoa',
        pathToFileURL(join(root, 'secret.psoa')).href,
        address,
      ];
      const jobs = [
        ...outside.map((iri) => ({ text: `Import(<${iri}>)`, allowRemote: true, folders: [root] })),
        { text: `Base(<${pathToFileURL(root).href}/>) Import(<secret.psoa>)` },
        { text: 'Import(<../secret.psoa>)', sample: 'family.psoa' },
        { text: '', tables: [table('../more.psoa', 'Import(<secret.psoa>)')] },
        { text: '', tables: [table('more.psoa', `Import(<${address}>)`)] },
      ];
      for (const job of jobs)
        for (const kind of ['check', 'ask', 'prove', 'translate', 'draw']) {
          const said = JSON.stringify(await shared.job(kind, { ...job, query: 'p(a)' }));
          assert.match(
            said,
            /cannot import <.*can be imported here/,
            `${kind} ${job.text}: ${said.slice(0, 200)}`,
          );
          assert.not.match(said, /hidden/);
        }
    },
  );
  assert.is(requests, 0);
  assert.match(
    (await shared.job('show', { text: '', subject: 'secret.psoa' })).errors[0].message,
    /does not read/,
  );
});

test('with no KB and no prover, Prolog answers, and only the bundled libraries can be imported', () =>
  withPlayground([], { cwd: join(root, 'site'), env: bareMachine() }, async (playground) => {
    assert.match(
      await rowsOf(playground, { text: 'Import(<sub/in.psoa>)', query: 'p(?x)' }),
      /since no KB was named/,
    );
    const { samples, engines } = await (await fetch(`${playground.url}setup`)).json();
    assert.equal(
      engines.filter(({ isInstalled }) => !isInstalled).map(({ name }) => name),
      ['vampire', 'e', 'cvc5'],
    );
    const job = {
      sample: samples[1].id,
      text: samples[1].text,
      query: 'dose(patient1 ?drug ?mg)',
      engine: 'auto',
    };
    assert.is(await rowsOf(playground, job), '_betacillin 650');
    assert.match((await playground.job('explain', job)).errors[0].message, /needs a prover/);
  }));

test('every example is clean, and its queries are decided', async () => {
  const { samples } = await (await fetch(`${shared.url}setup`)).json();
  const files = readdirSync(new URL('../examples', import.meta.url), { recursive: true }).filter((name) =>
    /(?<!-query)\.psoa$/.test(name),
  );
  assert.equal(
    samples
      .slice(1)
      .map(({ id }) => id)
      .sort(),
    files.sort(),
  );
  for (const { id, text, tables, queries, conjectures } of samples.slice(1))
    for (const query of [...queries, ...conjectures]) {
      const job = { sample: id, text, tables, query, engine: 'prolog' };
      const { reply } = await shared.job('check', job);
      assert.equal([reply.kb, reply.query], [[], []], id);
      if (queries.includes(query)) assert.is((await shared.job('ask', job)).reply.shortfall, undefined);
    }
});

test('a table is decoded as a file is, and takes its options', async () => {
  const csv = 'id;born\nZoë;03/04/2020\n';
  const query = '?p#Person(born->?day)';
  for (const bytes of [Buffer.from(`\ufeff${csv}`, 'utf16le'), Buffer.from(csv, 'latin1')]) {
    const tables = [table('a.csv', bytes, { class: 'Person', flags: '--type born=date:DD/MM/YYYY' })];
    assert.match(await rowsOf(shared, { text: '', tables, query }), /^"Zoë" "2020-04-03"/);
  }
  assert.match(
    await rowsOf(shared, { text: '', tables: [table('a.xlsx', 'PK\x03\x04')], query }),
    /a spreadsheet/,
  );
  for (const flags of ['born=date', '--data ../secret.psoa'])
    assert.match(
      await rowsOf(shared, { text: '', tables: [table('a.csv', csv, { flags })], query }),
      /takes --type/,
    );
});

withE('each row gets its own explanation, whatever its values', async () => {
  const text = 'q(1 "_1") q(2.50 f(s->x)) q(Var0 _) Forall ?v (q(3 ?v)) Forall ?a ?b (R(of->?a) :- q(?a ?b))';
  for (const query of ['q(?a ?b)', '?o#R(of->?a)']) {
    const { answers } = (await shared.job('ask', { text, query })).reply;
    assert.is(answers.length, 4);
    for (const answer of answers) {
      const { reply, errors } = await shared.job('explain', { text, query, answer });
      assert.is(reply?.reasons.length, 1, JSON.stringify([answer, reply, errors]));
      const bare = (value) => value.replace(/(?<!")_|\?/g, '');
      for (const value of Object.values(answer))
        assert.ok(
          bare(reply.reasons[0].formula).includes(bare(value)),
          `${value} in ${reply.reasons[0].formula}`,
        );
    }
  }
});

withE('a row is explained alone, though the answers are endless and it has a generated OID', async () => {
  const job = {
    text: '#c(k->1) n(z) Forall ?x (n(s(?x)) :- n(?x))',
    query: 'And(?o#c n(?x))',
    answer: { o: '_1', x: '_s(_z)' },
  };
  assert.equal(
    (await shared.job('explain', job)).reply.reasons.map(({ formula }) => formula),
    ['_1#c', 'n(s(z))'],
  );
});

test('what is doubtful in a table comes with the answers, under a name that no other file has', async () => {
  const job = {
    text: '',
    tables: [table('secret.psoa', 'p(a)'), table('t.csv', 'id,n\na,1\nb,2\nTotal,3\n')],
    query: '?r#t',
    engine: 'prolog',
  };
  assert.equal(
    (await shared.job('ask', job)).reply.warnings.map(({ file, line }) => `${file}:${line}`),
    ['t.csv:4'],
  );
  assert.is((await shared.job('show', { ...job, subject: 'added/secret.psoa' })).reply.text, 'p(a)');
  assert.ok((await shared.job('show', { ...job, subject: 'secret.psoa' })).errors);
});

test('a bad request is refused, and the server goes on', async () => {
  const post = (body, headers = JSON_TYPE) => statusOf(`${shared.url}ask`, { method: 'POST', headers }, body);
  const fields = [
    { text: 1 },
    { tables: {} },
    { tables: [null] },
    { timeout: 601 },
    { timeout: '1' },
    { sample: '../x' },
    { answer: { a: [] } },
  ];
  for (const body of [
    '',
    '{',
    'null',
    '[]',
    '['.repeat(1e6),
    ...fields.map((one) => JSON.stringify({ text: '', ...one })),
  ])
    assert.is(await post(body), 400, body.slice(0, 40));
  assert.is(await post('{}', { 'content-type': 'text/plain' }), 415);
  assert.is(await statusOf(`${shared.url}ask`), 405);
  const large = Buffer.alloc(16 * 2 ** 20 + 1, ' ');
  assert.equal(
    [await post(large), await post(large, { ...JSON_TYPE, 'transfer-encoding': 'chunked' })],
    [413, 413],
  );
  const { port, host, pathname } = new URL(shared.url);
  const cut = `POST ${pathname}ask HTTP/1.1\r\nHost: ${host}\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{`;
  for (const bytes of ['\0\xff\r\n\r\n', ...Array(20).fill(cut)])
    await once(connect(port, '127.0.0.1').end(bytes).resume(), 'close');
  assert.match(await rowsOf(shared, { text: 'p(a)', query: 'p(?x)', engine: 'z3' }), /no engine called z3/);
  assert.is(await rowsOf(shared, { text: 'p("\ud800")', query: 'p(?x)' }), '"\ufffd"');
});

const SLOW = { text: 'p(a)', query: 'p(?x)', engine: 'e' };
const hanging = () =>
  standIn('case "$1" in --version) echo "E 2.6"; exit;; esac\necho $$ >>"$0.pid"; exec sleep 100');

needing('ps', findCommand('ps'))(
  'a job ends with its prover when it is stopped, when it dies, and with the server',
  async () => {
    for (const end of ['stop', 'crash', 'SIGTERM', 'SIGKILL']) {
      const prover = hanging();
      await withPlayground([], { env: { PSOA2TPTP_E: prover } }, async (playground) => {
        const stop = new AbortController();
        const outcome = playground.job('ask', SLOW, { signal: stop.signal }).catch(() => undefined);
        const pid = await pidOf(prover);
        const worker = execaSync('ps', ['-o', 'ppid=', '-p', pid]).stdout.trim();
        if (end === 'stop') stop.abort();
        else if (end === 'crash') process.kill(worker, 'SIGKILL');
        else await playground.stop(end);
        await until(`the end, by ${end}`, () => !isRunning(pid) && !isRunning(worker));
        if (end === 'crash') assert.match((await outcome).errors[0].message, /ended abruptly/);
        if (!end.startsWith('SIG'))
          assert.is(await rowsOf(playground, { text: 'p(a)', query: 'p(?x)' }), '_a');
      });
    }
  },
);

test('two queries run at once, checks go on beside them, and too many jobs are refused', async () => {
  const prover = hanging();
  await withPlayground([], { env: { PSOA2TPTP_E: prover } }, async (playground) => {
    const stop = new AbortController();
    const start = () => playground.post('ask', SLOW, { signal: stop.signal });
    const held = [await start(), await start(), await start()];
    const started = () => read(`${prover}.pid`).trim().split('\n').length;
    await pidOf(prover);
    await until('two provers', () => started() === 2);
    assert.equal((await playground.job('check', { text: 'p(a)' })).reply.kb, []);
    while (held.length < 13) held.push(await start());
    assert.equal(
      [held.map(({ status }) => status).lastIndexOf(200), held[12].status, started()],
      [11, 429, 2],
    );
    stop.abort();
    await until('room', async () => (await playground.post('check', { text: '' })).ok);
  });
});

test('a missing KB and a bad or busy port end it with status 2', async () => {
  for (const [args, message] of [
    [['absent.psoa'], /cannot read absent.psoa/],
    [['--port', '70000'], /--port takes/],
    [['--port', new URL(shared.url).port], /in use/],
    [['--allow-remote'], /Unknown argument/],
  ]) {
    const { exitCode, stderr, stdout } = await cli(['serve', ...args], { cwd: root });
    assert.equal([exitCode, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test.run();
