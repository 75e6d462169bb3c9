import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { convert, load } from '../src/index.ts';
import { cli, example, folder, read } from './support/cli.js';
import { PREFIXES, answer, rejects } from './support/engines.js';

const wrap = (body) => `<?xml version="1.0"?>\n<RuleML xmlns="http://ruleml.org/spec">\n${body}\n</RuleML>`;
const toXml = async (text, kb) => (await convert({ text }, { to: 'xml', kb })).text;

const FORMS = {
  normal: `<act index="1"><Assert>
    <formula><Atom><op><Rel>p</Rel></op><tupdep><Tuple><arg index="2"><Ind>b</Ind></arg><arg index="1"><Ind>a</Ind></arg></Tuple></tupdep></Atom></formula>
    <formula><Forall><declare><Var>x</Var></declare><formula><Implies>
      <then><Atom><oid><Var>x</Var></oid><op><Rel>C</Rel></op><slotdep><Ind>s</Ind><Data>1</Data></slotdep></Atom></then>
      <if><Atom><op><Rel>p</Rel></op><arg index="1"><Var>x</Var></arg><arg index="2"><Ind>b</Ind></arg></Atom></if>
    </Implies></formula></Forall></formula></Assert></act>`,
  compact: `<Assert><Atom><Rel>p</Rel><Ind>a</Ind><Ind>b</Ind></Atom><Forall><Var>x</Var><Implies>
    <Atom><Rel>p</Rel><Var>x</Var><Ind>b</Ind></Atom>
    <Atom><oid><Var>x</Var></oid><Rel>C</Rel><slotdep><Ind>s</Ind><Data>1</Data></slotdep></Atom></Implies></Forall></Assert>`,
  relaxed: `<Assert mapClosure="universal"><Atom><Ind>a</Ind><op><Rel>p</Rel></op><Ind>b</Ind></Atom><Implies>
    <then><Atom><slotdep><Ind>s</Ind><Data>1</Data></slotdep><op><Rel>C</Rel></op><oid><Var>x</Var></oid></Atom></then>
    <if><Atom><Rel>p</Rel><Var>x</Var><Ind>b</Ind></Atom></if></Implies></Assert>`,
};
for (const [form, body] of Object.entries(FORMS))
  test(`reads the ${form} form`, async () =>
    assert.is(await answer(wrap(body), '?o#C(s+>?v)'), '?o=_a ?v=1'));

for (const name of ['Neg', 'Retract', 'Entails', 'Reify'])
  test(`<${name}> is refused by name and line`, () => {
    const inner = `\n<${name}><Atom><Rel>p</Rel></Atom></${name}>`;
    const body =
      { Retract: inner, Reify: `<Assert><Atom><Rel>q</Rel>${inner}</Atom></Assert>` }[name] ??
      `<Assert>${inner}</Assert>`;
    return rejects(() => answer(wrap(body), 'p()'), new RegExp(`^kb:4:1: error: <${name}>`));
  });

test('an external entity is never resolved', async () => {
  const secret = pathToFileURL(join(folder({ secret: 'hidden' }), 'secret'));
  const text = `<!DOCTYPE RuleML [<!ENTITY e SYSTEM "${secret}">]><RuleML><Assert><Atom><Rel>p</Rel><Ind>&e;</Ind></Atom></Assert></RuleML>`;
  await rejects(() => load({ text }), /never resolved/);
});

test('a KB and a query written as XML answer as before', async () => {
  const cwd = folder({
    'kb.ruleml': await toXml(read(example('prescriptions'))),
    'q.ruleml': await toXml('dose(patient1 ?d ?mg)'),
  });
  assert.is((await cli(['kb.ruleml', 'q.ruleml'], { cwd })).stdout, '?d=_betacillin ?mg=650');
});

test('a cast survives XML', async () => {
  const casts =
    'External(xs:integer("07")) External(<http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral>("a")) xs:integer("07")';
  const xml = await toXml(`${PREFIXES} p(${casts})`);
  assert.is(await answer(xml, 'p(?a ?b ?c)'), await answer(`${PREFIXES} p(${casts})`, 'p(?a ?b ?c)'));
  assert.is(await answer(xml, 'p(?a ?b ?)'), '?a=7 ?b="a"');
});

test('text and types survive XML', async () => {
  const values = ['" <a> ]]> &amp; \\r\\n"', '"7"', '1.0', '7', '<http://e/?a&b>', '_7', '_Top'];
  assert.is(
    await answer(await toXml(`p(${values.join(' ')})`), 'p(?a ?b ?c ?d ?e ?f ?g)'),
    values.map((value, index) => `?${'abcdefg'[index]}=${value}`).join(' '),
  );
});

test('an IRI whose scheme is also a prefix survives XML', async () =>
  assert.is(
    await answer(await toXml('Prefix(urn: <urn:isbn:>) p(urn:1 <urn:2>)'), 'p(urn:1 ?x)'),
    '?x=<urn:2>',
  ));

test.run();
