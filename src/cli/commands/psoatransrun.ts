// PSOATransRun's flags, so that its users' scripts carry over. docs/psoatransrun.md lists the differences.
import { join } from 'node:path';
import { findCommand, preferredProver } from '../../engines/locate.js';
import type { KnowledgeBase } from '../../library/knowledge-base.js';
import type { AskOptions, KbOptions } from '../../library/options.js';
import type { CheckedQuery } from '../../library/queries.js';
import { InputError, inputError, printable } from '../../syntax/diagnostics.js';
import { answerAll, type Presentation } from '../answering.js';
import type { Args } from '../command.js';
import { openKb, refuseStdinData, withStdin } from '../inputs.js';
import { FLAG, NUMBER, TEXT, positive } from '../options.js';
import { note, print, report, save } from '../output.js';
import { STATUS, gravest, type Status } from '../status.js';

const group = 'PSOATransRun options:';

export const PSOATRANSRUN = {
  input: { ...TEXT, group, alias: 'i', describe: 'The KB; with -t, a folder of cases' },
  query: {
    ...TEXT,
    group,
    alias: 'q',
    describe: 'The query file; without it, queries are read from standard input, one a line',
  },
  allAns: { ...FLAG, group, alias: 'a', describe: 'Print all answers (always so)' },
  targetLang: {
    ...TEXT,
    group,
    alias: 'l',
    choices: ['prolog', 'tptp'],
    describe: 'Use Prolog, or a prover',
  },
  backend: {
    ...TEXT,
    group,
    alias: 'b',
    choices: ['swi', 'xsb'],
    describe: 'The Prolog; SWI-Prolog stands in for XSB',
  },
  prologFolder: { ...TEXT, group, alias: 'x', describe: 'Where SWI-Prolog is installed' },
  printTrans: { ...FLAG, group, alias: 'p', describe: 'Print the translation' },
  outputTrans: { ...TEXT, group, alias: 'o', describe: 'Save the translation of the KB in a file' },
  echoInput: { ...FLAG, group, alias: 'e', describe: 'Print the KB' },
  s: { ...FLAG, group, describe: 'The same as --staticOnly and --static-only' },
  undiff: { ...FLAG, group, alias: 'u', describe: 'Give every oidless atom its own Exists' },
  omitNegMem: {
    ...FLAG,
    group,
    alias: 'z',
    describe: 'No membership goal beside a dependent descriptor',
  },
  explicitLocalConstants: { ...FLAG, group, alias: 'c', describe: 'A local name without _ is an error' },
  fAllWrap: { ...FLAG, group, alias: 'f', describe: 'An unquantified variable is an error' },
  checkLTNF: { ...FLAG, group, alias: 'k', describe: 'Report tuples that follow slots' },
  m: { ...NUMBER, group, describe: 'The same as --timeout' },
  test: { ...FLAG, group, alias: 't', describe: 'Run the cases in the folder that -i names' },
  numRuns: { ...NUMBER, group, alias: 'n', describe: 'With -t, run the cases this many times' },
  verbose: { ...FLAG, group, alias: 'v', describe: 'Report times' },
  dense: { ...FLAG, group, alias: 'd', describe: 'No spaces around = in answers (always so)' },
} as const;

type Flags = Args<typeof PSOATRANSRUN> & { readonly ask?: readonly string[] };

/** `-s` and `-m` are other names for our own options. Any other flag asks for PSOATransRun's way of running. */
export function foldPsoaTransRunFlags<T extends Flags & { staticOnly?: boolean; timeout?: number }>(
  flags: T,
): { args: T; compatible: boolean } {
  const { s: staticOnly = flags.staticOnly, m: timeout = flags.timeout, ...others } = flags;
  return {
    args: { ...flags, staticOnly, timeout },
    compatible: Object.entries(others).some(([name, value]) => name in PSOATRANSRUN && value !== undefined),
  };
}

function chooseEngine({ targetLang, backend, prologFolder }: Flags, asked: AskOptions): AskOptions {
  if (backend === 'xsb') note('XSB is not supported, so SWI-Prolog runs instead');
  if (prologFolder !== undefined) {
    const swipl = ['swipl', 'bin/swipl']
      .map((name) => findCommand(`${join(prologFolder, '.')}/${name}`))
      .find(Boolean);
    if (swipl) process.env.PSOA2TPTP_SWIPL = swipl;
    else note(`there is no swipl in ${prologFolder}, so the usual one runs instead`);
  }
  if (asked.engine !== 'auto') return asked;
  if (targetLang === 'tptp') return { ...asked, engine: preferredProver() ?? 'e' };
  return targetLang || backend || prologFolder ? { ...asked, engine: 'prolog' } : asked;
}

async function timed(flags: Flags, what: string, action: () => Promise<Status>): Promise<Status> {
  const start = performance.now();
  const status = await action();
  if (flags.verbose || flags.numRuns) note(`${what}: ${Math.round(performance.now() - start)} ms`);
  return status;
}

/** Each line is answered as soon as it is read, so that another program can hold a dialogue. */
async function answerLines(
  kb: KnowledgeBase,
  answer: (queries: CheckedQuery[]) => Promise<Status>,
): Promise<Status> {
  const statuses: Status[] = [];
  for await (const text of (await import('node:readline')).createInterface({ input: process.stdin })) {
    if (/^\s*(?:%|$)/.test(text)) continue;
    try {
      statuses.push(await answer([await kb.readQuery({ text })]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(error.diagnostics);
      statuses.push(STATUS.badInput);
    }
  }
  return gravest(statuses);
}

export async function runAsPsoaTransRun(
  operands: readonly string[],
  flags: Flags,
  given: KbOptions,
  chosen: AskOptions,
  presentation: Presentation,
): Promise<Status> {
  const [input, ...files] = [flags.input, ...operands, flags.query].filter(
    (operand) => operand !== undefined,
  );
  if (input === undefined || (flags.input === undefined && !operands.length))
    throw inputError('name the KB with -i');
  const asked = chooseEngine(flags, chosen);
  const fromLines = !flags.test && flags.input !== undefined && !files.length && !flags.ask;
  if (fromLines) refuseStdinData(given);
  const options: KbOptions = {
    ...(await withStdin(given)),
    staticOnly: given.staticOnly || flags.undiff,
    undifferentiated: flags.undiff,
    omitMemberships: flags.omitNegMem,
    explicitLocals: flags.explicitLocalConstants,
    explicitQuantifiers: flags.fAllWrap,
    tuplesFirst: flags.checkLTNF,
  };
  if (flags.test) {
    const { runTests } = await import('../testing.js');
    const statuses: Status[] = [];
    for (let run = 1; run <= positive(flags.numRuns ?? 1, '--numRuns'); run++) {
      statuses.push(
        await timed(flags, `run ${run}`, () => runTests([input, ...files], options, asked, presentation)),
      );
    }
    return gravest(statuses);
  }
  const [kb, queries] = await openKb(input, files, flags.ask ?? [], options);
  const to = asked.engine === 'prolog' ? 'prolog' : 'tptp';
  if (flags.echoInput) print(`${kb.loaded.source.text.trimEnd().split('\n').map(printable).join('\n')}\n`);
  if (flags.outputTrans !== undefined) await save(flags.outputTrans, kb.translate([], { to }).text);
  if (flags.printTrans) print(kb.translate(fromLines ? [] : queries, { to }).text);
  const answer = (some: CheckedQuery[]): Promise<Status> =>
    timed(flags, 'answered in', () => answerAll(kb, some, asked, presentation));
  return fromLines ? answerLines(kb, answer) : answer(queries);
}
