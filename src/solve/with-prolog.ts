// Answers a query with Prolog.
import { OUT_OF_MEMORY, failure } from '../engines/engine.js';
import { BUILTINS, readClock } from '../builtins/table.js';
import { runProlog } from '../engines/prolog.js';
import type { Findings } from '../results/findings.js';
import type { CompiledKb, CompiledQuery } from './compilation.js';
import { compound, type Compound, type Term } from '../logic/terms.js';
import { InputError, inputError } from '../syntax/diagnostics.js';
import { LimitReached } from '../syntax/limits.js';
import { readTerm, writeTerm, type PrintedTerm } from '../targets/prolog-terms.js';
import { PrologFacts } from '../targets/prolog-facts.js';
import { writePlannedQuery } from '../targets/prolog-planned.js';
import type { PrologProgram } from '../targets/prolog-rules.js';
import { writePlainQuery } from '../targets/prolog.js';
import { UNDEFINED, endlessRows, unboundInput, type Ending, type Task } from '../results/outcome.js';
import { replyTo } from './prolog-calls.js';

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
    .map(
      (clock) =>
        `:- assertz(user:psoa_${clock.prolog!.slice(0, -1)}, [${readClock(clock, now).join(', ')}])).\n`,
    )
    .join('');
}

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

async function run(
  kb: CompiledKb,
  { clauses }: CompiledQuery,
  { text, facts, places, callables, authors }: PrologProgram,
  task: Task,
  findings: Findings,
): Promise<Ending> {
  const { head } = clauses.rules[clauses.rules.length - 1];
  const undecided: Compound[] = [];
  const values: Term[] = [];
  // Prolog ends a query without variables by itself, and can then serve the next.
  const add = (answer: Compound): Ending | undefined =>
    findings.add(answer) && head.args.length ? 'enough' : undefined;

  let fault: Error | undefined;
  const callBack = ({ symbol, args }: Compound, reply: (text: string) => void): void =>
    void replyTo(callables.get(symbol)!, args, kb).then(reply, (error: Error) => {
      fault = error;
      reply('end_of_file.\n');
    });

  /** An ending, once a line brings one. */
  const read = (line: string, reply: (text: string) => void): Ending | undefined => {
    const [word, printed = ''] = parseLine(line) ?? [];
    if (word === 'row' && Array.isArray(printed) && printed.length === head.args.length) {
      const args = printed.map((number) => values[number as number]);
      if (args.every((arg) => arg !== undefined)) return add(compound(head.symbol, args));
    }
    if (word === 'value') return void values.push(readTerm(printed, 1));
    if (word === 'busy') return void findings.effort.add(authors[Number(readTerm(printed))]);
    const atom = word === 'row' ? compound('', []) : readAtom(printed);
    const isAnswer = atom.symbol === head.symbol && atom.args.length === head.args.length;
    if (word === 'answer' && isAnswer) return add(atom);
    if (word === 'undefined' && isAnswer) return void undecided.push(atom);
    if (word === 'call' && callables.has(atom.symbol)) return void callBack(atom, reply);
    const place = places.get(atom.symbol);
    if (word === 'domain' && place) {
      const [name, ...inputs] = atom.args;
      return void findings.outsideDomain(compound('', inputs), place, callables.get(name as string));
    }
    if (word === 'unbound') throw unboundInput(place);
    if (word === 'ungiven') throw unboundInput(place, 'an Aggregate');
    if (word === 'endless' && place) throw endlessRows(place);
    if (word === 'undecided') return UNDEFINED;
    if (word === 'unsupported') return { szs: 'ResourceOut', reason: atom.symbol };
    if (word === 'resource') return OUT_OF_MEMORY;
    if (word === 'done') return undecided.every((answer) => findings.covers(answer)) ? 'complete' : UNDEFINED;
    return failure(
      'Prolog',
      word === 'error' ? atom.symbol : `its output cannot be read: ${line.slice(0, 80)}`,
    );
  };

  let ending: Ending | undefined;
  const exit = await runProlog(
    {
      owner: PrologFacts.of(kb.program.facts),
      facts,
      clauses: clockFacts(task.now) + text,
      goal: writeTerm(head, () => '_'),
    },
    task,
    (line, reply) => line.trim() !== '' && (ending = read(line, reply)) !== undefined,
  );
  if (fault) throw fault;
  if (!head.args.length && findings.count) return 'enough';
  if (exit === 'stopped') return ending!;
  return 'szs' in exit ? exit : failure('Prolog', `it ended before the query did, ${exit.description}`);
}

/** The provers' plan, if Prolog can follow it. It must end wherever the written order does, as there is one try. */
function planned(kb: CompiledKb, query: CompiledQuery): PrologProgram | undefined {
  try {
    const daring = query.plan({});
    const { problem, adorned } = daring.problem.risky ? query.plan({ order: 'cautious' }) : daring;
    return adorned && writePlannedQuery(problem, adorned, kb.program.facts);
  } catch (error) {
    // The plain clauses need no specialization, and so meet none of its limits.
    if (error instanceof LimitReached || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** With `plain`, Prolog shares no specialization with the provers. */
export async function solveWithProlog(
  kb: CompiledKb,
  query: CompiledQuery,
  task: Task,
  findings: Findings,
  plain: boolean,
): Promise<Ending> {
  refuseEquality(kb);
  const program = plain || kb.options.without?.has('planner') ? undefined : planned(kb, query);
  try {
    if (program) return await run(kb, query, program, task, findings);
  } catch (error) {
    // As on a prover, the written order has the last word on whether a built-in lacks an input.
    if (!(error instanceof InputError)) throw error;
  }
  return run(kb, query, writePlainQuery(kb.program.with(query.clauses.rules)), task, findings);
}
