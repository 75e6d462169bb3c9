// The options that several commands share, and their way into the library.
import { availableParallelism } from 'node:os';
import {
  validateLimits,
  DEFAULTS,
  ASK_ENGINES,
  PROVE_ENGINES,
  type AskOptions,
  type KbOptions,
} from '../library/options.js';
import { inputError } from '../syntax/diagnostics.js';
import type { Args } from './command.js';
import { dataOptions } from './data-options.js';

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
    choices: ASK_ENGINES,
    default: 'auto',
    describe: 'What does the deduction',
  },
  timeout: { ...NUMBER, default: DEFAULTS.timeout, describe: 'Seconds for each query' },
  memory: { ...NUMBER, default: DEFAULTS.memory, describe: 'Megabytes for each engine run' },
} as const;

/** cvc5 serves only the conjectures among the cases. */
export const SOLVING_CASES = {
  ...SOLVING,
  engine: { ...SOLVING.engine, choices: [...SOLVING.engine.choices, 'cvc5'] },
} as const;

export const PROVING = {
  engine: {
    ...SOLVING.engine,
    choices: PROVE_ENGINES,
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
