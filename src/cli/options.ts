// The options that several commands share, and their way into the library.
import { availableParallelism } from 'node:os';
import type { ArgumentsCamelCase, Argv, CommandModule, InferredOptionTypes, Options } from 'yargs';
import type { DataInput } from '../load/data/input.js';
import type { LoadOptions } from '../load/load.js';
import { Reader, type Input } from '../load/read.js';
import {
  KnowledgeBase,
  validateLimits,
  type AskOptions,
  type CheckedQuery,
  type KbOptions,
} from '../library/knowledge-base.js';
import type { Theory } from '../library/theory.js';
import { inputError } from '../syntax/diagnostics.js';
import { dataOptions, isStdin } from './data-options.js';
import { camelCase } from './option-values.js';
import { report } from './output.js';
import type { Status } from './status.js';

export type Args<T extends Record<string, Options>> = ArgumentsCamelCase<InferredOptionTypes<T>>;

export const TEXT = { type: 'string', requiresArg: true } as const;
export const NUMBER = { type: 'number', requiresArg: true } as const;
export const FLAG = { type: 'boolean' } as const;

export const IMPORTING = {
  'import-map': {
    ...TEXT,
    array: true,
    describe: 'PREFIX=DIR: read imports under an IRI prefix from a folder',
  },
  'allow-remote': { ...FLAG, describe: 'Let Import fetch http(s) IRIs' },
} as const;

export const DATA = {
  data: {
    ...TEXT,
    array: true,
    describe: '[NAME=]FILE: more facts, from CSV, TSV, JSON, RDF or PSOA; rows are of the class NAME',
  },
  type: {
    ...TEXT,
    array: true,
    describe: "[NAME:]COLUMN=TYPE: a column's type, such as string, local, number:1.234,5 or date:DD/MM/YYYY",
  },
  missing: { ...TEXT, array: true, describe: 'TEXT: a cell that means no value, such as n/a' },
  header: { ...TEXT, array: true, describe: "[NAME:]LINE: the line of a table's header" },
} as const;

export const LOADING = {
  ...DATA,
  'static-only': { ...FLAG, describe: 'Static objectification only' },
  ...IMPORTING,
} as const;

export const SOLVING = {
  engine: {
    ...TEXT,
    choices: ['auto', 'vampire', 'e', 'prolog', 'portfolio'],
    default: 'auto',
    describe: 'What does the deduction',
  },
  timeout: { ...NUMBER, default: 30, describe: 'Seconds for each query' },
  memory: { ...NUMBER, default: 2048, describe: 'Megabytes for each engine run' },
} as const;

/** cvc5 serves only the conjectures among the cases. */
export const SOLVING_CASES = {
  ...SOLVING,
  engine: { ...SOLVING.engine, choices: [...SOLVING.engine.choices, 'cvc5'] },
} as const;

export const PROVING = {
  engine: {
    ...SOLVING.engine,
    choices: ['auto', 'vampire', 'e', 'cvc5'],
    describe: 'The prover; auto is all that are installed',
  },
  'prover-command': { ...TEXT, describe: 'COMMAND: run this TPTP prover instead' },
  timeout: { ...SOLVING.timeout, describe: 'Seconds for each conjecture' },
  memory: SOLVING.memory,
} as const;

export const EVIDENCE = {
  proof: { ...TEXT, describe: "FILE: keep the prover's TSTP derivation" },
  verify: { ...FLAG, describe: 'Have a second prover prove the result again' },
} as const;

export const FIRST_ORDER = {
  'first-order': { ...FLAG, describe: 'Read the input as prove does, so that Neg is negation' },
} as const;

export const JOBS = {
  jobs: { ...NUMBER, defaultDescription: 'all cores', describe: 'Queries to run at once' },
} as const;
export const MAX_ANSWERS = {
  'max-answers': { ...NUMBER, describe: 'Stop each query at this many answers' },
} as const;
export const ASK = {
  ask: { ...TEXT, array: true, describe: 'A query on the command line (repeatable)' },
} as const;
export const FORMAT = {
  format: { ...TEXT, choices: ['text', 'json'], default: 'text', describe: 'Output format' },
} as const;

interface Definition<T extends Record<string, Options>> {
  readonly name: string;
  /** The operands, for the help. */
  readonly operands: string;
  /** The least and the most operands. */
  readonly count: readonly [number, number];
  readonly describe: string;
  readonly options: T;
  readonly run: (operands: string[], args: Args<T>) => Promise<Status>;
}

