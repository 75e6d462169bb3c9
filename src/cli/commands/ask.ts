import { inputError } from '../../syntax/diagnostics.js';
import { answerAll } from '../answering.js';
import { command } from '../command.js';
import { openKb } from '../inputs.js';
import {
  ASK,
  EVIDENCE,
  FLAG,
  FORMAT,
  JOBS,
  LOADING,
  MAX_ANSWERS,
  SOLVING,
  TEXT,
  askOptions,
  jobsOf,
  kbOptions,
} from '../options.js';
import { ProofFile } from '../proof-file.js';
import { PSOATRANSRUN, foldPsoaTransRunFlags, runAsPsoaTransRun } from './psoatransrun.js';

export const ask = command({
  name: '$0',
  operands: 'KB [QUERY...]',
  count: [0, Infinity],
  describe: 'Translate, run a prover, and print the answers',
  options: {
    ...ASK,
    ...SOLVING,
    format: { ...FORMAT.format, choices: ['text', 'json', 'csv'] },
    ...MAX_ANSWERS,
    emit: { ...TEXT, describe: 'DIR: keep the TPTP files that decided each query' },
    'cross-check': { ...FLAG, describe: 'Also ask Prolog, and compare' },
    explain: { ...FLAG, describe: 'Show why each answer holds' },
    'why-not': { ...FLAG, describe: 'For a No, show where each way to a Yes fails' },
    ...EVIDENCE,
    ...LOADING,
    ...JOBS,
    ...PSOATRANSRUN,
  },
  async run(operands, flags) {
    const { args, compatible } = foldPsoaTransRunFlags(flags);
    const asked = { ...askOptions(args), explain: args.explain, whyNot: args.whyNot, verify: args.verify };
    const presentation = {
      format: args.format,
      crossCheck: args.crossCheck === true,
      jobs: jobsOf(args),
      emit: args.emit,
      proofs: new ProofFile(args.proof, operands),
    };
    if (args.format === 'csv' && (args.explain || args.whyNot))
      throw inputError(
        `a table has no place for ${args.explain ? '--explain' : '--why-not'}; use --format text or json`,
      );
    const options = kbOptions(args);
    if (compatible) return runAsPsoaTransRun(operands, args, options, asked, presentation);
    if (!operands.length) throw inputError('usage: psoa2tptp KB [QUERY...] [options]; see --help');
    const [kb, queries] = await openKb(operands[0], operands.slice(1), args.ask ?? [], options);
    if (!queries.length)
      throw inputError(`${operands[0]} has no Query(...); give a query file, or --ask TEXT`);
    return answerAll(kb, queries, asked, presentation);
  },
});
