// Turtle, N-Triples and N3, and the IRIs that depend on where a file is.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { convert, load } from '../src/index.ts';
import { folder, withServer } from './support/cli.js';
import { answer, brief, rejects } from './support/engines.js';

const open = (files) => load({ file: join(folder(files), 'kb.psoa') });
const ask = async (files, query) => brief(await (await open(files)).ask(query));
const n3 = (text) => ({ 'kb.psoa': 'Prefix(: <e:>) Import(<d.n3>)', 'd.n3': `@prefix : <e:> .\n${text}` });
const FRIEND = '?#Top(<e:name>->"Ann" <e:knows>->?#Top(<e:name>->?n))';

for (const [stored, written] of [
  ['bob.ttl', 'bob.ttl'],
  ['sub/b ob.ttl', './sub/b%20ob.ttl'],
  ['~zoe\u0308.ttl', '~zo\u00eb.ttl'],
  ['zo\u00eb.ttl', 'zo%C3%AB.ttl'],
])
  test(`<${written}#me> is the <#me> of that file, and of no other`, async () => {
    const files = {
      'kb.psoa': `Import(<ann.ttl>) Import(<${written}>)`,
      'ann.ttl': `<#me> <e:name> "Ann" ; <e:knows> <${written}#me> .`,
      [stored]: '<#me> <e:name> "Bob" .',
    };
    assert.is(await ask(files, FRIEND), '?n="Bob"');
    assert.is(await ask(files, `<${written}#me>#Top(<e:name>->?n)`), '?n="Bob"');
  });

test('the base is the address of the file, until @base', async () => {
  const file = join(folder({ 'd.ttl': '<#a> a <e:C> . @base <http://e/d/> . <../b> a <e:C> .' }), 'd.ttl');
  const kb = await load({ file });
  assert.is(brief(await kb.ask('?x#<e:C>')), `?x=<${pathToFileURL(file)}#a> | ?x=<http://e/b>`);
  assert.is(brief(await kb.ask('<#a>#<e:C>')), 'Yes');
});

test('the base of a remote or mapped document is its IRI', async () => {
  const text = '<#me> a <e:C> .';
  await withServer(
    (_, response) => response.end(text),
    async (url) =>
      assert.is(
        await answer(`Import(<${url}d.ttl>)`, '?x#<e:C>', { allowRemote: true }),
        `?x=<${url}d.ttl#me>`,
      ),
  );
  const importMap = { 'http://e/': folder({ 'd.ttl': text }) };
  assert.is(await answer('Import(<http://e/d.ttl>)', '?x#<e:C>', { importMap }), '?x=<http://e/d.ttl#me>');
});

test('after a redirect, the base is the final address', () =>
  withServer(
    ({ url }, response) =>
      url === '/old.ttl'
        ? response.writeHead(302, { location: '/new.ttl?v=1' }).end()
        : response.end('<#me> a <e:C> .'),
    async (url) =>
      assert.is(
        await answer(`Import(<${url}old.ttl>)`, '?x#<e:C>', { allowRemote: true }),
        `?x=<${url}new.ttl?v=1#me>`,
      ),
  ));

test('a relative IRI of the KB meets that of the RDF beside it', async () => {
  const files = {
    'kb.psoa': 'Import(<d.ttl>) Forall ?x (p(?x <other>) :- <tom>#Top(<age>->?x))',
    'd.ttl': '<tom> <age> 3 .',
  };
  assert.is(await ask(files, 'And(p(?x ?y) <tom>#Top(<age>->?x))'), '?x=3 ?y=<other>');
});

test('PSOA and XML imports share <p>, but each has its own <#me>', async () => {
  const files = {
    'kb.psoa': 'Import(<a.psoa>) Import(<b.ruleml>) <p>(<#me> 0)',
    'a.psoa': '<p>(<#me> 1) <p>(<kb.psoa#me> 3)',
    'b.ruleml': '<Atom> <Rel iri="p"/><Ind iri="#me"/><Data>2</Data></Atom>',
  };
  assert.is(await ask(files, '<p>(<#me> ?n)'), '?n=0 | ?n=3');
  assert.is(await ask(files, 'And(<p>(<a.psoa#me> ?a) <p>(<b.ruleml#me> ?b))'), '?a=1 ?b=2');
});

