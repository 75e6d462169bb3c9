// The language server's definitions, references and renaming.
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, read } from './support/cli.js';
import { PREFIXES, rejects } from './support/engines.js';
import { applied, startServer } from './support/lsp.js';

const test = suite('navigation');
let server;
test.before(async () => (server = await startServer()));
test.after(() => server.stop());

async function places(method, files, params) {
  const file = server.openIn(files);
  const found = await file.ask(method, { context: { includeDeclaration: true }, ...params });
  await file.close();
  return found.map(
    ({ uri, range: { start } }) => `${basename(fileURLToPath(uri))}:${start.line + 1}:${start.character + 1}`,
  );
}

async function renamed(files, newName, own = server) {
  const file = typeof files === 'function' ? files() : own.openIn(files);
  const { changes } = await file.ask('rename', { newName }).finally(file.close);
  return Object.fromEntries(
    Object.entries(changes).map(([uri, edits]) => [
      basename(fileURLToPath(uri)),
      applied(read(fileURLToPath(uri)), edits),
    ]),
  );
}

const E = 'Prefix(e: <http://e/>)';
const LIBRARY =
  'Prefix(x: <http://e/>)\nx:adult(ann)\nForall ?p (<http://e/adult>(?p) :- own(?p))\nown(bob) q(x:adult)';

test('a definition is found across imports, under any spelling', async () => {
  const kb = `${E} Import(<mid.psoa>)\nForall ?p (ok(?p) :- e:ad‸ult(?p))`;
  assert.equal(
    await places('definition', { 'kb.psoa': kb, 'mid.psoa': 'Import(<lib.psoa>)', 'lib.psoa': LIBRARY }),
    ['lib.psoa:2:1', 'lib.psoa:3:12'],
  );
});

test('a definition may be in RDF, in a bundled library, or behind a relative IRI', async () => {
  const turtle = '<http://e/a> <http://e/b> 1 .\n<http://e/tom> a <http://e/Cat> .';
  assert.equal(
    await places('definition', { 'kb.psoa': `${E} Import(<a.ttl>) Query(?x#‸e:Cat)`, 'a.ttl': turtle }),
    ['a.ttl:2:1'],
  );
  assert.equal(await places('definition', { 'kb.psoa': `${PREFIXES} Query(math:‸lessEq(1 2))` }), [
    'math.psoa:9:19',
  ]);
  assert.equal(
    await places('definition', {
      'kb.psoa': 'Import(<a.psoa>) <#p>(b) Query(‸<a.psoa#p>(?))',
      'a.psoa': '\n<#p>(a)',
    }),
    ['a.psoa:2:1'],
  );
  assert.equal(await places('definition', { 'kb.psoa': 'Import(<a.‸psoa>)', 'a.psoa': 'p(a)' }), [
    'a.psoa:1:1',
  ]);
});

test("an import's local names are its own", async () => {
  const files = {
    'kb.psoa': 'Import(<lib.psoa>)\n"😀"#P(s->‸own) _own(a) % own\nq("own")',
    'lib.psoa': LIBRARY,
  };
  assert.equal(await places('references', files), ['kb.psoa:2:11', 'kb.psoa:2:16']);
  assert.equal(await places('references', files, { context: { includeDeclaration: false } }), [
    'kb.psoa:2:11',
  ]);
});

test('a variable belongs to its quantifier', async () => {
  const text = (outer, inner) =>
    `Forall ?${outer} (p(?${outer}) :- And(Exists ?${inner} (q(?${inner})) r(?${outer})))\nForall ?x (s(?x))`;
  const at = (offset) => ({
    'kb.psoa': text('x', 'x').slice(0, offset) + '‸' + text('x', 'x').slice(offset),
  });
  assert.equal(await renamed(at(14), '?who'), { 'kb.psoa': text('who', 'x') });
  assert.equal(await renamed(at(38), 'y'), { 'kb.psoa': text('x', 'y') });
  assert.equal(await places('definition', at(38)), ['kb.psoa:1:32']);
});

