import { command } from '../command.js';
import { inputOf, withStdin } from '../inputs.js';
import { FORMAT, LOADING, JOBS, PROVING, jobsOf, kbOptions } from '../options.js';

export const compare = command({
  name: 'compare',
  operands: 'OLD NEW',
  count: [2, 2],
  describe: 'List the clauses of either KB that do not follow from the other',
  options: { ...PROVING, ...FORMAT, ...JOBS, ...LOADING },
  async run(operands, args) {
    const [{ Theory }, comparing, { showComparison }] = await Promise.all([
      import('../../library/theory.js'),
      import('../../library/comparing.js'),
      import('../proving.js'),
    ]);
    const options = await withStdin(kbOptions(args));
    const old = await Theory.load(await inputOf(operands[0]), options);
    const next = await Theory.load(await inputOf(operands[1]), options);
    const { engine, proverCommand, timeout, memory } = args;
    const comparison = await comparing.compare(
      old,
      next,
      { engine, proverCommand, timeout, memory },
      jobsOf(args),
    );
    return showComparison(comparison, operands, args.format);
  },
});
