// What an attribute of RuleML/XML says is either read or refused.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { convert, load } from '../src/index.ts';
import { answer, rejects } from './support/engines.js';

const XS = 'http://www.w3.org/2001/XMLSchema';
const kb = (body, attributes = '') =>
  `<RuleML xmlns="http://ruleml.org/spec" xmlns:xsi="${XS}-instance" ${attributes}><Assert>\n${body}\n</Assert></RuleML>`;
const atom = (name, terms = '', attributes = '') => `<Atom ${attributes}><Rel>${name}</Rel>${terms}</Atom>`;
const [A, X, Y] = ['<Ind>a</Ind>', '<Var>x</Var>', '<Var>y</Var>'];
const rule = (condition, conclusion, attributes = '') =>
  `<Implies ${attributes}>${condition}${conclusion}</Implies>`;

async function clauses(text) {
  const psoa = (await convert({ text }, { to: 'psoa' })).text.replace(/\s+/g, ' ');
  return /Assert \( (.*) \) \) $/.exec(psoa)[1];
}

const READINGS = {
  'a rule that is not material, with an oriented condition': [
    rule(`<Equal oriented="yes">${A}${A}</Equal>`, atom('q', A), 'material="no"'),
    'q(a) :- a = a',
  ],
  'a keyref to a formula': [
    rule('<And keyref=":k"/>', atom('r', A)) + `<And key=":k">${atom('p', A)}${atom('q', A)}</And>`,
    'r(a) :- And(p(a) q(a)) And(p(a) q(a))',
  ],
  'a keyref to a term, through another': [
    atom('p', '<Ind key=":a">a</Ind><Ind key=":b" keyref=":a"/><Ind keyref=":b"/>'),
    'p(a a a)',
  ],
  'a keyref to an edge, at its own index': [
    atom(
      'p',
      `<arg index="2" key=":k">${A}</arg><arg index="3"><Ind>b</Ind></arg><arg index="1" keyref=":k"/>`,
    ),
    'p(a a b)',
  ],
  'a keyref in the scope of its key': [
    atom('p', '<Data xml:lang="fr" key="http://k/a">chat</Data>') +
      atom('q', '<Data xmlns:rdf="http://k/" xml:lang="en" keyref="rdf:a"/>'),
    /^p\(("chat@fr"\S+)\) q\(\1\)$/,
  ],
  'some arguments with an index': [
    atom('p', `<Ind>b</Ind><Ind>c</Ind><arg index="1">${A}</arg>`),
    'p(a b c)',
  ],
  'nested xml:base': [
    atom('p', '<Ind iri="a"/><Ind xml:base="../f/g" iri="#b"/><Ind iri="urn:c"/>', 'xml:base="http://e/d/"'),
    'p(<http://e/d/a> <http://e/f/g#b> <urn:c>)',
  ],
  'xsi:type in the default namespace': [
    atom('p', `<r:Data xmlns:r="http://ruleml.org/spec" xmlns="${XS}" xsi:type="integer">04</r:Data>`),
    'p(4)',
  ],
  'a Skolem beside an Ind of its name': [
    atom('p', `<Skolem>a</Skolem>${A}<Skolem>a</Skolem><Skolem>1</Skolem>`),
    'p(a-skolem1 a a-skolem1 _1)',
  ],
  'annotations and neutral values': [
    rule(
      atom('p', '<Ind xmlns:dc="http://dc/" dc:type="t" dc:iri="i">a</Ind>'),
      atom('q', A),
      'node=":n" xml:id="i" direction="forward" material="yes"',
    ),
    'q(a) :- p(a)',
  ],
  'existential closure in a condition': [
    `<Forall>${X}${rule(atom('p', X + Y, 'closure="existential"'), atom('q', X))}</Forall>`,
    'Forall ?x ( q(?x) :- Exists ?y (p(?x ?y)) )',
  ],
  'existential closure in a conclusion': [
    rule(atom('p', A), atom('q', X, 'closure="existential"')),
    'Exists ?x (q(?x)) :- p(a)',
  ],
  'one closure for a conjunction': [
    `<And closure="existential">${atom('p', X)}${atom('q', X)}</And>`,
    'Exists ?x (And(p(?x) q(?x)))',
  ],
  'a closure for each conjunct': [
    `<And mapClosure="existential">${atom('p', X)}${atom('q', X)}</And>`,
    'Exists ?x (p(?x)) Exists ?x (q(?x))',
  ],
  'existential closure inside Forall': [
    `<Forall mapClosure="existential">${X}${atom('p', X + Y)}</Forall>`,
    'Forall ?x (Exists ?y (p(?x ?y)))',
  ],
};
for (const [name, [body, expected]] of Object.entries(READINGS))
  test(`reads ${name}`, async () =>
    (expected.test ? assert.match : assert.is)(await clauses(kb(body)), expected));

