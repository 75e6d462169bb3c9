// Takes the README's picture of the playground.
import { fileURLToPath } from 'node:url';
import { launchBrowser, withPlayground } from '../test/support/playground.js';

const browser = await launchBrowser();
await withPlayground([], {}, async ({ url }) => {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
  await page.goto(url);
  await page.selectOption('#sample', { label: 'Housing benefit' });
  await page.getByText('No problems').waitFor();
  await page.click('#ask');
  await page.locator('tr.answer').nth(1).click();
  await page.locator('.step.placed').nth(1).click();
  await page.screenshot({ path: fileURLToPath(new URL('../docs/playground.png', import.meta.url)) });
}).finally(() => browser.close());