test('a label is one blank node in the whole file, and another in the next', async () => {
  const text = '_:a <e:p> 1 . [ <e:k> _:a ] . <e:z> <e:l> ( _:a ) .';
  const kb = { 'kb.psoa': 'Import(<a.n3>) Import(<b.n3>)', 'a.n3': text, 'b.n3': text };
  const first = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#first>';
  assert.is(
    await ask(kb, `And(?a#Top(<e:p>->1) ?#Top(<e:k>->?a) ?#Top(${first}->?a))`),
    '?a=_blank1__1 | ?a=_blank1__2',
  );
});

test('a blank node is not the local constant of its name', async () => {
  const files = n3('_:a :p 1 . :o :q "blank1"^^<http://www.w3.org/2007/rif#local> .');
  assert.is(await ask(files, 'And(?x#Top(:p->1) :o#Top(:q->?x))'), 'No');
});

const SHORTHANDS = [
  [':b is :p of :a .', ':a#Top(:p->:b)'],
  [':b <- :p :a .', ':a#Top(:p->:b)'],
  [':a has :p :b .', ':a#Top(:p->:b)'],
  [':a!:p :q 1 .', ':a#Top(:p->?#Top(:q->1))'],
  [':a^:p :q 1 .', '?#Top(:p->:a :q->1)'],
  ['[ id :a :p 1 ] .', ':a#Top(:p->1)'],
  [':a = :b .', ':a#Top(<http://www.w3.org/2002/07/owl#sameAs>->:b)'],
  ['@forSome :x . :x :p 1 . [ :q :x ] .', 'And(?#Top(:q->?#Top(:p->1)) Naf(:x#Top(:p->1)))'],
  [':a "http://www.w3.org/1999/02/22-rdf-syntax-ns#type" :b .', 'Naf(:a#:b)'],
];
for (const [text, query] of SHORTHANDS)
  test(`reads ${text}`, async () => assert.is(await ask(n3(text), query), 'Yes'));

const REFUSED = [
  [':a :says {} .', 'formula in { }'],
  ['{ :a :p 1 } => { :a :q 1 } .', 'formula in { }'],
  [':a => :b .', 'rule with =>'],
  [':a <= :b .', 'rule with <='],
  ['?x :p 1 .', 'variable \\?x'],
  ['@forAll :x .', '@forAll'],
  ['@keywords a .', '@keywords'],
  ['<< :a :p 1 >> :q 2 .', 'reified triple'],
  [':a :p <<( :a :p 1 )>> .', 'triple term'],
  [':a :p 1 {| :q 2 |} .', 'annotation'],
  [':a :p 1 ~ :r .', 'reifier'],
  [':a :p "x"@ar--rtl .', 'direction --rtl'],
  ['@forSome :a :b .', 'not valid RDF'],
];
for (const [text, name] of REFUSED)
  test(`refuses ${text}`, () => rejects(() => open(n3(text)), new RegExp(`d.n3:2:1: error: .*${name}`)));

test('of the entailment profiles, only Simple is read', async () => {
  const files = (profile) => ({
    'kb.psoa': `Import(<d.nt> <http://www.w3.org/ns/entailment/${profile}>)`,
    'd.nt': '<e:a> <e:p> <e:b> .',
  });
  assert.is(await ask(files('Simple'), '<e:a>#Top(<e:p>->?x)'), '?x=<e:b>');
  await rejects(() => open(files('RDFS')), /kb.psoa:1:1: error: the profile <.*RDFS> is not supported/);
});

test('RDF of one statement is not taken for a PSOA formula', async () => {
  const { text } = await convert({ name: 'd.ttl', text: '[ <e:p> 1 ] .' }, { to: 'psoa' });
  assert.match(text, 'blank1#Top(<e:p>->1)');
});

test.run();
