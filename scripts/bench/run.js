// npm run bench [-- SECTION... --write]. With --write, the figures replace those in docs/benchmarks.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { SECTIONS } from './sections.js';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const PAGE = 'docs/benchmarks.md';

for (const name of positionals.length ? positionals : Object.keys(SECTIONS)) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`the sections are: ${Object.keys(SECTIONS).join(' ')}`);
  const text = await format((await SECTIONS[name](values.write)).join('\n\n'), { parser: 'markdown' });
  console.log(`## ${name}\n\n${text}`);
  const place = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  if (values.write)
    writeFileSync(
      PAGE,
      readFileSync(PAGE, 'utf8').replace(place, (_, start, end) => `${start}\n${text}\n${end}`),
    );
}
