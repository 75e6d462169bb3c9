// A KB that is loaded once, and then asked any number of queries.
import { checkClauses, checkQuery, warningsOnly, type CheckOptions } from '../check/checks.js';
import { asWarning } from '../check/slips/slip.js';
import { Vocabulary } from '../check/vocabulary.js';
import { preferredProver } from '../engines/locate.js';
import { readQuery } from '../load/formats.js';
import type { DataInput } from '../load/data/input.js';
import { loadKb, withData, type LoadedKb, type LoadOptions } from '../load/load.js';
import { Reader, type Input } from '../load/read.js';
import type { CompileOptions } from '../solve/compilation.js';
import {
  InputError,
  inputError,
  warning,
  where,
  type Diagnostic,
  type Source,
} from '../syntax/diagnostics.js';
import { TRUE } from '../syntax/tree.js';
import { stem } from '../targets/tptp-names.js';
import type { Question } from '../solve/asking.js';
import { answer, type EngineChoice } from '../solve/choice.js';
import { compareResults, notCompared, type CrossCheck } from '../results/comparison.js';
import type { Task } from '../results/outcome.js';
import type { Solved } from '../results/result.js';
import { bind, requireVariables, type Bindings } from './bindings.js';
import { Compilations } from './compilations.js';
import { translate, type NamedQuery, type TranslateOptions, type Translation } from './translation.js';

export interface KbOptions extends LoadOptions, CompileOptions, CheckOptions {
  /** A local name without `_` is an error. */
  readonly explicitLocals?: boolean;
}

export interface AskOptions {
  readonly engine?: EngineChoice;
  /** In seconds, for all the runs that the query takes. The default is 30. */
  readonly timeout?: number;
  /** In megabytes, for each run of an engine. The default is 2048. */
  readonly memory?: number;
  readonly maxAnswers?: number;
  readonly explain?: boolean;
  /** For a `No`, find where each way to a `Yes` fails. */
  readonly whyNot?: boolean;
  /** Keep the TPTP problem that decided the query. */
  readonly emit?: boolean;
  /** Keep the prover's TSTP derivation. */
  readonly proof?: boolean;
  /** Have a second prover prove the result again, from the axioms that the first used. */
  readonly verify?: boolean;
  readonly signal?: AbortSignal;
}

/** Not part of the public interface. */
export type WatchedOptions = AskOptions & Pick<Task, 'onStart'>;

export interface CheckedQuery extends NamedQuery {
  readonly warnings: readonly Diagnostic[];
}

const NO_PROVER = warning(
  'no prover is installed, so Prolog answers; "psoa2tptp provers install vampire" (or e) gets one',
);

const ANSWERS_ONLY = { explain: false, whyNot: false, emit: false, proof: false, verify: false };

export function validateLimits({ timeout = 1, memory = 64, maxAnswers = 1 }: AskOptions): void {
  if (!(timeout > 0)) throw inputError('the timeout must be a positive number of seconds');
  if (!Number.isInteger(memory) || memory < 64)
    throw inputError('the memory limit must be a whole number of megabytes, at least 64');
  if (!(maxAnswers >= 1) || maxAnswers !== Math.floor(maxAnswers))
    throw inputError('the most answers must be a positive whole number');
}

/** A query given as text without a name is called by its text. */
export function nameOf(input: Input, source: Source): string {
  return 'text' in input && input.name === undefined ? input.text.trim().replace(/\s+/g, ' ') : source.name;
}

/** The KB's own `Query(...)` items. */
export function ownQueriesOf({ source, document }: LoadedKb): NamedQuery[] {
  return document.queries.map((query, index) => ({
    name: where(query.at),
    stem: `${stem(source.name)}-query${index + 1}`,
    query,
  }));
}

/** What loading found, under either reading. */
export function loadingWarnings({ warnings, clauses, source }: LoadedKb): readonly Diagnostic[] {
  return clauses.length ? warnings : [...warnings, warning(`${source.name} has no fact or rule`)];
}

export class KnowledgeBase {
  readonly vocabulary: Vocabulary;
  readonly warnings: readonly Diagnostic[];
  private readonly compilations: Compilations;

  constructor(
    readonly loaded: LoadedKb,
    readonly options: KbOptions,
  ) {
    this.compilations = new Compilations(loaded, options);
    this.vocabulary = new Vocabulary(loaded.clauses, loaded.document.prefixes);
    this.warnings = warningsOnly([
      ...loadingWarnings(loaded),
      ...checkClauses(loaded.clauses, this.vocabulary, options),
    ]);
  }

