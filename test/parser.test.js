import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode } from '../src/load/decode.ts';
import { readDocument } from '../src/load/formats.ts';
import { InputError } from '../src/syntax/diagnostics.ts';
import { items } from '../src/syntax/items.ts';
import { parseDocument, parseQuery } from '../src/syntax/parser.ts';
import { printClause } from '../src/syntax/printer.ts';
import { parses } from '../src/syntax/shape.ts';
import { convert } from '../src/index.ts';
import { ROOT, example, read } from './support/cli.js';
import { rejects } from './support/engines.js';
import { problems } from './support/random-kb.js';
import { text, whole } from './support/random-text.js';

const parse = (source) => parseDocument({ name: 'kb.psoa', text: source });
const printed = (source) => parse(source).clauses.map((clause) => printClause(clause));

const READINGS = {
  'p(a b)': ['_p(_a _b)'],
  'p([a b])': ['_p(_a _b)'],
  'p (a) q (b)': ['_p(_a)', '_q(_b)'],
  'p(a->b c+>d)': ['_p(_a->_b _c+>_d)'],
  'p(s->v -[a] +[])': ['_p(_s->_v -[_a] +[])'],
  'p(15_minutes a-b Zoë _John)': ['_p(_15_minutes _a-b _Zoë _John)'],
  'p(007 -3 1.50 1e3 "a\\"b")': ['_p(7 -3 1.5 1000.0 "a\\"b")'],
  'p("4"^^<http://www.w3.org/2001/XMLSchema#int>)': ['_p(4)'],
  'o#p o2#q(a)': ['_o#_p', '_o2#_q(_a)'],
  'p(a #q(b))': ['_p(_a #_q(_b))'],
  'p(a#q(b))': ['_p(_a#_q(_b))'],
  'A##B a=b': ['_A##_B', '_a = _b'],
  'Document(Group(p(a))) % c': ['_p(_a)'],
  'p(/* x */ a <!-- y --> b)': ['_p(_a _b)'],
  'd#Document': ['_d#_Document'],
  'Prefix(: <http://e/>) Prefix(x: <http://x/#>) :p(x:a)': ['<http://e/p>(<http://x/#a>)'],
  'Base(<http://e/d/>) p(<a> <../b>)': ['_p(<http://e/d/a> <http://e/b>)'],
};
for (const [source, clauses] of Object.entries(READINGS))
  test(`reads ${source}`, () => assert.equal(printed(source), clauses));

const ERRORS = [
  ['p(a)\nq(b\nr(c)', /^kb.psoa:2:2: error: this "\(" is never closed.*\n {2}q\(b\n {3}\^$/],
  ['RuleML (\n  Assert (\n    p(a)\n)', /is never closed/],
  ['p(x:a)', /1:3: error: .*prefix.*x:/],
  ['p(a, b)', /1:4: error: .*remove the comma/],
  ['Forall ?x (p(?x) :- a(?x) b(?x))', /1:27: error: .*put them in And/],
  ['p(a).', /1:5: error: .*full stop/],
  ['Or(p(a) q(a)) :- r(a)', /1:1: error: .*Or.*conclusion/],
  ['Naf(p(a))', /1:1: error: .*Naf.*conclusion/],
  ['p(“a”)', /1:3: error: this is a curly quote/],
  ['p("a)', /1:3: error: this string is never closed/],
  ['p(a) /* b', /1:6: error: this comment is never closed/],
  ['forall ?x (p(?x) :- q(?x))', /1:1: error: .*write "Forall", not "forall"/],
  ['p(a))', /1:5: error: this "\)" closes nothing/],
  ['p(a->)', /1:6: error: expected a term, but found "\)"/],
  ['p(a [b])', /1:5: error: a bracketed tuple cannot follow bare arguments/],
  ['o # p', /^kb.psoa:1:3: error: no space may stand .*\n.*\n.*$/],
  ['p(a, b)\nq(c).', /1:4: error[^]*2:5: error/],
];
for (const [source, message] of ERRORS)
  test(`explains the fault in ${JSON.stringify(source)}`, () => rejects(() => parse(source), message));

test('a query is one formula, with or without its prompt', async () => {
  const query = (source) => parseQuery({ name: 'q', text: source });
  assert.is(query('> p(?x)').formula.kind, 'atom');
  assert.is(query('Query(And(p(a) q(a)))').formula.kind, 'and');
  await rejects(() => query('% nothing\n'), /the query is empty/);
  await rejects(() => query('p(a) q(a)'), /put them in And/);
});

const countParses = (source) =>
  [...items({ name: '', text: source })].map(parses).map((found) => found.length ?? 0);

const WORDS =
  'a b ?x ? ( ( ) ) [ +[ -[ ] { } # ## -> +> = :- And Or Naf Exists Forall External Top "s" ^^ 1 <i> Assert Query'.split(
    ' ',
  );
const soup = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom('', ' ')), { maxLength: 14, size: 'max' })
  .map((pairs) => pairs.flat().join(''));

test('whatever parses has exactly one parse', () => {
  const shipped = ['examples', 'lib'].flatMap((folder) =>
    readdirSync(ROOT + folder)
      .filter((name) => name.endsWith('.psoa'))
      .map((name) => read(ROOT, folder, name)),
  );
  const generated = fc.sample(problems, { numRuns: 200, seed: 1 }).map((problem) => whole(text(problem)).kb);
  for (const source of [...Object.keys(READINGS), 'o#p(a)#q(s->#r(b)#t)', ...shipped, ...generated])
    assert.equal([...new Set(countParses(source))], [1], source);
  const counts = fc.sample(soup, { numRuns: 5000, seed: 1 }).flatMap(countParses);
  assert.equal([...new Set(counts)].sort(), [0, 1]);
});

async function givesTreeOrLocatedError(bytes) {
  try {
    assert.ok(Array.isArray((await readDocument(decode('kb', Buffer.from(bytes), []), {})).clauses));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { line, column, message } of error.diagnostics)
      assert.ok((line >= 1 && column >= 1) || /save it as UTF-8/.test(message), message);
  }
}

/** The text with a few stretches replaced by other stretches of it, or by noise. */
function damaged(source) {
  const place = fc.nat(source.length);
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.tuple(place, fc.nat(30)).map(([from, length]) => source.slice(from, from + length)),
  );
  return fc
    .array(fc.tuple(place, fc.nat(30), piece), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((now, [at, length, put]) => now.slice(0, at) + put + now.slice(at + length), source),
    );
}

/** The XML with a few elements renamed, which keeps it well-formed and so reaches the RuleML reader. */
function renamed(xml) {
  const name = fc.constantFrom(...new Set(xml.match(/(?<=<)\w+/g)), 'Equal', 'Exists', 'declare', 'arg');
  return fc
    .array(fc.tuple(name, name), { maxLength: 3 })
    .map((pairs) =>
      pairs.reduce((now, [from, to]) => now.replace(new RegExp(`(</?)${from}\\b`, 'g'), `$1${to}`), xml),
    );
}

test('any bytes give a tree or a located error', async () => {
  const psoa = read(example('prescriptions'));
  const { text: xml } = await convert({ text: psoa.replace(/Import.*/, '') }, { to: 'xml' });
  const numRuns = Number(process.env.FUZZ_RUNS ?? 500);
  for (const inputs of [fc.uint8Array(), soup, damaged(psoa), damaged(xml), renamed(xml)])
    await fc.assert(fc.asyncProperty(inputs, givesTreeOrLocatedError), { numRuns, seed: 1 });
});

test.run();
