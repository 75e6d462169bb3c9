import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../src/index.ts';
import { parseElements } from '../src/syntax/xml/elements.ts';
import { ROOT, cli, example, folder, read } from './support/cli.js';
import { rejects } from './support/engines.js';

const below = (element) => [element, ...element.children.flatMap(below)];
const tag = ({ name }) => name.replace(/.*}/, '');

/** For each label of the picture: the shape that it belongs to, and its colour. */
function labels(svg) {
  const groups = below(parseElements({ name: 'svg', text: svg }, { address: '' }).root).filter(
    ({ attributes }) => /^(node|edge)$/.test(attributes.get('class')),
  );
  return groups.flatMap(({ children }) => {
    const shape = children.find((child) => ['ellipse', 'polygon', 'path'].includes(tag(child)));
    return children
      .filter((child) => tag(child) === 'text')
      .map(({ text }) => ({ text: text.trim(), shape: tag(shape), colour: shape.attributes.get('stroke') }));
  });
}

test('Rich TA has oval predicates, boxed values, and a colour for each perspective', async () => {
  const cwd = folder();
  await cli(['draw', example('rich-ta'), '--out', 'ta.svg'], { cwd });
  const drawn = labels(read(cwd, 'ta.svg'));
  const one = (text) => drawn.find((label) => label.text === text);
  assert.equal(
    ['Scholar', 'John', 'Physics', 'salary'].map((text) => one(text).shape),
    ['ellipse', 'polygon', 'polygon', 'path'],
  );
  assert.is(one('salary').colour, one('Teacher').colour);
  assert.is(new Set(['TA', 'Teacher', 'Student', 'income'].map((text) => one(text).colour)).size, 4);
  assert.equal(labels(read(ROOT, 'docs/rich-ta.svg')), drawn);
});

test('a name that promises another format is refused, and any other gets SVG', async () => {
  const cwd = folder();
  const draw = (out) => cli(['draw', '-', '--out', out], { cwd, input: 'o#p' });
  for (const out of ['x.png', 'x.svg.PDF']) {
    const { stderr, exitCode } = await draw(out);
    assert.match(stderr, `of ${out} names another format`);
    assert.equal([exitCode, readdirSync(cwd)], [2, []]);
  }
  for (const out of ['x.xml', 'x.v2']) {
    await draw(out);
    assert.match(read(cwd, out), '<svg');
  }
});

test('convert and batch warn of such a name', async () => {
  const cwd = folder({ 'kb.psoa': 'p(a) Query(p(a))' });
  const run = async (...args) => {
    const { stderr, exitCode } = await cli(args, { cwd });
    assert.is(exitCode, 0);
    return stderr;
  };
  assert.match(await run('convert', 'kb.psoa', '--out', 'x.xml'), /^warning: the output is PSOA, but/);
  assert.is(await run('convert', 'kb.psoa', '--out', 'x.xml', '--to', 'xml'), '');
  assert.match(await run('batch', 'kb.psoa', '--out', 'x.csv'), /^warning: the output is JSON lines, but/);
});

test('text stays text', async () => {
  const svg = await (await load({ text: 'o#p(s->"<script>&amp;</script>")' })).draw();
  assert.ok(labels(svg).some(({ text }) => text === '"<script>&amp;</script>"'));
});

test('a large KB needs a focus, which shows one object and its neighbours', async () => {
  const kb = await load({
    text: Array.from({ length: 1000 }, (_, n) => `o${n}#P(next->o${n + 1})`).join('\n'),
  });
  await rejects(() => kb.draw(), /--focus/);
  assert.equal(
    labels(await kb.draw({ focus: 'o5' }))
      .map(({ text }) => text)
      .sort(),
    ['P', 'next', 'next', 'o4', 'o5', 'o6'],
  );
  await rejects(() => kb.draw({ focus: 'nobody' }), /no fact mentions/);
});

test.run();
