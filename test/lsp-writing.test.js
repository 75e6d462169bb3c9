// The language server's completion, hover, symbols and formatting.
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { formattingEdits } from '../src/editor/formatting.ts';
import { check } from '../src/index.ts';
import { tokensOf } from '../src/syntax/lexer.ts';
import { ROOT, read } from './support/cli.js';
import { PREFIXES } from './support/engines.js';
import { applied, startServer } from './support/lsp.js';

const test = suite('writing');
let server;
const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
test.before(async () => (server = await startServer({ capabilities })));
test.after(() => server.stop());

const ask = (method, text, params, files) => server.openIn({ 'kb.psoa': text, ...files }).ask(method, params);

async function offered(text, files) {
  const items = await ask('completion', text, {}, files);
  return items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label);
}

async function accepted(text, label) {
  const { textEdit, additionalTextEdits = [] } = (await ask('completion', text)).find(
    (item) => item.label === label,
  );
  return applied(text.replace('‸', ''), [...additionalTextEdits, textEdit]);
}

const KB = 'ann#Person(age->8 role+>x)\nc#Car(wheels->4)\nparent(ann bob)\n';

test('completion offers what fits the place, best first', async () => {
  assert.equal((await offered(`${KB}Forall ?x (q(?x) :- ‸\nlater(a)`)).slice(0, 4), [
    'Car',
    'Person',
    'later',
    'parent',
  ]);
  assert.equal((await offered(`${KB}Query(?x#Person(‸`)).slice(0, 2), ['age', 'role']);
  assert.equal((await offered(`${KB}Query(?x#‸)`)).slice(0, 3), ['Car', 'Person', 'parent']);
  assert.equal(await offered(`Forall ?z (p(?z))\nForall ?who ?age (q(?who) :- age(?‸`), ['?age', '?who']);
  assert.equal(await offered(`${KB}% par‸`), []);
  assert.equal(await offered(`${KB}p("par‸")`), []);
  assert.ok((await offered('Prefix(‸')).includes('func: <http://www.w3.org/2007/rif-builtin-function#>'));
  assert.ok((await offered('Prefix(mine: <http://e/>) p(‸')).includes('mine:'));
  assert.ok((await offered('p("2020-01-01"^^‸')).includes('xs:date'));
});

test("an import's IRIs are offered, and its local names are not", async () => {
  const labels = await offered('Prefix(e: <http://e/>) Import(<a.psoa>) Query(‸)', {
    'a.psoa': '<http://e/shared>(a) own(a)',
  });
  assert.equal(
    labels.filter((label) => /shared|own/.test(label)),
    ['e:shared'],
  );
});

test('built-ins are offered under the prefix that the KB has, or bring their own', async () => {
  const labels = await offered('Prefix(f: <http://www.w3.org/2007/rif-builtin-function#>) p(External(f:nu‸');
  assert.ok(labels.includes('f:numeric-add') && labels.every((label) => label.startsWith('f:')));
  assert.is(
    await accepted(`${KB}p("😀") Query(?x#Person(ro‸?r))`, 'role'),
    `${KB}p("😀") Query(?x#Person(role+>?r))`,
  );
  for (const [text, label] of [
    ['p(External(func:numeric-a‸(1 2)))', 'func:numeric-add'],
    ['RuleML (\n  Assert (p(a) :- math:le‸(1 2))\n)', 'math:lessEq'],
  ])
    assert.equal(await check({ text: await accepted(text, label) }), []);
});

test('a slot gets the arrow that its class has, and takes the place of the whole word', async () => {
  const kb = 'a#P(birth-date->1) b#Q(birth-date+>2)\n';
  const [best] = (await ask('completion', `${kb}Query(?x#Q(bi‸))`)).sort((a, b) =>
    a.sortText < b.sortText ? -1 : 1,
  );
  assert.is(best.textEdit.newText, 'birth-date+>');
  assert.is(await accepted(`${kb}c#P(bi‸rth-date->1)`, 'birth-date'), `${kb}c#P(birth-date->1)`);
  assert.is(await accepted(`${KB}Query(And(par‸child(?x)))`, 'parent'), `${KB}Query(And(parentchild(?x)))`);
});

