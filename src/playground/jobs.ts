// What the page can have done. Each job loads the KB anew, so the server keeps nothing between two.
import { candidatesOf } from '../editor/candidates.js';
import { problemsOf } from '../editor/problems.js';
import { cleanText, studyKb, studyQuery, type Study } from '../editor/study.js';
import { preferredProver } from '../engines/locate.js';
import { loadDraft } from '../library/checking.js';
import { KnowledgeBase } from '../library/knowledge-base.js';
import type { AskOptions } from '../library/options.js';
import type { ProveOptions } from '../library/proving.js';
import { loadReadings, translateAny } from '../library/readings.js';
import type { Bindings } from '../library/bindings.js';
import type { TranslateOptions } from '../library/translation.js';
import { cleanSource } from '../load/decode.js';
import type { Input } from '../load/read.js';
import { renderCsv } from '../results/csv.js';
import { progressOf, type Findings } from '../results/findings.js';
import { formatRow, shortfall, type Answer } from '../results/result.js';
import { explanationStep, whyNotStep, type Step } from '../results/steps.js';
import { inputError } from '../syntax/diagnostics.js';
import { parseTerm } from '../syntax/parser.js';
import { printFormula } from '../syntax/printer.js';
import { STAGES } from '../transform/steps.js';
import type { Loading } from './loading.js';
import type { Job, Kind, Marked, Replies } from './protocol.js';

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

const marks = (study: Study): Marked[] =>
  problemsOf(study).map((problem) => ({ ...problem, origin: undefined }));

const check: Work<'check'> = async (job, { input, source, options, warnings }) => {
  const study = await studyKb(input, source, options);
  const { prefixes, queries = [] } = study.draft.loaded?.document ?? {};
  const ofTables = warnings.map(({ severity, file, message }) => ({
    severity,
    message: `${file}: ${message}`,
    from: 0,
    to: 0,
  }));
  return {
    kb: [...ofTables, ...(source.text.trim() || options.data?.length ? marks(study) : [])],
    query: queryOf(job) ? marks(await studyQuery(cleanSource('query', cleanText(job.query)), study)) : [],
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

const ask: Work<'ask'> = async (job, { input, options }, onProgress) => {
  const kb = await KnowledgeBase.load(input, options);
  const result = await kb.ask(await kb.readQuery({ text: job.query, name: 'query' }), {
    engine: job.engine as AskOptions['engine'],
    timeout: job.timeout,
    maxAnswers: MOST_ANSWERS,
    whyNot: true,
    onStart: watching(onProgress),
  });
  const { status, engine, variables, answers, warnings, whyNot = [], truncated } = result;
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

/** Narrows the query to one answer. A generated OID or a variable has its name only among all the answers. */
function bindingsFor(answer: Answer): Bindings {
  const entries = Object.entries(answer);
  const isNamed = entries.every(
    ([, value]) => !/_\d|Var\d/.test(value.replace(/"(?:[^"\\]|\\.)*"|<[^>]*>|(?<=[^\s([>])_/g, '')),
  );
  return new Map(isNamed ? entries.map(([name, value]) => [name, parseTerm(value, 'the answer')]) : []);
}

const explain: Work<'explain'> = async (job, { input, options }, onProgress) => {
  const { answer = {}, timeout } = job;
  const engine = job.engine === 'e' || job.engine === 'vampire' ? job.engine : preferredProver();
  if (!engine) throw inputError('an explanation needs a prover; "psoa2tptp provers install e" gets one');
  const kb = await KnowledgeBase.load(input, options);
  const bindings = bindingsFor(answer);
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
  const reasons = result.explanations?.[index];
  if (!reasons)
    throw inputError(
      `there is no explanation: ${result.reason ?? 'the prover did not find this answer again'}`,
    );
  // The query begins with an equation for each bound value.
  const isBinding = ({ formula, by }: (typeof reasons)[number]): boolean =>
    by === 'builtin' && /^(.*) = \1$/s.test(formula);
  return {
    reasons: reasons.filter((one, place) => place >= bindings.size || !isBinding(one)).map(explanationStep),
  };
};

const prove: Work<'prove'> = async (job, { input, options }, onProgress) => {
  const [{ Theory }, proving] = await Promise.all([
    import('../library/theory.js'),
    import('../library/proving.js'),
  ]);
  const theory = await Theory.load(input, options);
  const asked = { engine: job.engine as ProveOptions['engine'], timeout: job.timeout, explain: true };
  const conjecture = queryOf(job);
  onProgress(() => 'searching for a proof and for a model');
  const result = conjecture
    ? await proving.prove(theory, await theory.readQuery(conjecture), asked)
    : await proving.checkConsistency(theory, asked);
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
  const [{ loadKb }, drawing] = await Promise.all([
    import('../load/load.js'),
    import('../library/drawing.js'),
  ]);
  return { svg: await drawing.draw(await loadKb(input, options), subject?.trim() || undefined) };
};

/** Only a file that the KB has read. */
const show: Work<'show'> = async ({ subject }, { input, options }) => {
  const part = (await loadDraft(input, options)).loaded?.contents.parts.find(
    ({ source }) => source.name === subject,
  );
  if (!part) throw inputError(`the KB does not read ${subject}`);
  return cut(part.source.text);
};

export const JOBS: { [K in Kind]: Work<K> } = { check, ask, explain, prove, translate, draw, show };
