// Answers a query with Prolog.
import { OUT_OF_MEMORY, type Inconclusive } from '../engines/engine.js';
import { BUILTINS, readClock } from '../builtins/table.js';
import { prologRuntime, runProlog } from '../engines/prolog.js';
import { packageFile } from '../load/package-files.js';
import type { CompiledKb, CompiledQuery } from './compilation.js';
import { compound, type Compound } from '../logic/terms.js';
import { inputError } from '../syntax/diagnostics.js';
import { readTerm, writeTerm, type PrintedTerm } from '../targets/prolog-terms.js';
import { writeProlog } from '../targets/prolog.js';
import { UNDEFINED, unboundInput, type Ending, type Findings, type Task } from '../results/outcome.js';

export function refuseEquality({ aliases }: CompiledKb): void {
  if (aliases)
    throw inputError(
      'Prolog cannot reason with equality in a conclusion; use --engine e or --engine vampire',
      aliases.at,
    );
}

function clockFacts(now: number): string {
  const clocks = BUILTINS.filter(({ kind }) => kind === 'clock');
  return clocks
    .map((clock) => `psoa_${clock.prolog.slice(0, -1)}, [${readClock(clock, now).join(', ')}]).\n`)
    .join('');
}

const failure = (what: string): Inconclusive => ({ szs: 'Error', reason: `Prolog failed: ${what}` });

function parseLine(line: string): [word: string, term: PrintedTerm] | undefined {
  const space = line.indexOf(' ');
  try {
    return [line.slice(0, space), JSON.parse(line.slice(space + 1)) as PrintedTerm];
  } catch {
    return undefined;
  }
}

function readAtom(printed: PrintedTerm): Compound {
  const term = readTerm(printed);
  return typeof term === 'object' ? term : compound(String(term), []);
}

export async function solveWithProlog(
  kb: CompiledKb,
  { clauses }: CompiledQuery,
  task: Task,
  findings: Findings,
): Promise<Ending> {
  refuseEquality(kb);
  const { text, places } = writeProlog(kb.program.with(clauses.rules), true);
  const { head } = clauses.rules[clauses.rules.length - 1];
  const start = `:- initialization(psoa_run(${writeTerm(head, () => '_')})).\n`;
  const program = [
    packageFile('provers/prolog/driver.pl'),
    prologRuntime(),
    clockFacts(task.now),
    text,
    start,
  ].join('\n');
  const undecided: Compound[] = [];

  /** An ending, once a line brings one. */
  const read = (line: string): Ending | undefined => {
    const [word, printed = ''] = parseLine(line) ?? [];
    const atom = readAtom(printed);
    const isAnswer = atom.symbol === head.symbol && atom.args.length === head.args.length;
    if (word === 'answer' && isAnswer) return findings.add(atom) ? 'enough' : undefined;
    if (word === 'undefined' && isAnswer) return void undecided.push(atom);
    if (word === 'domain' && places.has(atom.symbol))
      return void findings.outsideDomain(atom, places.get(atom.symbol)!);
    if (word === 'unbound') throw unboundInput(places.get(atom.symbol));
    if (word === 'unsupported') return { szs: 'ResourceOut', reason: atom.symbol };
    if (word === 'resource')
      return atom.symbol === 'match_limit'
        ? { szs: 'ResourceOut', reason: 'a regular expression backtracks too much for Prolog' }
        : OUT_OF_MEMORY;
    if (word === 'done') return undecided.every((answer) => findings.covers(answer)) ? 'complete' : UNDEFINED;
    return failure(word === 'error' ? atom.symbol : `its output cannot be read: ${line.slice(0, 80)}`);
  };

  let ending: Ending | undefined;
  const exit = await runProlog(
    program,
    task,
    (line) => line.trim() !== '' && (ending = read(line)) !== undefined,
  );
  if (exit === 'stopped') return ending!;
  return 'szs' in exit ? exit : failure(`it ended before the query did, ${exit.description}`);
}