export function command<const T extends Record<string, Options>>({
  name,
  operands,
  count,
  describe,
  options,
  run,
}: Definition<T>): CommandModule & { readonly options: T } {
  const usage = `psoa2tptp ${name === '$0' ? '' : `${name} `}${operands}`;
  return {
    command: name,
    options,
    describe: name === '$0' ? false : `${operands}: ${describe[0].toLowerCase()}${describe.slice(1)}`,
    builder: (yargs: Argv) =>
      yargs
        .usage(`${usage} [options]\n\n${describe}`)
        // Named first, so that the help lists these before the other groups.
        .group([...Object.keys(options).filter((key) => !options[key].group), 'help', 'version'], 'Options:')
        .options(options),
    handler: async (args) => {
      const given = args._.slice(name === '$0' ? 0 : 1).map(String);
      if (given.length < count[0] || given.length > count[1])
        throw inputError(`usage: ${usage} [options]; see --help`);
      for (const [key, { array, type }] of Object.entries(options)) {
        const values = [args[key]].flat();
        if (type === 'string' && values.includes(false))
          throw inputError(`--${key} takes a value, so there is no --no-${key}`);
        // Of an option given twice, the last counts.
        if (!array && values.length > 1) args[key] = args[camelCase(key)] = values.at(-1);
      }
      process.exitCode = await run(given, args as unknown as Args<T>);
    },
  };
}

export function kbOptions({
  staticOnly,
  importMap = [],
  allowRemote,
  ...flags
}: Partial<Args<typeof LOADING>>): KbOptions {
  const pairs = importMap.map((mapping) => {
    const equals = mapping.indexOf('=');
    if (equals < 1) throw inputError(`--import-map takes PREFIX=DIR, not "${mapping}"`);
    return [mapping.slice(0, equals), mapping.slice(equals + 1)] as const;
  });
  return { ...dataOptions(flags), staticOnly, allowRemote, importMap: Object.fromEntries(pairs) };
}

export function askOptions({
  engine,
  timeout,
  memory,
  maxAnswers,
}: Args<typeof SOLVING_CASES> & { maxAnswers?: number }): AskOptions {
  const options = { engine: engine as AskOptions['engine'], timeout, memory, maxAnswers };
  validateLimits(options);
  return options;
}

export function positive(value: number, option: string): number {
  if (!Number.isInteger(value) || value < 1) throw inputError(`${option} takes a positive whole number`);
  return value;
}

export function jobsOf({ jobs = availableParallelism() }: { jobs?: number }): number {
  return positive(jobs, '--jobs');
}

let stdinTaken = false;

export async function inputOf(operand: string): Promise<Input> {
  if (operand !== '-') return { file: operand };
  if (stdinTaken) throw inputError('standard input (-) can be read only once');
  stdinTaken = true;
  const reader = new Reader();
  const source = await reader.stream('stdin', process.stdin);
  report(reader.warnings);
  return source;
}

/** Reads the data that is on standard input, once for all the KBs that get it. */
export async function withStdin<T extends LoadOptions>(options: T): Promise<T> {
  const data: DataInput[] = [];
  for (const input of options.data ?? []) {
    const { class: name, types, header } = input;
    data.push(isStdin(input) ? { ...(await inputOf('-')), class: name, types, header } : input);
  }
  return { ...options, data };
}

/** For a command that reads its queries from standard input. */
export function refuseStdinData({ data }: LoadOptions): void {
  if (data?.some(isStdin)) throw inputError('the queries need standard input, so the data must be a file');
}

/** The query files, then the `--ask` texts; with neither, the KB's own queries. */
export async function openKb(
  operand: string,
  files: readonly string[],
  texts: readonly string[],
  options: KbOptions,
): Promise<[KnowledgeBase, CheckedQuery[]]> {
  const kb = await KnowledgeBase.load(await inputOf(operand), await withStdin(options));
  const queries = await readQueries(kb, files, texts);
  return [kb, queries.length ? queries : kb.ownQueries()];
}

export async function openTheory(
  ...[operand, files, texts, options]: Parameters<typeof openKb>
): Promise<[Theory, CheckedQuery[]]> {
  const { Theory } = await import('../library/theory.js');
  const theory = await Theory.load(await inputOf(operand), await withStdin(options));
  return [theory, await readQueries(theory, files, texts)];
}

async function readQueries(
  kb: KnowledgeBase | Theory,
  files: readonly string[],
  texts: readonly string[],
): Promise<CheckedQuery[]> {
  const queries: CheckedQuery[] = [];
  for (const file of files) queries.push(await kb.readQuery(await inputOf(file)));
  for (const text of texts) queries.push(await kb.readQuery({ text }));
  report(kb.warnings);
  return queries;
}
