// The library's queries take turns. An engine that hangs keeps the cores taken for as long as a test needs.
import { getEventListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { cli, read, standIn, until, withEnvironment } from './support/cli.js';

const CORES = availableParallelism();
const KB = { text: 'p(a) Query(p(a))' };
const many = (count, make) => Array.from({ length: count }, make);

function hanging() {
  const path = standIn('echo >> "$0.log"; exec sleep 600');
  return { path, started: () => (existsSync(`${path}.log`) ? read(`${path}.log`).length : 0) };
}

/** Calls `action` while the queries of another KB take every core. `release` ends them. */
async function whileBusy(action) {
  const { path, started } = hanging();
  const [kb, stop] = [await load(KB), new AbortController()];
  await withEnvironment({ PSOA2TPTP_E: path }, async () => {
    const busy = Promise.allSettled(
      many(CORES, () => kb.ask('p(a)', { engine: 'e', timeout: 600, signal: stop.signal })),
    );
    try {
      await until('every core to be taken', () => started() === CORES);
      await action(() => stop.abort(), started);
    } finally {
      stop.abort();
      await busy;
    }
  });
}

test('waiting calls start no engine, and reject as soon as their signal is aborted', () =>
  whileBusy(async (_, started) => {
    const [kb, stop, reason] = [await load(KB), new AbortController(), new Error('enough')];
    const options = { engine: 'e', signal: stop.signal };
    const calls = [
      kb.askOwn(options),
      kb.crossCheck('p(a)', options),
      ...many(400, () => kb.ask('p(a)', options)),
    ];
    await sleep(200);
    assert.equal([started(), getEventListeners(stop.signal, 'abort').length], [CORES, 1]);
    stop.abort(reason);
    for (const outcome of await Promise.allSettled([...calls, kb.ask('p(a)', options)]))
      assert.is(outcome.reason, reason);
  }));

test('the clock starts when the work does', () =>
  whileBusy(async (release) => {
    const waiting = (await load(KB)).ask('p(a)', { engine: 'prolog', timeout: 600 });
    await sleep(50);
    // An hour passes.
    const now = performance.now.bind(performance);
    performance.now = () => now() + 3_600_000;
    try {
      release();
      const { status, complete } = await waiting;
      assert.equal([status, complete], ['yes', true]);
    } finally {
      delete performance.now;
    }
  }));

test('a call that fails gives up its turn', async () => {
  const kb = await load(KB);
  await Promise.allSettled(many(CORES + 1, () => kb.ask('p(')));
  assert.is((await kb.ask('p(a)')).status, 'yes');
});

test('--jobs may exceed the cores', async () => {
  const { path, started } = hanging();
  const queries = many(CORES + 1, () => '--ask=p(a)');
  const running = cli(['-', ...queries, '--engine=e', '--timeout=600', `--jobs=${CORES + 1}`], {
    input: KB.text,
    env: { PSOA2TPTP_E: path },
  });
  try {
    await until('all the queries to start', () => started() > CORES);
    assert.is(started(), CORES + 1);
  } finally {
    running.kill();
    await running;
  }
});

test.run();