test('a prefix holds inside its element, and queries use that of the root', async () => {
  const fact = (name, attributes = '') => `<Atom ${attributes}><Rel iri="ex:p"/><Ind>${name}</Ind></Atom>`;
  const text = kb(fact('a') + fact('b', 'xmlns:ex="http://two/"') + fact('c'), 'xmlns:ex="http://one/"');
  assert.is(await answer(text, 'ex:p(?x)'), '?x=_a | ?x=_c');
  assert.is(await answer(text, '<http://two/p>(?x)'), '?x=_b');
  const { warnings } = await load({ text: kb(fact('a', 'xmlns:ex="http://two/"') + fact('b')) });
  assert.match(warnings[0].message, 'this is the IRI <ex:p>');
});

test("XML Schema's namespace gets its # in the KB and in queries", async () => {
  const text = kb(
    atom('p', '<Data xsi:type="s:integer">4</Data><Data xsi:type="s:string">4</Data>'),
    `xmlns:s="${XS}"`,
  );
  assert.is(await answer(text, 'p("4"^^s:integer ?x)'), '?x="4"');
});

test('xml:lang tags the untyped text inside it', async () => {
  const terms = `<Data>chat</Data><Data xml:lang="en-GB">4</Data><Data xml:lang="">b</Data><Data>4</Data><Data xsi:type="xs:string">c</Data>${A}`;
  assert.is(await answer(kb(atom('p', terms), 'xml:lang="fr"'), 'p("chat"@fr "4"@en-gb "b" 4 "c" a)'), 'Yes');
});

test("a query uses the root's xml:base", async () =>
  assert.is(
    await answer(kb(atom('p', '<Ind iri="a"/>'), 'xml:base="http://e/"'), 'And(p(<a>) p(?x))'),
    '?x=<http://e/a>',
  ));

test('the closure of a query counts', async () => {
  const query = (closure) => `<Query closure="${closure}">${atom('p', X)}</Query>`;
  assert.is(await answer('p(a)', query('existential')), 'Yes');
  await rejects(() => answer('p(a)', query('universal')), /<Query> with universal closure/);
});

const RIF = 'http://www.w3.org/2007/rif-builtin-';
const UNKNOWN = `<Atom><Rel iri="${RIF}predicate#odd"/>${A}</Atom>`;
test('a KB may define a predicate that is named like a built-in', async () =>
  assert.is(await answer(kb(rule(UNKNOWN, atom('q', A)) + UNKNOWN), 'q(?x)'), '?x=_a'));

