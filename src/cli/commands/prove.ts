import { command } from '../command.js';
import { openTheory } from '../inputs.js';
import { ASK, EVIDENCE, FLAG, FORMAT, LOADING, PROVING, TEXT, kbOptions } from '../options.js';
import { ProofFile } from '../proof-file.js';

export const prove = command({
  name: 'prove',
  operands: 'KB [CONJECTURE...]',
  count: [1, Infinity],
  describe: 'Prove or refute first-order conjectures; with none, check that the KB is consistent',
  options: {
    ask: { ...ASK.ask, describe: 'A conjecture on the command line (repeatable)' },
    ...PROVING,
    ...FORMAT,
    explain: { ...FLAG, describe: 'For a Yes, list the clauses that the proof used' },
    ...EVIDENCE,
    emit: { ...TEXT, describe: 'DIR: keep the problem that the deciding prover got' },
    ...LOADING,
  },
  async run([operand, ...files], args) {
    const { proveAll } = await import('../proving.js');
    const { engine, proverCommand, timeout, memory, explain, verify } = args;
    const presentation = {
      format: args.format,
      emit: args.emit,
      proofs: new ProofFile(args.proof, [operand, ...files]),
    };
    const [theory, conjectures] = await openTheory(operand, files, args.ask ?? [], kbOptions(args));
    return proveAll(
      theory,
      conjectures,
      { engine, proverCommand, timeout, memory, explain, verify },
      presentation,
    );
  },
});
