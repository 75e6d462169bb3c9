// A KB that is loaded once, and then asked any number of queries.
import { checkClauses, checkQuery, warningsOnly } from '../check/checks.js';
import { asWarning } from '../check/slips/slip.js';
import { Vocabulary } from '../check/vocabulary.js';
import { preferredProver } from '../engines/locate.js';
import { readQuery } from '../load/formats.js';
import type { DataInput } from '../load/data/input.js';
import { loadKb, withData, type LoadedKb } from '../load/load.js';
import { Reader, type Input } from '../load/read.js';
import { InputError, inputError, warning, type Diagnostic } from '../syntax/diagnostics.js';
import { TRUE } from '../syntax/tree.js';
import { stem } from '../targets/file-names.js';
import type { Question } from '../solve/asking.js';
import { answer } from '../solve/choice.js';
import { compareResults, notCompared, type CrossCheck } from '../results/comparison.js';
import type { Task } from '../results/outcome.js';
import type { Solved } from '../results/result.js';
import { bind, requireVariables, type Bindings } from './bindings.js';
import { Compilations } from './compilations.js';
import { DEFAULTS, ASK_ENGINES, validateLimits, type KbOptions, type WatchedOptions } from './options.js';
import { nameOf, ownQueriesOf, loadingWarnings, type CheckedQuery } from './queries.js';
import { translate, type NamedQuery, type TranslateOptions, type Translation } from './translation.js';

const NO_PROVER = warning(
  'no prover is installed, so Prolog answers; "psoa2tptp provers install vampire" (or e) gets one',
);

const ANSWERS_ONLY = { explain: false, whyNot: false, emit: false, proof: false, verify: false };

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
      timeout = DEFAULTS.timeout,
      memory = DEFAULTS.memory,
      maxAnswers = Infinity,
      explain = false,
      emit = false,
      signal,
    } = options;
    validateLimits(options);
    if (!ASK_ENGINES.includes(engine))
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
