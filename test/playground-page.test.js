// The playground's page, in Chromium.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROVERS, needing } from './support/engines.js';
import { folder, isRunning, pidOf, read, standIn, until } from './support/cli.js';
import { CHROMIUM, launchBrowser, startPlayground, withPlayground } from './support/playground.js';

const KB =
  'Import(<more.psoa>)\nparent(Ada Ben)\nparent(Ben Cy)\n\nForall ?a ?b ?c (grand(?a ?c) :- And(parent(?a ?b) parent(?b ?c)))\n';
const root = folder({ 'kb.psoa': KB, 'more.psoa': '% Imported.\n<http://e/p>(1)\n' });
let browser, shared;
test.after(() => Promise.all([browser?.close(), shared?.stop()]));

/** Each test has a new profile. None may log an error, break the policy or ask another host. */
async function visit(url, options, action) {
  browser ??= await launchBrowser();
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const [page, faults] = [await context.newPage(), []];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on(
    'request',
    (request) =>
      request.url().startsWith(url) || /^(?:blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(url);
  await shows(page, '#health', /^No problems/);
  await action(page).finally(() => context.close());
  assert.equal(faults, []);
}

function inBrowser(name, action, { options, needsProver } = {}) {
  needing(needsProver ? 'chromium and e' : 'chromium', CHROMIUM && (!needsProver || PROVERS.includes('e')))(
    name,
    async () => {
      shared ??= await startPlayground(['kb.psoa'], { cwd: root });
      await visit(shared.url, options, action);
    },
  );
}

const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
const textOf = async (page, editor) =>
  (await page.locator(`${editor} .cm-line`).allTextContents()).join('\n');

async function write(page, editor, text) {
  await page.locator(`${editor} .cm-content`).focus();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(text);
}

async function run(page, button, query, verdict) {
  if (query !== undefined) await write(page, '#query', query);
  await page.click(button);
  await shows(page, '#verdict strong', verdict);
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return [download.suggestedFilename(), read(await download.path())];
}

/** `content` is an expression for the page. */
async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(`{
    const transfer = new DataTransfer();
    transfer.items.add(new File([${content}], '${name}'));
    transfer;
  }`);
  await page.dispatchEvent('#kb .cm-content', 'drop', { dataTransfer });
}

async function findings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ target, failureSummary }) => `${target} ${failureSummary}`)}`,
  );
}

inBrowser(
  'a row opens to its reasons, and a step goes to its line, wherever that has moved',
  async (page) => {
    await run(page, '#ask', 'And(grand(?who ?of) <http://e/p>(1))', /^1 answer$/);
    assert.equal(await page.locator('tr.answer td').allTextContents(), ['_Ada', '_Cy', 'Why?']);
    assert.equal(await saved(page, '#csv'), ['answers.csv', 'who,of\nAda,Cy\n']);
    await page.locator('#kb .cm-content').press('Enter');
    await shows(page, '#stale', /has changed/);
    await page.click('tr.answer');
    await page.click('.step:has-text("parent(Ben Cy)")');
    await shows(page, '#kb .cm-focused .cm-activeLine', /^parent\(Ben Cy\)$/);
    await page.click('.step:has-text("more.psoa:2")');
    await shows(page, 'dialog[open] .cm-activeLine', '<http://e/p>(1)');
    assert.equal(await findings(page), []);
  },
  { needsProver: true },
);

inBrowser('a No shows why not, and neither a time-out nor an error is a No', async (page) => {
  await page.selectOption('#engine', 'prolog');
  await run(page, '#ask', 'grand(Ben Ada)', /^No$/);
  await shows(page, '#verdict', 'Prolog');
  await shows(page, '.step', /✗ parent\(Cy Ada\)/);
  await write(page, '#query', 'grand(');
  await shows(page, '#stale', 'The query has changed');
  assert.is(await page.textContent('#asked'), 'grand(Ben Ada)');
  await run(page, '#ask', undefined, /^Error$/);
  await write(page, '#kb', 'n(z) Forall ?x (n(s(?x)) :- n(?x))');
  await page.fill('#timeout', '1');
  await run(page, '#ask', 'n(?x)', /so far$/);
  await shows(page, '#outcome .note', /The answers are incomplete/);
  assert.not.match(await page.textContent('#verdict'), /These are all/);
  assert.is((await saved(page, '#csv'))[0], 'answers-incomplete.csv');
  await write(page, '#kb', Array.from({ length: 15 }, (_, index) => `n(${index})`).join(' '));
  await run(page, '#ask', 'And(n(?x) n(?y))', /^225 answers$/);
  await page.click('text=Show more (25 left)');
  assert.is(await page.locator('tr.answer').count(), 225);
});

inBrowser(
  'a conjecture is proved or refuted, and a clash is shown',
  async (page) => {
    await run(page, '#prove', 'Forall ?c (grand(Ada ?c) :- parent(Ben ?c))', /^Yes$/);
    await shows(page, '.step', 'kb.psoa:5');
    await run(page, '#prove', 'Forall ?a ?b (parent(?a ?b) :- parent(?b ?a))', /^No$/);
    await write(page, '#kb', 'p(a)\nq(a)\nOr() :- p(a)');
    await write(page, '#query', ' ');
    await run(page, '#prove', undefined, /^Inconsistent$/);
    assert.equal(await page.locator('.step .place').allTextContents(), ['at kb.psoa:1', 'at kb.psoa:3']);
  },
  { needsProver: true },
);

inBrowser('the editor colours, marks, mends and completes', async (page) => {
  assert.equal(await page.locator('#kb .tok-keyword').allTextContents(), ['Import', 'Forall', 'And']);
  await write(page, '#kb', 'parent("😀" b)\nhalf(a\nForall ?x (q("😀" ?x) :- parnet(?x b))\n');
  await shows(page, '#health', '1 error, 1 warning');
  assert.equal(await page.locator('#kb .cm-lintRange').allTextContents(), ['(', 'parnet']);
  await page.click('text=Fix: Write parent');
  await shows(page, '#health', /^1 error$/);
  await write(page, '#kb', 'p(a)\n');
  await page.keyboard.type('r(External(func:numeric-ad');
  await shows(page, '.cm-tooltip-autocomplete [aria-selected]', /^func:numeric-add/);
  await page.click('.cm-tooltip-autocomplete [aria-selected]');
  await page.keyboard.type('(1 2');
  await shows(page, '#health', 'No problems');
  assert.is(
    await textOf(page, '#kb'),
    'Prefix(func: <http://www.w3.org/2007/rif-builtin-function#>)\np(a)\nr(External(func:numeric-add(1 2)))',
  );
});

inBrowser(
  'a dropped table is data, and text and tables outlast a reload and a visit to an example',
  async (page) => {
    await write(page, '#kb', 'Forall ?p (known(?p) :- ?p#Person)');
    await drop(page, 'people.csv', `'id,age\\nZoë,8\\n'`);
    await page.getByLabel('Class of people.csv').fill('Person');
    await write(page, '#query', 'known(?who)');
    await page.selectOption('#sample', { label: 'Family' });
    await run(page, '#ask', undefined, /^4 answers$/);
    await page.selectOption('#sample', 'own');
    await page.reload();
    await shows(page, '#health', 'No problems');
    await run(page, '#ask', undefined, /^1 answer$/);
    assert.equal(await saved(page, '#csv'), ['answers.csv', '\ufeffwho\nZoë\n']);
    assert.equal(await saved(page, '#download'), ['kb.psoa', 'Forall ?p (known(?p) :- ?p#Person)']);
    assert.is(read(root, 'kb.psoa'), KB);

    writeFileSync(join(root, 'kb.psoa'), 'newer(a)');
    await page.reload();
    await shows(page, '#notice', 'kb.psoa has changed');
    await page.click('#reset');
    await shows(page, '#kb', 'newer(a)').finally(() => writeFileSync(join(root, 'kb.psoa'), KB));
  },
);

inBrowser('no text is lost to a second tab, a dropped KB, Reset, or a full storage', async (page) => {
  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(other, '#kb', 'parent');
  await write(page, '#kb', 'mine(a)');
  await shows(other, '#kb', 'mine(a)');
  await other.close();
  await drop(page, 'kb.psoa', `'dropped(a)'`);
  await shows(page, '#kb', 'dropped(a)');
  await page.click('#reset');
  await shows(page, '#kb', 'parent');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  assert.is(await textOf(page, '#kb'), 'mine(a)');
  await page.evaluate(`for (let size = 2 ** 22; size; size >>= 1)
    try { localStorage.setItem('filler' + size, 'x'.repeat(size)); } catch {}`);
  await write(page, '#kb', `mine("${'x'.repeat(200)}")`);
  await shows(page, '#notice', 'no room to keep the text');
  await page.selectOption('#sample', { label: 'Family' });
  await page.selectOption('#sample', 'own');
  await shows(page, '#kb', 'mine("xxx');
  await page.reload();
  await shows(page, '#kb', 'mine(a)');
});

inBrowser("users' text stays text, in the picture too", async (page) => {
  const markup = '<img src=x onerror=alert(1)></text><script>alert(1)</script>';
  await write(page, '#kb', `o#P(s->"${markup}")`);
  await page.setInputFiles('#table-file', {
    name: '<i>a.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('id\n<b>\n'),
  });
  await run(page, '#ask', 'o#P(s->?v)', /^1 answer$/);
  assert.is(await page.textContent('tr.answer td'), `"${markup}"`);
  await run(page, '#ask', `o#P(s->"${markup}!")`, /^No$/);
  await page.click('#views-picture');
  await page.locator('#picture img').evaluate((image) => image.decode());
  const [, svg] = await saved(page, '#svg');
  assert.match(svg, '&lt;script&gt;');
  assert.not.match(svg, /<script|<img/);
  assert.is(await page.locator('main :is(script, i, svg, img[src=x])').count(), 0);
});

