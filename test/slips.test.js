// Slips that leave a KB valid: each is named when asking, and what is right stays quiet.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { range } from '../scripts/bench/random.js';
import { check, load } from '../src/index.ts';
import { cli, folder } from './support/cli.js';
import { PREFIXES, brief } from './support/engines.js';

const XS = 'Prefix(xs: <http://www.w3.org/2001/XMLSchema#>)';
const MATH = 'Prefix(math: <http://psoa.ruleml.org/lib/math#>)';
const FILES = { 'facts.psoa': 'parent(ann bob)', 'people.csv': 'id,age,member\nann,40,true\n' };

async function ask(text, query, data = []) {
  const cwd = folder({ ...FILES, 'kb.psoa': text });
  const kb = await load(join(cwd, 'kb.psoa'), { data: data.map((name) => ({ file: join(cwd, name) })) });
  const result = await kb.ask(query, { engine: 'prolog' });
  const told = result.warnings.map(({ file, line, message }) =>
    `${file}:${line}: ${message}`.replaceAll(`${cwd}/`, ''),
  );
  return { told, rows: brief(result) };
}

/** The facts are on line 1, and the rule on line 2. */
const SLIPS = [
  ['a#P(part->"yes")', 'Forall ?x (q(?x) :- ?x#P(part->true))', 'q(a)', 'write "yes" here'],
  [`${PREFIXES} n(1)`, 'Forall ?x (q(?x) :- And(n(?x) math:less(?x 2)))', 'q(1)', 'did you mean math:lessThan or math:lessEq?'],
  ['parent(ann bob)', 'Forall ?p (anc(?p Child) :- parent(?p Child))', 'anc(ann bob)', 'write Forall ?p ?Child (anc(?p ?Child) :- parent(?p ?Child))'],
  ['parent(ann bob)', 'anc(x y) :- parent(x y)', 'anc(ann bob)', 'x and y are constants'],
  ['likes(ann pizza)', 'likes(X water)', 'likes(ann water)', 'X is a constant here; for any value, write ?X'],
  ['a#P(age->3) Forall ?o ?s ?v (?o#Copy(?s->?v) :- ?o#P(?s->?v))', 'Forall ?x (q(?x) :- ?x#P(agee->?))', 'q(a)', 'did you mean age'],
  ['ann#P(age->40)', 'Forall ?x ?a (q(?x) :- age(?x ?a))', 'q(ann)', 'write ?x#Top(age->?a)'],
  ['Student(ann)', 'Forall ?x (q(?x) :- ?x#Student)', 'q(ann)', 'write Student(?x)'],
  ['ann#Student(age+>40) Student##Person', 'Forall ?x (q(?x) :- ?x#Person(age+>?))', 'q(ann)', 'ask under Student'],
  ['Import(<facts.psoa>) Forall ?x ?y (parent(?x ?y) :- mother(?x ?y))', 'Forall ?x (par(?x) :- parent(?x ?))', 'par(?x)', 'with --data instead'],
  ['vip(ann) q(zed) age("ann" 1)', 'Forall ?x (a(?x) :- And(Or(q(?x) vip(?x)) age(?x ?)))', 'a(?x)', '?x cannot be both'],
  ['parent(ann bob)', 'anc(X Y) :- parent(X Y)', 'anc(ann bob)', 'X and Y are constants here, since a variable starts with ?; write Forall ?X ?Y (anc(?X ?Y) :- parent(?X ?Y))'],
  ['parent(ann bob)', 'anc(Old Young) :- parent(Old Young)', 'anc(ann ?x)', 'write Forall ?Old ?Young (anc(?Old ?Young) :- parent(?Old ?Young))'],
  ['parent(ann bob)', 'Forall ?x (par(?x) :- parent(?x _))', 'par(ann)', 'for any value, write ?'],
  ['p(a) busy(b)', 'Forall ?x (free(?x) :- And(p(?x) not(busy(?x))))', 'free(a)', 'negates nothing; write Naf(busy(?x))'],
  ['p(a) busy(b)', 'Forall ?x (free(?x) :- And(p(?x) \\+busy(?x)))', 'free(a)', 'write Naf(busy(?x))'],
  ['parent(ann bob)', 'Forall ?x (par(?x) :- parnet(?x ?))', 'par(ann)', 'no fact or rule has parnet; did you mean parent, as at kb.psoa:1?'],
  ['ann#P(age->40)', 'Forall ?x (a(?x) :- ?x#P(aeg->?))', 'a(ann)', 'the slot aeg; did you mean age'],
  ['parent(ann bob)', 'Forall ?x (par(?x) :- parent(?x))', 'par(ann)', 'parent has 2 arguments at kb.psoa:1, but 1 here'],
  ['parent(ann bob)', 'Forall ?x (par(?x) :- parent(?x ? ?))', 'par(ann)', 'but 3 here'],
  ['ann#Person', 'Forall ?x (a(?x) :- Person(?x))', 'a(ann)', 'write ?x#Person'],
  ['ann#P(age+>40)', 'Forall ?x (a(?x) :- ?x#P(age->?))', 'a(ann)', 'age-> asks for an independent slot, but kb.psoa:1 has age+>'],
  ['ann#P(age->40)', 'Forall ?x (a(?x) :- ?x#P(age+>?))', 'a(ann)', 'age+> asks for a dependent slot, but kb.psoa:1 has the independent age->'],
  [`${MATH} age(ann 40)`, 'Forall ?x ?a (a(?x) :- And(age(?x ?a) math:greaterEq(?a 18)))', 'a(ann)', 'add Import(<http://psoa.ruleml.org/lib/math.psoa>)'],
  [`${PREFIXES} age(ann 40)`, 'Forall ?x ?a (a(?x) :- And(age(?x ?a) math:greaterEqual(?a 18)))', 'a(ann)', 'did you mean math:greaterEq?'],
  ['Import(<facts.psoa>)', 'Forall ?x (par(?x) :- parent(?x ?))', 'par(?x)', 'load the file with --data instead'],
  ['age(ann 40) is(ann 41)', 'Forall ?x ?a (ok(?x) :- And(age(?x ?a) is(?x ?a+1)))', 'ok(ann)', '?a+1 is two arguments, ?a and 1; to add them, write External(func:numeric-add(?a 1))'],
  [`${XS} ann#P(ok->"true"^^xs:boolean)`, 'Forall ?x (a(?x) :- ?x#P(ok->true))', 'a(ann)', 'write "true"^^xs:boolean here'],
  [`${XS} ann#P(ok->true)`, 'Forall ?x (a(?x) :- ?x#P(ok->"true"^^xs:boolean))', 'a(ann)', 'write true here'],
  ['age(ann "40")', 'Forall ?x (a(?x) :- age(?x 40))', 'a(ann)', 'the integer 40 is not the string "40", which kb.psoa:1 has'],
  ['age(ann 40)', 'Forall ?x ?a (a(?x) :- And(age(?x ?a) ?a = "40"))', 'a(ann)', 'write 40 here'],
  ['age("ann" 40)', 'Forall ?a (a(?a) :- age(ann ?a))', 'a(?a)', 'write "ann" here'],
  ['age("ann" 40) p(ann)', 'Forall ?x (a(?x) :- And(p(?x) age(?x ?)))', 'a(?x)', '?x cannot be both the name ann at kb.psoa:1 and the string "ann"'],
]; // prettier-ignore