const REFUSED = [
  ['<And keyref=":k"/>', 'keyref=":k" names no key'],
  ['<And key=":k"/><And key=":k"/><And keyref=":k"/>', 'several elements'],
  ['<And key=":k"/><Or keyref=":k"/>', 'stands on <Or>, but names <And>'],
  ['<And key=":k"><And keyref=":k"/></And>', 'leads back to itself'],
  ['<And key=":k" keyref=":k"/>', 'leads back to itself'],
  [`<And key=":k"/><And keyref=":k">${atom('p')}</And>`, 'both a keyref and content'],
  ['<And key=":k"/><And keyref=":k" closure="existential"/>', 'both a keyref and closure'],
  [atom('p', '<Skolem key=":k"/><Skolem keyref=":k"/>'), 'anonymous <Skolem>'],
  [atom('p', '<Expr key=":k"><Fun>f</Fun><Skolem/></Expr><Expr keyref=":k"/>'), 'copies this anonymous'],
  [rule(atom('p'), atom('q'), 'material="maybe"'), 'material="maybe"'],
  [atom('p', A, 'style="e:s"'), 'style="e:s"'],
  [atom('p', A, 'closure="e:c"'), 'closure="e:c"'],
  [atom('p', A, 'negated="yes"'), 'negated="yes"'],
  [`<Equal oriented="yes">${A}${A}</Equal>`, 'oriented="yes"'],
  [atom('p', '<Expr><Fun val="0..">f</Fun></Expr>'), 'val="0.."'],
  [atom('p', '<Expr per="effect"><Fun>f</Fun></Expr>'), 'per="effect"'],
  [atom('p', '<Expr type="e:C"><Fun>f</Fun></Expr>'), '<Expr> with type'],
  [atom('p', '<Var type="e:C">x</Var>'), '<Var> with type'],
  [atom('p', '<Ind iri="e:a" type="e:C"/>'), '<Ind> with a class'],
  [atom('p', '<Data xsi:nil="true"/>'), 'xsi:nil'],
  [atom('p', `<slot card="2">${A}${A}</slot>`), 'card="2"'],
  [atom('p', `<slot weight="0.5">${A}${A}</slot>`), 'weight="0.5"'],
  [atom('p', `<arg index="2">${A}</arg>`), 'index="2" does not fit'],
  [atom('p', `<arg index="1">${A}</arg><arg index="1">${A}</arg>`), 'index="1" does not fit'],
  [atom('p', `<Var>${A}</Var>`), '<Ind> inside <Var>'],
  [rule('<And>p(a)</And>', atom('q')), 'the text "p\\(a\\)"'],
  [`<Forall><declare>${A}</declare>${atom('p')}</Forall>`, '<Ind> inside <declare>'],
  [rule(atom('p', X, 'closure="universal"'), atom('q')), 'universal closure in a condition'],
  [rule(atom('p', X), atom('q', X), 'mapClosure="universal"'), 'universal closure'],
  [rule(atom('p', X), atom('q', X), 'closure="existential"'), 'existential closure'],
  [atom('p', '<Var/>', 'closure="existential"'), 'existential closure'],
  [`<Forall closure="existential">${X}${atom('p', X + Y)}</Forall>`, 'outside its <Forall>'],
  [rule(UNKNOWN, atom('q')), 'unknown built-in <.*#odd>'],
  [atom('p', `<Expr per="value"><Fun iri="${RIF}function#odd"/>${A}</Expr>`), 'call of <.*#odd>'],
];
for (const [body, name] of REFUSED)
  test(`refuses ${body}`, () =>
    rejects(
      async () => (await load({ text: kb(body) })).ask('p()'),
      new RegExp(`^kb:2:\\d+: error: .*${name}`),
    ));

test('default attributes from a DTD are refused', () =>
  rejects(
    () =>
      load({ text: `<!DOCTYPE RuleML [\n<!ATTLIST Atom closure CDATA "existential">]>${kb(atom('p', X))}` }),
    /^kb:2:1: error: .*ATTLIST/,
  ));

test('keys that double at each step meet the limit on size', () => {
  const steps = Array.from(
    { length: 40 },
    (_, n) => `<And key=":k${n + 1}">${`<And keyref=":k${n}"/>`.repeat(2)}</And>`,
  );
  return rejects(() => load({ text: kb(`<And key=":k0"/>${steps.join('')}`) }), /passes the limit/);
});

test('an existential closure around several facts gives them the same value', async () => {
  const facts = ['p', 'q'].map((name) => `<Atom><Rel>${name}</Rel><Var>x</Var></Atom>`);
  const both = (xml) =>
    answer(`<Assert ${xml}</Assert>`, 'Exists ?y (And(p(?y) q(?y)))', { engine: 'prolog' });
  assert.is(await both(`closure="existential">${facts.join('')}`), 'Yes');
  assert.is(await both(`closure="existential">${facts[0]}<Rulebase>${facts[1]}</Rulebase>`), 'Yes');
  assert.is(await both(`mapClosure="existential">${facts.join('')}`), 'No');
  assert.is(
    await both(`closure="existential">${facts[0]}${facts[1].replace('Atom', 'Atom closure="existential"')}`),
    'No',
  );
});

test.run();
