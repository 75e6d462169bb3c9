// A search by a prover that reads TPTP, and prints an SZS status and TSTP.
import { writeTptp } from '../targets/tptp-sentences.js';
import { premisesOf, readFiniteModel } from '../targets/tstp.js';
import { runProcess } from './process.js';
import type { Prover } from './prover.js';
import { STOPPED, type Finding, type Search, type Searcher } from './searcher.js';
import type { Ending } from './supervision.js';
import { statusOf, verdictOf } from './szs.js';

/** Reading more would take longer than the search did. */
const LONGEST_OUTPUT = 2 ** 21;

export function writeForTptp({ problem, logic }: Search): string {
  // E gives up on a problem without formulas.
  return writeTptp(problem, logic === 'arithmetic') || 'fof(empty, axiom, $true).\n';
}

export async function runTptp(
  prover: Parameters<typeof verdictOf>[2],
  start: (onLine: (line: string) => boolean) => Promise<Ending>,
): Promise<Finding> {
  const statuses = new Set<string>();
  const lines: string[] = [];
  let isInside = false;
  const ending = await start((line) => {
    const status = statusOf(line);
    // From axioms that contradict each other, anything follows.
    if (status) statuses.add(status === 'ContradictoryAxioms' ? 'Theorem' : status);
    isInside ||= !lines.length && /^[#%]+ *SZS output start/.test(line);
    if (isInside) lines.push(`${line.replace(/^#/, '%')}\n`);
    isInside &&= !/^[#%]+ *SZS output end/.test(line);
    return false;
  });
  const verdict = verdictOf(statuses, ending, prover);
  const output = lines.join('');
  const readable = output.length > LONGEST_OUTPUT ? '' : output;
  if (verdict === 'saturated')
    return {
      kind: 'satisfiable',
      model: () => (/FiniteModel/.test(lines[0]) ? readFiniteModel(readable) : undefined),
    };
  if (verdict !== 'proved') return { kind: 'open', ...(verdict === 'stopped' ? STOPPED : verdict) };
  return { kind: 'proved', premises: premisesOf(readable), derivation: output || undefined };
}

export function tptpSearcher({ adapter, path }: Prover): Searcher {
  const isVampire = adapter.name === 'vampire';
  return {
    name: adapter.name,
    title: adapter.title,
    path,
    hasArithmetic: isVampire,
    findsModels: isVampire,
    write: writeForTptp,
    run: (search, budget) =>
      runTptp(adapter, (onLine) =>
        runProcess(
          path,
          adapter.args(
            search.purpose === 'model' ? 'model' : search.logic === 'plain' ? 'derivation' : 'arithmetic',
            budget,
          ),
          writeForTptp(search),
          budget,
          onLine,
        ),
      ),
  };
}
