// The provers as `prove` uses them: each searches for a proof or for a model, by a strategy of its own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from 'signal-exit';
import type { Problem } from '../first-order/problems.js';
import type { Interpretation } from '../models/structure.js';
import { inputError } from '../syntax/diagnostics.js';
import { readExpressions, readSmtModel, writeSmt } from '../targets/smt-lib.js';
import { writeTptp, type Named } from '../targets/tptp-sentences.js';
import { premisesOf, readFiniteModel } from '../targets/tstp.js';
import {
  EngineError,
  OUT_OF_MEMORY,
  backstopSeconds,
  type Budget,
  type Inconclusive,
  type ProverName,
} from './engine.js';
import { findCommand, findExecutable, requireExecutable, requireProver } from './locate.js';
import { runProcess } from './process.js';
import { failure, statusOf, verdictOf, type Adapter } from './prover.js';
import type { Ending } from './supervision.js';

export type SearcherName = ProverName | 'cvc5' | 'command';
export type Purpose = 'proof' | 'model';

export interface Search {
  readonly problem: Named;
  readonly logic: Problem['logic'];
  readonly purpose: Purpose;
}

export type Finding =
  | { readonly kind: 'proved'; readonly premises?: ReadonlySet<string>; readonly derivation?: string }
  | { readonly kind: 'satisfiable'; model(): Interpretation | undefined }
  // A prover that gives up may still have a guess at a model.
  | ({ readonly kind: 'open'; model?(): Interpretation | undefined } & Inconclusive);

export interface Searcher {
  readonly name: SearcherName;
  readonly title: string;
  readonly hasArithmetic: boolean;
  readonly findsModels: boolean;
  /** The problem as it is given to the prover. */
  write(search: Search): string;
  run(search: Search, budget: Budget): Promise<Finding>;
}

/** Reading more would take longer than the search did. */
const LONGEST_OUTPUT = 2 ** 21;

const STOPPED: Inconclusive = { szs: 'GaveUp', reason: 'the prover was stopped' };

function writeForTptp({ problem, logic }: Search): string {
  // E gives up on a problem without formulas.
  return writeTptp(problem, logic === 'arithmetic') || 'fof(empty, axiom, $true).\n';
}

async function runTptp(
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

function native(adapter: Adapter, path: string): Searcher {
  const isVampire = adapter.name === 'vampire';
  return {
    name: adapter.name,
    title: adapter.title,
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

/** For a program that has no flags for them, the system holds the limits on memory and time, where it can. */
function limited(path: string, args: readonly string[], budget: Budget): [string, string[]] {
  const limiter = findCommand('prlimit');
  return limiter
    ? [
        limiter,
        [
          `--data=${budget.memoryMb * 2 ** 20}`,
          `--cpu=${backstopSeconds(budget)}`,
          '--core=0',
          '--',
          path,
          ...args,
        ],
      ]
    : [path, [...args]];
}

function cvc5(path: string): Searcher {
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
      ...failure({ adapter: { title: 'cvc5' } }, `${result ?? 'no result'}, ${ending.description}`),
    };
  };
  return { name: 'cvc5', title: 'cvc5', hasArithmetic: true, findsModels: true, write, run };
}

/** Words are parted by spaces, and quotes keep one together. Nothing else has a meaning. */
function wordsOf(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"']+)+/g;
  if (command.replace(word, '').trim()) throw inputError('a quote in the prover command is never closed');
  return (command.match(word) ?? []).map((one) => one.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

async function withFile<T>(text: string, use: (path: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'psoa2tptp-'));
  const clean = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = onExit(clean);
  try {
    writeFileSync(join(folder, 'problem.p'), text);
    return await use(join(folder, 'problem.p'));
  } finally {
    clean();
    forget();
  }
}

function commanded(command: string | readonly string[]): Searcher {
  const [program, ...args] = typeof command === 'string' ? wordsOf(command) : command;
  if (!program) throw inputError('the prover command is empty');
  const path = findCommand(program);
  if (!path) throw new EngineError(`the prover command names ${program}, which is not an executable`);
  const placed = args.some((arg) => arg.includes('{}') || arg === '-' || arg === '/dev/stdin')
    ? args
    : [...args, '{}'];
  const run = (search: Search, budget: Budget): Promise<Finding> => {
    const text = writeForTptp(search);
    return runTptp({ title: program }, (onLine) =>
      withFile(text, (file) =>
        runProcess(
          ...limited(
            path,
            placed.map((arg) => arg.replaceAll('{}', file)),
            budget,
          ),
          text,
          budget,
          onLine,
        ),
      ),
    );
  };
  return {
    name: 'command',
    title: program,
    hasArithmetic: true,
    findsModels: false,
    write: writeForTptp,
    run,
  };
}

const NAMES = ['vampire', 'e', 'cvc5'] as const;

export function requireSearcher(name: (typeof NAMES)[number]): Searcher {
  return name === 'cvc5'
    ? cvc5(requireExecutable(name))
    : native(requireProver(name).adapter, requireExecutable(name));
}

export function installedSearchers(): Searcher[] {
  return NAMES.filter(findExecutable).map(requireSearcher);
}

export function chooseSearchers(
  engine: 'auto' | (typeof NAMES)[number],
  command?: string | readonly string[],
): Searcher[] {
  if (command !== undefined) return [commanded(command)];
  const installed = engine === 'auto' ? installedSearchers() : [];
  return installed.length ? installed : [requireSearcher(engine === 'auto' ? 'e' : engine)];
}
