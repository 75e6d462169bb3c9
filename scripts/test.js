// Runs the tests. The two longest files run side by side. The others run alone, since some of them race engines.
import { execa } from 'execa';

const LONG = ['limits', 'differential'].map((name) => `^${name}\\.test\\.js$`);

const uvu = (args, options) =>
  execa(process.execPath, ['--import', 'tsx', 'node_modules/uvu/bin.js', 'test', ...args], {
    reject: false,
    ...options,
  });

const rest = await uvu(['\\.test\\.js$', ...LONG.flatMap((file) => ['--ignore', file])], {
  stdio: 'inherit',
});
const long = await Promise.all(LONG.map((file) => uvu([file], { all: true })));
for (const { all } of long) console.log(all);
process.exitCode = [rest, ...long].some(({ failed }) => failed) ? 1 : 0;
