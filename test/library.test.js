// The built library. What it exports is a promise.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as library from '../dist/index.js';
import { example, folder } from './support/cli.js';
import { rejects, withE } from './support/engines.js';

const { InputError, check, convert, load } = library;

test('it exports little', () =>
  assert.equal(Object.keys(library), ['EngineError', 'InputError', 'check', 'compare', 'convert', 'load']));

test('one KB serves many queries at once', async () => {
  const kb = await load(example('family'));
  const results = await Promise.all(
    ['parent(Ada ?c)', 'parent(Emil ?c)', { text: 'married(Ada Carl)', name: 'q' }].map((query) =>
      kb.ask(query),
    ),
  );
  assert.equal(
    results.map(({ query, status, answers }) => [query, status, answers]),
    [
      ['parent(Ada ?c)', 'yes', [{ c: '_Ben' }]],
      ['parent(Emil ?c)', 'no', []],
      ['q', 'yes', [{}]],
    ],
  );
  assert.equal(
    (await kb.askOwn()).map(({ answers }) => answers.length),
    [4, 1],
  );
});

withE('crossCheck gives both results', async () => {
  const { verdict, prover, prolog } = await (
    await load(example('family'))
  ).crossCheck('?f#Family', { engine: 'e' });
  assert.equal([verdict, prover.engine, prolog.answers], ['agree', 'e', [{ f: '_1' }]]);
});

test('bad input is an InputError with its place, which check returns instead', async () => {
  const input = { text: 'p(a)\nq(a, b)', name: 'kb.psoa' };
  const error = await rejects(() => load(input), /remove the comma/);
  assert.instance(error, InputError);
  assert.equal(
    error.diagnostics.map(({ file, line, column }) => [file, line, column]),
    [['kb.psoa', 2, 4]],
  );
  assert.equal(await check(input), error.diagnostics);
});

test('a file: URL serves wherever a path does', async () => {
  const root = folder({
    'a b#/kb.psoa': 'Prefix(e: <http://e/>) Import(<http://e/lib.psoa>) Import(<near.psoa>)',
    'a b#/near.psoa': '<http://e/p>(1)',
    'copy/lib.psoa': '<http://e/p>(2)',
    'q.psoa': 'e:p(?x)',
  });
  const [file, query, copy] = ['a b#/kb.psoa', 'q.psoa', 'copy'].map((name) =>
    pathToFileURL(join(root, name)),
  );
  const options = { importMap: { 'http://e/': copy } };
  for (const input of [file, file.href, { file }]) assert.equal(await check(input, options), []);
  const kb = await load(file, options);
  assert.equal((await kb.ask(query)).answers, [{ x: '1' }, { x: '2' }]);
  assert.ok((await kb.translate([{ file: query }])).files.has('q.p'));
  assert.match((await convert(query, { to: 'psoa', kb: file })).text, 'e:p(?x)');
});

test('a bad argument is an InputError', async () => {
  const text = 'p(a)';
  const kb = await load({ text });
  for (const [call, message] of [
    [() => load(), /the KB must be .* not undefined/],
    [() => load(new URL('data:,p(a)')), /a file: URL of this machine, not 'data:/],
    [() => load('a\0b'), /must be a path/],
    [() => load({ file: 3 }), /the file of the KB/],
    [() => load({ text: Buffer.from(text) }), /the KB must be/],
    [() => load({ text, name: 3 }), /the name of the KB/],
    [() => load({ text }, null), /the options must be an object/],
    [() => load({ text }, { importMap: 'a=b' }), /importMap must be/],
    [() => check({ text }, { importMap: { a: 1 } }), /the folder for a/],
    [() => kb.ask([text]), /a query must be/],
    [() => kb.ask(text, 'e'), /the options must be an object/],
    [() => kb.askOwn({ timeout: 3n }), /timeout must be a number/],
    [() => kb.crossCheck(text, { signal: new AbortController() }), /signal must be an AbortSignal/],
    [() => kb.translate(text), /must be an array/],
    [() => kb.translate([], { to: 'tff' }), /one of tptp, prolog/],
    [() => kb.translate([], { stage: 'last' }), /stage must be one of/],
    [() => kb.draw({ focus: 1 }), /focus must be a string/],
    [() => convert({ text }), /the options must be/],
    [() => convert({ text }, { to: 'psoa', form: 'flat' }), /form must be one of/],
  ])
    assert.instance(await rejects(call, message), InputError);
});

test('loose arguments with a clear meaning are taken', async () => {
  const [kb] = await Promise.all([{ text: 'p(a)' }].map(load));
  assert.is((await kb.ask('p(a)', { timeout: '30', signal: null })).status, 'yes');
});

test.run();