for (const [facts, rule, query, advice] of SLIPS)
  test(`names the slip in ${rule}, beside ${facts.slice(-30)}`, async () => {
    const { told, rows } = await ask(`${facts}\n${rule}`, query);
    assert.is(rows, 'No');
    assert.is(told.length, 1, told.join('\n'));
    assert.ok(told[0].startsWith('kb.psoa:2: ') && told[0].includes(advice), told[0]);
  });

const IN_QUERIES = [
  ['ann#P(age+>40) bob#P(age->3)', 'ann#P(age->?years)', 'write the same arrow in both'],
  ['Import(<facts.psoa>) parent(cy di)', 'parent(?p bob)', '--data'],
  ['parent(ann bob)', 'parent(X bob)', 'write parent(?X bob)'],
  ['parent(ann bob)', 'parent(Who bob)', 'did you mean the variable ?Who'],
  ['parent(ann bob)', 'parent(ann)', 'has 2 arguments'],
  ['ann#P(age+>40)', 'ann#P(age->?a)', 'write the same arrow in both'],
  ['Import(<facts.psoa>) q(a)', 'parent(?a ?b)', '--data'],
  ['age("ann" 40) Forall ?x (a(?x) :- age(?x ?))', 'a(ann)', 'write "ann" here'],
  ['q(a)', 'ann#people(age->?a)', 'the name ann is not the string "ann", which people.csv:2 has', ['people.csv']],
  ['q(a)', '?p#people(member->true)', 'write "true" here', ['people.csv']],
]; // prettier-ignore

for (const [text, query, advice, data] of IN_QUERIES)
  test(`names the slip in the query ${query}`, async () => {
    const { told, rows } = await ask(text, query, data);
    assert.equal([rows, told.length], ['No', 1], told.join('\n'));
    assert.ok(told[0].startsWith('query:1: ') && told[0].includes(advice), told[0]);
  });

