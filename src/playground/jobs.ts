// What the page can have done. Each job loads the KB anew, so the server keeps nothing between two.
import { basename } from 'node:path';
import { candidatesOf } from '../editor/candidates.js';
import { problemsOf } from '../editor/problems.js';
import { cleanText, studyKb, studyQuery } from '../editor/study.js';
import { preferredProver } from '../engines/locate.js';
import { loadDraft } from '../library/checking.js';
import { KnowledgeBase } from '../library/knowledge-base.js';
import type { AskOptions } from '../library/options.js';
import { checkConsistency, prove as proveConjecture, type ProveOptions } from '../library/proving.js';
import { loadReadings, translateAny } from '../library/readings.js';
import { Theory } from '../library/theory.js';
import type { TranslateOptions } from '../library/translation.js';
import { cleanSource } from '../load/decode.js';
import { loadKb } from '../load/load.js';
import type { Input } from '../load/read.js';
import { renderCsv } from '../results/csv.js';
import { progressOf, type Findings } from '../results/findings.js';
import { formatRow, shortfall } from '../results/result.js';
import { explanationStep, whyNotStep, type Step } from '../results/steps.js';
import { inputError } from '../syntax/diagnostics.js';
import { printFormula } from '../syntax/printer.js';
import { STAGES } from '../transform/steps.js';
import type { Loading } from './loading.js';
import { narrowings, isBinding } from './narrowing.js';
import { ADDED, type Job, type Kind, type Replies } from './protocol.js';

/** A page can hold no more. */
const MOST_ANSWERS = 100_000;
const MOST_CHARACTERS = 4 * 2 ** 20;

/** `onProgress` gets a function that tells how far the job is. */
type Work<K extends Kind> = (
  job: Job,
  loading: Loading,
  onProgress: (tell: () => string) => void,
) => Promise<Replies[K]>;

const queryOf = ({ query }: Job): Input | undefined =>
  query.trim() ? { text: query, name: 'query' } : undefined;

function cut(text: string): { text: string; isCut: boolean } {
  return { text: text.slice(0, MOST_CHARACTERS), isCut: text.length > MOST_CHARACTERS };
}

const check: Work<'check'> = async (job, { input, source, options, warnings }) => {
  const study = await studyKb(input, source, options);
  const { prefixes, queries = [] } = study.draft.loaded?.document ?? {};
  const ofTables = warnings.map((origin) => ({ ...origin, origin, from: 0, to: 0 }));
  return {
    kb: [...ofTables, ...(source.text.trim() || options.data?.length ? problemsOf(study) : [])],
    query: queryOf(job)
      ? problemsOf(await studyQuery(cleanSource('query', cleanText(job.query)), study))
      : [],
    candidates: candidatesOf(study),
    queries: queries.slice(0, 20).map(({ formula }) => printFormula(formula, { prefixes, abridged: true })),
  };
};

function watching(onProgress: Parameters<Work<Kind>>[2]): (findings: Findings) => void {
  const engines: Findings[] = [];
  return (findings) => {
    engines.push(findings);
    onProgress(() => progressOf(engines));
  };
}

const ask: Work<'ask'> = async (job, { input, options, warnings: ofTables }, onProgress) => {
  const kb = await KnowledgeBase.load(input, options);
  const result = await kb.ask(await kb.readQuery({ text: job.query, name: 'query' }), {
    engine: job.engine as AskOptions['engine'],
    timeout: job.timeout,
    maxAnswers: MOST_ANSWERS,
    whyNot: true,
    onStart: watching(onProgress),
  });
  const { status, engine, variables, answers, whyNot = [], truncated } = result;
  // What is doubtful in the data bears on any answer.
  const warnings = [...ofTables, ...kb.loaded.warnings, ...result.warnings];
  const lacking = shortfall(
    truncated ? { ...result, reason: `the playground stops at ${MOST_ANSWERS}` } : result,
  );
  return {
    status,
    engine,
    variables,
    answers,
    warnings,
    shortfall: lacking,
    reasons: whyNot.map(whyNotStep),
    csv: renderCsv(result),
  };
};

