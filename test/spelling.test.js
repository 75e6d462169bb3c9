// However a constant is spelled, and in whichever file, it keeps its value.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, convert, load } from '../src/index.ts';
import { resolveIri } from '../src/syntax/iris.ts';
import { cli, folder } from './support/cli.js';
import { answer, brief } from './support/engines.js';

const [NFC, NFD] = ['caf\u00e9', 'cafe\u0301'];
const LOCAL = 'http://www.w3.org/2007/rif#local';
const open = (files, options) => load({ file: join(folder(files), 'kb.psoa') }, options);
const ask = async (files, query) => brief(await (await open(files)).ask(query));
const xmlFact = (term) => `<Assert><Atom><Rel iri="http://e/p"/>${term}</Atom></Assert>`;

const ACCENTS = {
  'a string': [String.raw`p("cafe\u0301")`, `"${NFC}"`],
  'a name': [String.raw`p(cafe\u0301)`, `_${NFC}`],
  'a typed literal': [String.raw`p("cafe\u0301"^^<e:${NFD}>)`, `"${NFC}"^^<e:${NFC}>`],
  'a prefixed name': [`Prefix(${NFD}: <http://e/${NFD}/>) p(${NFC}:${NFD})`, `<http://e/${NFC}/${NFC}>`],
  'a variable': [`q(1) Forall ?${NFC} (p(?${NFD}) :- q(?${NFC}))`, '1'],
  'an accent after an escape': ['p("\\n\u0303 \\u0065\u0301")', '"\\n\u0303 \u00e9"'],
  'a character reference': [
    '<Atom> <Rel>p</Rel><Data>k&#x2126; cafe&#x301;</Data></Atom>',
    `"k\u03a9 ${NFC}"`,
  ],
  'an attribute': ['<Atom> <Rel>p</Rel><Ind iri="http://e/cafe&#x301;"/></Atom>', `<http://e/${NFC}>`],
  'a stroke after a tag': ['<Atom> <Rel>p</Rel><Data>\u0338</Data></Atom>', '"\u0338"'],
};
for (const [name, [kb, value]] of Object.entries(ACCENTS))
  test(`accents are composed after decoding: ${name}`, async () =>
    assert.is(await answer(kb, 'p(?x)'), `?x=${value}`));

test('accents are composed after decoding: Turtle', async () => {
  const files = {
    'kb.psoa': 'Import(<d.ttl>)',
    'd.ttl': String.raw`_:${NFD} <e:p> "k\u2126" . _:${NFC} <e:q> <e:cafe\u0301> .`,
  };
  assert.is(await ask(files, '?#Top(<e:p>->?x <e:q>->?y)'), `?x="k\u03a9" ?y=<e:${NFC}>`);
});

test('a path may have either form of accent, in the text and on disk', async () => {
  for (const written of [NFC, NFD, encodeURI(NFC), encodeURI(NFD)])
    for (const [parent, name] of [
      [NFC, NFC],
      [NFD, NFD],
      [NFC, NFD],
    ]) {
      const files = {
        'kb.psoa': `Import(<${written}/${written}.psoa>)`,
        [`${parent}/${name}.psoa`]: '<e:p>(1)',
      };
      assert.is(await ask(files, '<e:p>(?x)'), '?x=1');
    }
});

test('a mapped import may have either form of accent', async () => {
  const importMap = { [`http://e/${NFC}/`]: folder({ [`${NFD}.psoa`]: '<e:p>(1)' }) };
  assert.is(await answer(`Import(<http://e/${NFD}/${NFC}.psoa>)`, '<e:p>(?x)', { importMap }), '?x=1');
});

const LOCALS = {
  'i.psoa': `<http://e/p>("k"^^<${LOCAL}>) <http://e/p>(k)`,
  'i.ruleml': xmlFact(`<Data type="${LOCAL}">k</Data>`),
  'skolem.ruleml': xmlFact('<Skolem>k</Skolem>'),
  'i.ttl': `<http://e/o> <http://e/s> "k"^^<${LOCAL}> .`,
};
for (const [name, text] of Object.entries(LOCALS))
  test(`the local of ${name} is renamed apart`, async () => {
    const files = { 'kb.psoa': `Import(<${name}>) r(k)`, [name]: text };
    assert.is(await ask(files, 'Or(<http://e/p>(?x) ?#Top(<http://e/s>->?x))'), '?x=_k__1');
  });

test('no escape gives the importer the name of an imported local', async () => {
  for (const name of [String.raw`k\_\_1`, String.raw`"k\u005f\u005f1"^^<${LOCAL}>`]) {
    const files = { 'kb.psoa': `Import(<i.psoa>) r(${name})`, 'i.psoa': '<e:p>(k)' };
    assert.is(await ask(files, 'And(r(?x) <e:p>(?x))'), 'No');
  }
});

test('relative IRIs resolve as in RFC 3986, and are not respelled', () => {
  const base = 'http://Host:80/a/b?q#f';
  const expected = {
    '': '/a/b?q',
    '#é': '/a/b?q#é',
    '?r': '/a/b?r',
    é: '/a/é',
    '.': '/a/',
    '..': '/',
    './c/../d/': '/a/d/',
    '../../c?x/../y': '/c?x/../y',
    '/c/./d': '/c/d',
  };
  for (const [reference, path] of Object.entries(expected))
    assert.is(resolveIri(reference, base), `http://Host:80${path}`);
  assert.is(resolveIri('//other', base), 'http://other');
  assert.is(resolveIri('c', 'http://e'), 'http://e/c');
  assert.is(resolveIri('c', 'urn:x:'), 'urn:x:c');
});

test('Base holds for each way to write an IRI', async () =>
  assert.is(
    await answer('Base(<http://e/>) p(<é> "é"^^<http://www.w3.org/2007/rif#iri>)', 'p(<http://e/é> <é>)'),
    'Yes',
  ));

const ESCAPES = {
  '"C:\\new\\data"': /unknown escape \\d: .* \\n is read as a line break; write \\\\ for a backslash/,
  '"C:\\temp"': /looks like a path, but \\t is read as a tab; write \\\\/,
  '"\\u12"@en': /unknown escape \\u/,
  '"\\d"^^<e:t>': /unknown escape \\d: its backslash is kept/,
  'a\\b': /unknown escape \\b: its backslash is dropped/,
};
for (const [term, message] of Object.entries(ESCAPES))
  test(`warns of ${term}`, async () => {
    const [{ line, column, message: text }, ...more] = await check({ text: `\np(${term})` });
    assert.equal([line, column, more], [2, 3, []]);
    assert.match(text, message);
  });

test('known escapes get no warning', async () =>
  assert.equal(await check({ text: String.raw`p("a\n\t\"\'\u00e9 C:\\data" a\-b a\ b) % \d` }), []));

test('an unknown escape keeps its value, with a warning in a KB, an import and a query', async () => {
  const cwd = folder({ 'kb.psoa': 'Import(<i.psoa>)\np("\\d")', 'i.psoa': 'q("\\w")' });
  const { stdout, stderr } = await cli(['kb.psoa', '--ask', 'And(p(?x) p("\\d"))'], { cwd });
  assert.is(stdout, '?x="\\\\d"');
  for (const place of ['kb.psoa:2:3', 'i.psoa:1:3', 'query:1:13'])
    assert.match(stderr, `${place}: warning: unknown escape`);
  const { warnings } = await convert({ file: join(cwd, 'kb.psoa') }, { to: 'xml' });
  assert.equal(
    warnings.map(({ line }) => line),
    [2, 1],
  );
});

test.run();
