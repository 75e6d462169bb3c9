// cvc5, on SMT-LIB.
import type { Interpretation } from '../models/structure.js';
import { readExpressions, readSmtModel, writeSmt } from '../targets/smt-lib.js';
import { OUT_OF_MEMORY, backstopSeconds, failure, type Budget } from './engine.js';
import { runProcess } from './process.js';
import { STOPPED, type Finding, type Search, type Searcher } from './searcher.js';
import { limited } from './system-limits.js';

export function cvc5(path: string): Searcher {
  const write = ({ problem }: Search): string => writeSmt(problem);
  const run = async (search: Search, budget: Budget): Promise<Finding> => {
    const flags = [
      '--lang=smt2',
      '--produce-models',
      '--produce-unsat-cores',
      `--tlimit=${backstopSeconds(budget) * 1000}`,
      search.purpose === 'model' ? '--finite-model-find' : '--full-saturate-quant',
    ];
    const lines: string[] = [];
    // Whichever of the two requests does not fit the result gets an error, which is passed over.
    const ending = await runProcess(
      ...limited(path, flags, budget),
      `${write(search)}(get-unsat-core)\n(get-model)\n`,
      budget,
      (line) => !lines.push(line),
    );
    if (ending === 'stopped' || 'szs' in ending)
      return { kind: 'open', ...(ending === 'stopped' ? STOPPED : ending) };
    const [result, ...rest] = lines;
    const model = (): Interpretation | undefined => readSmtModel(rest.join('\n'));
    if (ending.code === 0 && result === 'unsat') {
      const [core] = readExpressions(rest.join('\n'));
      return {
        kind: 'proved',
        premises: Array.isArray(core) && core[0] !== 'error' ? new Set(core as string[]) : undefined,
      };
    }
    if (ending.code === 0 && result === 'sat') return { kind: 'satisfiable', model };
    if (result === 'unknown')
      return { kind: 'open', szs: 'GaveUp', reason: 'the prover gave up (unknown)', model };
    if (/memory|bad_alloc/i.test(`${result} ${ending.description}`))
      return { kind: 'open', ...OUT_OF_MEMORY };
    return {
      kind: 'open',
      ...failure('cvc5', `${result ?? 'no result'}, ${ending.description}`),
    };
  };
  return { name: 'cvc5', title: 'cvc5', path, hasArithmetic: true, findsModels: true, write, run };
}
