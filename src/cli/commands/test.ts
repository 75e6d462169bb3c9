import { command } from '../command.js';
import { withStdin } from '../inputs.js';
import { FLAG, JOBS, LOADING, SOLVING_CASES, TEXT, askOptions, jobsOf, kbOptions } from '../options.js';

export const test = command({
  name: 'test',
  operands: 'DIR...',
  count: [1, Infinity],
  describe: 'Run the conformance cases in folders, at any depth',
  options: {
    ...SOLVING_CASES,
    'cross-check': { ...FLAG, describe: 'Compare a prover with Prolog, instead of with the answer files' },
    junit: { ...TEXT, describe: 'FILE: also write the results as JUnit XML' },
    ...LOADING,
    ...JOBS,
  },
  async run(folders, args) {
    const { runTests } = await import('../testing.js');
    return runTests(folders, await withStdin(kbOptions(args)), askOptions(args), {
      crossCheck: args.crossCheck === true,
      jobs: jobsOf(args),
      junit: args.junit,
    });
  },
});