test('hover tells of built-ins, library predicates and atoms', async () => {
  const hover = async (text) =>
    (await ask('hover', `${PREFIXES}\n${text}`))?.contents.value
      .replace(/```\w*/g, '')
      .replace(/\s+/g, ' ')
      .trim();
  assert.match(
    await hover('p(External(func:numeric-‸add(1 2)))'),
    /^func:numeric-add\(number number\) → number A built-in function/,
  );
  assert.match(
    await hover('Query(math:‸lessEq(1 2))'),
    /^math:lessEq\(\?x \?y\) :- External\(pred:numeric-less-than-or-equal/,
  );
  assert.is(
    await hover('"😀"#P(a->‸1 b->2)'),
    '"😀"#P(a->1 b->2) Framepoint, in subcube in4: oidful, slotted, independent; 0 tuples and 2 slots.',
  );
  assert.match(await hover('q(b\n‸p(a o#C)'), /^p\(a o#C\) Relationship, in subcube de1/);
  assert.match(await hover('p(a o#‸C)'), /^o#C Membership/);
  assert.is(await hover('p(a) % no‸te'), undefined);
});

test('the symbols are the directives, clauses and queries', async () => {
  const symbols = await ask(
    'documentSymbol',
    'RuleML (Prefix(e: <http://e/>)\n Assert (\n  A##B\n  o#A(s->1)\n  half(a\n  Forall ?x (e:p(?x) :- ?x#B)\n )\n Query(e:p(?y)))',
  );
  assert.equal(
    symbols.map(({ name, detail, range }) => `${range.start.line} ${name} | ${detail}`),
    [
      '0 e: | e: <http://e/>',
      '2 A | A##B',
      '3 A | o#A(s->1)',
      '4 half | half(a',
      '5 e:p | e:p(?x)',
      '7 Query | e:p(?y)',
    ],
  );
});

const formatted = async (text, options) =>
  applied(text, await ask('formatting', text, { options: { tabSize: 2, insertSpaces: true, ...options } }));

test('formatting sets indentation and spaces, and keeps spellings, comments and line ends', async () => {
  const text =
    '\nRuleML ( Assert (\n% note\ncap( 600.00 )  _a#B   % why\n\n\nForall ?x (\np(?x):-\nAnd(\nq("a  b\n c")  ?x=1\n))) )';
  const expected =
    'RuleML (\n  Assert (\n    % note\n    cap(600.00)\n    _a#B   % why\n\n    Forall ?x (\n      p(?x) :-\n        And(\n          q("a  b\n c") ?x = 1\n        ))\n  )\n)\n';
  assert.is(await formatted(text), expected);
  assert.is(await formatted(text.replaceAll('\n', '\r\n')), expected.replaceAll('\n', '\r\n'));
  assert.is(await formatted('Assert(p(a))', { insertSpaces: false }), 'Assert(\n\tp(a)\n)\n');
  for (const unpaired of ['p( a\n  q( b )', 'p( a)) q(b']) assert.is(await formatted(unpaired), unpaired);
});

test('the examples and libraries are formatted', () => {
  for (const folder of ['examples', 'examples/benefit', 'lib'])
    for (const name of readdirSync(ROOT + folder).filter((file) => file.endsWith('.psoa')))
      assert.equal(formattingEdits({ name, text: read(ROOT, folder, name) }), [], name);
});

test('formatting changes no token, and a second run changes nothing', () => {
  const word = fc.constantFrom(
    ...'p ?x ? e: 1 -1 "s" # ## -> +> :- = ^^ And Forall Assert <i> /*c*/ %c\n'.split(' '),
    ' ',
    ' ',
    '\n',
  );
  const { text } = fc.letrec((tie) => ({
    text: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          word,
          word,
          tie('text').map((inner) => `(${inner})`),
        ),
        { maxLength: 8 },
      )
      .map((parts) => parts.join('')),
  }));
  const run = (source) =>
    (formattingEdits({ name: '', text: source }) ?? []).reduceRight(
      (all, edit) => all.slice(0, edit.from) + edit.text + all.slice(edit.to),
      source,
    );
  const tokens = (source) => [...tokensOf(source)].map((token) => `${token.type} ${token.text}`);
  fc.assert(
    fc.property(text, (source) => {
      assert.equal(tokens(run(source)), tokens(source));
      assert.is(run(run(source)), run(source));
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
});

test('no request fails at any place of a broken text', async () => {
  const text =
    'Prefix(\nImport(<\n# a# ?x = ) ] Forall ( "😀"^^ Aggregate(?n = \nBase( Query() Prefix(e: <e>) e: +[ External( "';
  const file = server.open('untitled:broken', text);
  assert.ok((await file.diagnostics).length);
  for (let offset = 0; offset <= text.length; offset++) {
    const position = file.document.positionAt(offset);
    for (const method of [
      'hover',
      'definition',
      'documentHighlight',
      'completion',
      'codeAction',
      'documentSymbol',
    ])
      await file.ask(method, {
        position,
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
  }
});

test.run();