  static async load(input: Input, options: KbOptions = {}): Promise<KnowledgeBase> {
    return new KnowledgeBase(await loadKb(input, options), options);
  }

  /** This KB stays as it is, and its generated OIDs name the same objects in the new one. */
  async with(data: readonly DataInput[]): Promise<KnowledgeBase> {
    const options = { ...this.options, signal: undefined, numbering: this.compilations.numbering };
    return new KnowledgeBase(await withData(this.loaded, data, options), options);
  }

  /** Throws the errors that otherwise show only at the first query. */
  compile(): void {
    this.compilations.for({ formula: TRUE, at: { source: this.loaded.source, offset: 0 } });
  }

  private checked(named: NamedQuery, earlier: readonly Diagnostic[] = []): CheckedQuery {
    const found = checkQuery(named.query, this.vocabulary, this.options);
    return { ...named, warnings: warningsOnly([...earlier, ...found]) };
  }

  ownQueries(bindings: Bindings = new Map()): CheckedQuery[] {
    requireVariables(bindings, this.loaded.document.queries);
    return ownQueriesOf(this.loaded).map((named) =>
      this.checked(
        bindings.size ? { ...named, query: this.loaded.link(bind(named.query, bindings)) } : named,
      ),
    );
  }

  async readQuery(input: Input, bindings: Bindings = new Map()): Promise<CheckedQuery> {
    const reader = new Reader();
    const source = await reader.input(input, 'query');
    const { prefixes, base } = this.loaded.document;
    const { explicitLocals } = this.options;
    const written = await readQuery(source, { prefixes, base, explicitLocals, onWarning: reader.onWarning });
    requireVariables(bindings, [written]);
    const query = this.loaded.link(bind(written, bindings));
    return this.checked({ name: nameOf(input, source), stem: stem(source.name), query }, reader.warnings);
  }

  private async run(
    named: CheckedQuery,
    options: WatchedOptions,
    now: number,
    plain = false,
  ): Promise<Solved> {
    const {
      engine = 'auto',
      timeout = 30,
      memory = 2048,
      maxAnswers = Infinity,
      explain = false,
      emit = false,
      signal,
    } = options;
    validateLimits(options);
    if (!['auto', 'vampire', 'e', 'prolog', 'portfolio'].includes(engine))
      throw inputError(
        `there is no engine called ${engine}${engine === ('cvc5' as string) ? ' for queries' : ''}`,
      );
    signal?.throwIfAborted();
    const kb = this.compilations.for(named.query);
    const question: Question = {
      name: named.name,
      kb,
      query: kb.compile(named.query),
      prefixes: this.loaded.document.prefixes,
      explain,
      emit,
      proof: options.proof,
      verify: options.verify,
      plain,
    };
    const task: Task = {
      deadline: performance.now() + timeout * 1000,
      memoryMb: memory,
      maxAnswers,
      now,
      signal,
      onStart: options.onStart,
    };
    const slips = this.vocabulary.slips.behind(named.query).map(asWarning);
    const result = await answer(question, engine, task);
    const warnings = [...named.warnings, ...slips, ...result.warnings];
    if (engine === 'auto' && !preferredProver()) warnings.unshift(NO_PROVER);
    if (!options.whyNot || result.status !== 'no') return { ...result, warnings };
    const { askWhyNot } = await import('../solve/why-not.js');
    return { ...result, warnings, whyNot: await askWhyNot(question, engine, result, task, timeout * 1000) };
  }

  ask(query: CheckedQuery, options: WatchedOptions = {}): Promise<Solved> {
    return this.run(query, options, Date.now());
  }

  /** Asks a prover, and then Prolog, at the same clock reading. */
  async crossCheck(query: CheckedQuery, options: WatchedOptions = {}): Promise<CrossCheck<Solved>> {
    const engine =
      options.engine === 'e' || options.engine === 'vampire' ? options.engine : (preferredProver() ?? 'e');
    const now = Date.now();
    const prover = await this.run(query, { ...options, engine }, now);
    try {
      return compareResults(
        prover,
        await this.run(query, { ...options, ...ANSWERS_ONLY, engine: 'prolog' }, now, true),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return notCompared(prover, undefined, error.diagnostics[0].message);
    }
  }

  translate(queries: readonly NamedQuery[], options: TranslateOptions): Translation {
    const clauses = this.compilations.clausesFor(queries.map(({ query }) => query));
    return translate({ ...this.loaded, clauses }, queries, { ...this.options, ...options });
  }
}