inBrowser(
  'it works by keyboard alone',
  async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (selector) => {
      for (let stops = 0; !(await page.locator(`${selector}:focus`).count()); stops++) {
        assert.ok(stops < 30, `Tab does not reach ${selector}`);
        await press('Tab');
      }
    };
    await press('Tab', 'Enter');
    await page.keyboard.type('parent(?a ?b)');
    await press('Enter');
    await shows(page, '#verdict', '2 answers');
    await tabTo('tr.answer button');
    await press('ArrowDown', 'Enter');
    await page.locator('[role=tree]').waitFor();
    await press('Tab', 'Enter');
    await shows(page, '#kb .cm-focused .cm-activeLine', /^parent\(Ben Cy\)$/);
    await tabTo('#views-answers');
    await press('ArrowRight');
    await shows(page, '#stage-text', 'conjecture');
    await press('Tab', 'Home', 'ArrowRight');
    await shows(page, '#stage-view', /changes nothing[^]*RuleML/);
  },
  { needsProver: true },
);

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
])
  inBrowser(
    `axe-core finds nothing, and nothing sticks out (${colorScheme}, ${width} pixels)`,
    async (page) => {
      const isClean = async () => {
        assert.equal(await findings(page), []);
        assert.is(await page.evaluate('document.documentElement.scrollWidth'), width);
      };
      await page.selectOption('#sample', { label: 'Housing benefit' });
      await run(page, '#ask', undefined, /^3 answers$/);
      await page.click('tr.answer');
      await page.locator('[role=tree]').waitFor();
      await isClean();
      await page.click('#theme');
      await run(page, '#ask', 'benefit("h4" ?)', /^No$/);
      await write(page, '#kb', 'o#P(s->1) p(a, b)\nq(?x) :- ?x#P');
      await shows(page, '#health', 'error');
      await isClean();
      await page.selectOption('#sample', { label: 'Rich TA' });
      await page.click('#views-translation');
      await page.click('#stages-describution');
      await shows(page, '#stage-text', 'John#TA(workload+>high)');
      await isClean();
      await page.click('#views-picture');
      await page.locator('#picture img').waitFor();
      await isClean();
    },
    { options: { colorScheme, viewport: { width, height: 800 } }, needsProver: true },
  );

needing('chromium', CHROMIUM)('a running query shows progress, and Stop ends its prover', async () => {
  const prover = standIn('echo $$ >"$0.pid"; exec sleep 100');
  await withPlayground([], { env: { PSOA2TPTP_E: prover } }, ({ url }) =>
    visit(url, {}, async (page) => {
      await page.selectOption('#engine', 'e');
      await page.click('#ask');
      await shows(page, '#progress', /\d s, 0 answers so far/);
      const pid = await pidOf(prover);
      await run(page, '#stop', undefined, /^Stopped$/);
      await until('the prover to end', () => !isRunning(pid));
    }),
  );
});

test.run();