test('a local name changes in a half-typed clause and in the queries, and never becomes a keyword', async () => {
  const files = {
    'a-KB.psoa': '‸p(_p)\nq(p\nForall ?n (r(?n) :- Aggregate(?n = count() p(?)))',
    'a-query1.psoa': 'p(?x)',
    'b-KB.psoa': 'p(a)',
  };
  assert.equal(await renamed(files, 'And'), {
    'a-KB.psoa': '_And(_And)\nq(_And\nForall ?n (r(?n) :- Aggregate(?n = count() _And(?)))',
    'a-query1.psoa': '_And(?x)',
  });
  assert.equal(
    await renamed({ 'kb.psoa': 'Forall ?n ?x (‸sum(?n) :- Aggregate(?n = sum(?x) p(?x)))' }, 'total'),
    {
      'kb.psoa': 'Forall ?n ?x (total(?n) :- Aggregate(?n = sum(?x) p(?x)))',
    },
  );
});

test('an IRI changes in each KB of the workspace that shares a file with it', async () => {
  const root = folder({
    'lib/lib.psoa': LIBRARY,
    'one/kb.psoa': `${E} Import(<../lib/lib.psoa>) Query(e:adult(?))`,
    'two/other.psoa': 'Import /* c */ (<../lib/lib.psoa>) <http://e/adult>(c)',
    'two/apart.psoa': 'Import(<empty.psoa>) <http://e/adult>(c)',
    'two/empty.psoa': '',
    'lib/lib-query1.psoa': 'x:adult(?who)',
  });
  const own = await startServer({ root });
  const open = () =>
    own.open(join(root, 'one/kb.psoa'), read(root, 'one/kb.psoa').replace('e:adult', '‸e:adult'));
  const expected = {
    'lib-query1.psoa': 'x:grown(?who)',
    'kb.psoa': `${E} Import(<../lib/lib.psoa>) Query(e:grown(?))`,
    'lib.psoa': LIBRARY.replaceAll('adult', 'grown'),
    'other.psoa': 'Import /* c */ (<../lib/lib.psoa>) <http://e/grown>(c)',
  };
  assert.equal([await renamed(open, 'grown'), await renamed(open, 'e:grown')], [expected, expected]);
  await own.stop();
});

test('a prefix is renamed from its declaration', async () =>
  assert.equal(
    await renamed(
      {
        'kb.psoa': 'Prefix(‸e: <http://e/>) e:p("e:"^^e:t ee) Import(<lib.psoa>)',
        'lib.psoa': `${E} e:q(a)`,
      },
      'ex',
    ),
    {
      'kb.psoa': 'Prefix(ex: <http://e/>) ex:p("e:"^^ex:t ee) Import(<lib.psoa>)',
    },
  ));

test('a rename that would change the meaning is refused', async () => {
  for (const [kb, name, why] of [
    ['‸p(a) q(b)', 'q', /kb.psoa:1 has the name q already/],
    ['Forall ?x (p(‸?x) :- Exists ?y (q(?x ?y)))', 'y', /already/],
    ['‸p(a)', 'two words', /is not a name/],
    ['p(‸f(a))', 'List', /name of the language/],
    [`${PREFIXES} Query(‸math:lessEq(1 2))`, 'le', /bundled library/],
    [`${E} Import(<a.ttl>) Query(?x#‸e:Cat)`, 'Dog', /a.ttl:1 has this name too, and that file is not PSOA/],
    ['‸p(a)', 'q__1', /local name of an import/],
    ['p(‸?x) :- q(?x), r(?x).', 'y', /mend the error/],
    ['Forall ?x (\np(‸?x) :-\nq(?x)\n', 'y', /mend the error/],
    ['‸asked(a)', 'q', /kb-query1.ruleml:1 has this name too/],
    ['p(‸1)', 'two', /no name here/],
  ])
    await rejects(
      () =>
        renamed(
          {
            'kb.psoa': kb,
            'a.ttl': '<http://e/tom> a <http://e/Cat> .',
            'kb-query1.ruleml': '<Atom><Rel>asked</Rel><Var>x</Var></Atom>',
          },
          name,
        ),
      why,
    );
});

test.run();