const QUIET = {
  'a letter that is a code': ['grade(ann B) Forall ?s (q(?s) :- Or(grade(?s A) grade(?s B)))', 'q(ann)'],
  'a name that is also a variable': ['a#P Forall ?guest (q(?guest) :- And(?guest#P Naf(?guest#P(role->guest))))', 'q(a)'],
  'other words': ['a#P(height->1 minAge->1) employee(a) Forall ?x (q(?x) :- And(?x#P Naf(Or(?x#P(weight->?) ?x#P(maxAge->?) employer(?x)))))', 'q(a)'],
  'an Or that takes both spellings': ['a#P(ok->true age+>1) Forall ?x (q(?x) :- And(Or(?x#P(ok->true) ?x#P(ok->"true")) Or(?x#P(age+>?) ?x#P(age->?))))', 'q(a)'],
  'two variables of one name': ['p(ann) s("ann") q() :- And(Exists ?x (p(?x)) Exists ?x (s(?x)))', 'q()'],
  'names with capitals': ['rich(Ada) happy(Ada) :- rich(Ada)', 'happy(Ada)'],
  'a letter that is a stated name': ['grade(ann A) Forall ?x (top(?x) :- grade(?x A))', 'top(ann)'],
  'a predicate with no data yet': ['p(a) Forall ?x (q(?x) :- And(p(?x) Naf(exempt(?x))))', 'q(a)'],
  'names that differ in a code': ['art12(a) plan_a(a) Forall ?x (q(?x) :- Or(art12(?x) art13(?x) plan_b(?x)))', 'q(a)'],
  'a name and its denial': ['employed(a) Forall ?x (q(?x) :- Or(employed(?x) unemployed(?x)))', 'q(a)'],
  'a class of the taxonomy': ['Hotel##Place h#Motel Forall ?x (q(?x) :- Or(?x#Motel ?x#Hotel))', 'q(h)'],
  'two arities': ['p(a) p(a b) Forall ?x (q(?x) :- And(p(?x) p(?x ?)))', 'q(a)'],
  'both arrows': ['o#P(s->1 s+>2) Forall ?x (q(?x) :- ?x#P(s->? s+>?))', 'q(o)'],
  'a predicate called not': ['not(f(a)) Forall ?x (q(?x) :- not(f(?x)))', 'q(a)'],
  'a slip that the query does not reach': ['parent(a b) Forall ?x (par(?x) :- parnet(?x ?))', 'parent(a b)'],
  'a Naf that is the whole query': ['p(a b)', 'Naf(p(a))'],
}; // prettier-ignore

for (const [name, [text, query]] of Object.entries(QUIET))
  test(`says nothing of ${name}`, async () =>
    assert.equal(await ask(text, query), { told: [], rows: 'Yes' }));

const DEEP = `parent(ann bob) p(ann)
Forall ?x (par(?x) :- parnet(?x ?))
Forall ?x (childless(?x) :- And(p(?x) Naf(par(?x))))
Forall ?x (other(?x) :- parent(?x))`;

test('a slip under Naf is named though the answer is Yes, and the exit status stays', async () => {
  const { stdout, stderr, exitCode } = await cli(['-', '--ask', 'childless(ann)', '--ask', 'par(ann)'], {
    input: DEEP,
  });
  assert.equal([stdout, exitCode], ['% childless(ann)\nYes\n% par(ann)\nNo', 0]);
  assert.equal(stderr.match(/stdin:\d+:\d+: warning: .{26}/g), [
    'stdin:2:23: warning: no fact or rule has parnet',
  ]);
});

test("a library's predicate is no built-in", async () => {
  const [error] = await check({ text: `${PREFIXES} p() :- External(math:greaterEq(2 1))` });
  assert.match(error.message, 'call it as a formula, without External');
});

const WRONGLY_YES = {
  'a(x) Forall ?s ?st (ok(?st) :- a(?s))': 'no condition has ?st, so this holds for every value of it; did you mean ?s?',
  'a(x) a(y) b(x)\nok(?s) :- a(?s) b(?s)': 'put them in And(...)',
  [`${PREFIXES} d(y "2000-01-01"^^xs:date) Forall ?x ?d (ok(?x) :- And(d(?x ?d) 0 = External(func:years-from-duration(func:subtract-dates("2026-01-01"^^xs:date ?d)))))`]: 'this is always 0',
}; // prettier-ignore

for (const [input, advice] of Object.entries(WRONGLY_YES))
  test(`warns of a Yes that was not meant: ${advice}`, async () => {
    const { stdout, stderr } = await cli(['-', '--ask', 'ok(y)'], { input });
    assert.is(stdout, 'Yes');
    assert.match(stderr, advice);
  });

test('the search for near names ends, on thousands of names that nothing concludes', async () => {
  const word = (n) => n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  const rules = range(3000).map((n) => `have${word(n * 7919)}(a) q() :- lack${word(n * 104729)}(a)`);
  const { told } = await ask(`parent(a) q() :- parnet(a)\n${rules.join('\n')}\nq() :- praent(a)`, 'q()');
  assert.equal(
    told.map((message) => message.slice(0, 37)),
    ['kb.psoa:1: no fact or rule has parnet'],
  );
});

test('check names each slip once, whatever is asked', async () => {
  const found = await check({ text: DEEP });
  assert.equal(
    found.map(({ line }) => line),
    [2, 4],
  );
  assert.match(found[1].message, 'parent has 2 arguments');
});

test.run();