const explain: Work<'explain'> = async (job, { input, options }, onProgress) => {
  const { answer = {}, timeout } = job;
  const engine = job.engine === 'e' || job.engine === 'vampire' ? job.engine : preferredProver();
  if (!engine) throw inputError('an explanation needs a prover; "psoa2tptp provers install e" gets one');
  const kb = await KnowledgeBase.load(input, options);
  for (const bindings of narrowings(answer)) {
    const query = await kb.readQuery({ text: job.query, name: 'query' }, bindings);
    const result = await kb.ask(query, {
      engine,
      timeout,
      maxAnswers: MOST_ANSWERS,
      explain: true,
      onStart: watching(onProgress),
    });
    const index = result.answers.findIndex((one) =>
      result.variables.every((name) => one[name] === answer[name]),
    );
    const reasons = result.explanations?.[index]?.filter(
      (one, place) => place >= bindings.size || !isBinding(one),
    );
    // Among other answers, an object may get another number.
    const isSame = result.complete || !result.generated.length;
    if (reasons && isSame) return { reasons: reasons.map(explanationStep) };
    if (index >= 0 || !result.complete)
      throw inputError(`there is no explanation: ${result.reason ?? 'the time limit was reached'}`);
  }
  throw inputError('this answer was not found again; an import or a data file may have changed');
};

const prove: Work<'prove'> = async (job, { input, options }, onProgress) => {
  const theory = await Theory.load(input, options);
  const asked = { engine: job.engine as ProveOptions['engine'], timeout: job.timeout, explain: true };
  const conjecture = queryOf(job);
  onProgress(() => 'searching for a proof and for a model');
  const result = conjecture
    ? await proveConjecture(theory, await theory.readQuery(conjecture), asked)
    : await checkConsistency(theory, asked);
  const { status, engine, warnings } = result;
  const told = {
    status,
    engine,
    warnings,
    shortfall: shortfall({ answers: [], truncated: false, ...result }),
  };
  if ('clauses' in result)
    return {
      ...told,
      reasons: result.clauses.map((one): Step => ({
        ...one,
        note: `at ${one.file}:${one.line}`,
        because: [],
      })),
    };
  const { explanations, counterexample: found } = result;
  const counterexample = found && {
    values: Object.keys(found.bindings).length ? formatRow(found.bindings) : '',
    facts: found.facts,
  };
  return { ...told, reasons: explanations?.[0]?.map(explanationStep) ?? [], counterexample };
};

const translate: Work<'translate'> = async (job, { input, options }) => {
  const readings = await loadReadings(input, options);
  const queries = [queryOf(job) ?? []].flat();
  const to = async (wanted: TranslateOptions): ReturnType<typeof translateAny> =>
    translateAny(readings, queries, wanted);
  const place = STAGES.findIndex((stage) => stage === job.subject);
  const [{ text, warnings }] = await to(
    place < 0 ? { to: job.subject === 'prolog' ? 'prolog' : 'tptp' } : { stage: STAGES[place] },
  );
  const isUnchanged = place > 0 && (await to({ stage: STAGES[place - 1] }))[0].text === text;
  return { ...cut(text), warnings, isUnchanged };
};

const draw: Work<'draw'> = async ({ subject }, { input, options }) => {
  const drawing = await import('../library/drawing.js');
  return { svg: await drawing.draw(await loadKb(input, options), subject?.trim() || undefined) };
};

/** Only a file that the KB has read. */
const show: Work<'show'> = async ({ subject }, { input, options }) => {
  const { parts = [] } = (await loadDraft(input, options)).loaded?.contents ?? {};
  // A table that has an error is no part, and is the more worth seeing.
  const tables = (options.data ?? []).flatMap((one) => ('text' in one ? one : []));
  const sources = [...parts.map((part) => part.source), ...tables];
  const source =
    sources.find(({ name }) => name === subject) ??
    tables.find(({ name }) => ADDED + basename(name!) === subject);
  if (!source) throw inputError(`the KB does not read ${subject}`);
  return cut(source.text);
};

export const JOBS: { [K in Kind]: Work<K> } = { check, ask, explain, prove, translate, draw, show };
