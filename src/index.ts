// The library. It never prints or exits. Bad input throws an InputError, and a missing engine an EngineError.
import type { CheckedQuery } from './library/queries.js';
import type { Input } from './load/read.js';
import * as given from './library/arguments.js';
import type {
  GivenAskOptions as AskOptions,
  GivenConvertOptions as ConvertOptions,
  GivenData as Data,
  GivenInput,
  GivenLoadOptions as LoadOptions,
} from './library/arguments.js';
import { checkKb } from './library/checking.js';
import { convert as convertFile, type Conversion } from './library/conversion.js';
import { inTurn } from './library/queue.js';
import { rowValues, type Value } from './library/values.js';
import type { CrossCheck as Checked } from './results/comparison.js';
import type { CompareOptions } from './library/comparing.js';
import type { ProveOptions } from './library/proving.js';
import { loadReadings, translateAny, type Readings } from './library/readings.js';
import type { Comparison, Consistency, Proof } from './results/proofs.js';
import type { Result as Spelled, Solved } from './results/result.js';
import type { TranslateOptions, Translation } from './library/translation.js';
import type { Diagnostic } from './syntax/diagnostics.js';
import { classify, type Classification } from './syntax/metamodel.js';

export { EngineError } from './engines/engine.js';
export type { Answer, Explanation, WhyNot } from './results/result.js';
export { InputError } from './syntax/diagnostics.js';
export type {
  AskOptions,
  Classification,
  CompareOptions,
  Comparison,
  Consistency,
  Conversion,
  ConvertOptions,
  Data,
  Diagnostic,
  Input,
  LoadOptions,
  Proof,
  ProveOptions,
  TranslateOptions,
  Translation,
  Value,
};

export interface Result extends Spelled {
  /** The answers as JavaScript values, each of which can be bound again. */
  readonly values: readonly Readonly<Record<string, Value>>[];
}

export type CrossCheck = Checked<Result>;

/** A loaded KB. A query is its text, a `file:` URL, or an `Input`. */
export interface Kb {
  readonly warnings: readonly Diagnostic[];
  ask(query: GivenInput, options?: AskOptions): Promise<Result>;
  /** Answers the KB's own `Query(...)` items, in order. */
  askOwn(options?: AskOptions): Promise<Result[]>;
  crossCheck(query: GivenInput, options?: AskOptions): Promise<CrossCheck>;
  /** Whether a first-order conjecture follows. */
  prove(conjecture: GivenInput, options?: ProveOptions): Promise<Proof>;
  /** With no conjecture: whether the KB is consistent. */
  prove(conjecture?: undefined, options?: ProveOptions): Promise<Consistency>;
  /** A KB with more facts. This one stays as it is. */
  with(data: Data | readonly Data[]): Promise<Kb>;
  translate(queries?: readonly GivenInput[], options?: TranslateOptions): Promise<Translation>;
  classify(): Classification[];
  /** A Grailog picture, as SVG. */
  draw(options?: { readonly focus?: string }): Promise<string>;
}

/** `values` is made when it is first read. It is not enumerable, since `JSON.stringify` throws at a bigint. */
function published({ rows, ...result }: Solved): Result {
  let values: Result['values'] | undefined;
  const get = (): Result['values'] =>
    (values ??= rows.map(({ atom, numbered }) =>
      Object.fromEntries(
        rowValues(atom.args, numbered).map((value, place) => [result.variables[place], value]),
      ),
    ));
  return Object.defineProperty(result, 'values', { get }) as Result;
}

function opened(readings: Readings): Kb {
  let ownQueries: CheckedQuery[] | undefined;
  const prove = async (conjecture?: GivenInput, wanted?: ProveOptions): Promise<Proof | Consistency> => {
    const [source, asked] = [
      conjecture === undefined ? undefined : given.queryInput(conjecture),
      given.proveOptions(wanted),
    ];
    return inTurn(asked.signal, async (signal) => {
      const [theory, proving] = await Promise.all([readings.theory(), import('./library/proving.js')]);
      return source
        ? proving.prove(theory, await theory.readQuery(source), { ...asked, signal })
        : proving.checkConsistency(theory, { ...asked, signal });
    });
  };
  return {
    warnings: readings.warnings,
    // A query is read only in its turn, so one that waits holds neither a tree nor an open file.
    ask: async (query, wanted) => {
      const [kb, source, [asked, bindings]] = [
        readings.horn(),
        given.queryInput(query),
        given.askOptions(wanted),
      ];
      return inTurn(asked.signal, async (signal) =>
        published(await kb.ask(await kb.readQuery(source, bindings), { ...asked, signal })),
      );
    },
    askOwn: async (wanted) => {
      const [kb, [asked, bindings]] = [readings.horn(), given.askOptions(wanted)];
      const results: Result[] = [];
      for (const query of bindings.size ? kb.ownQueries(bindings) : (ownQueries ??= kb.ownQueries()))
        results.push(published(await inTurn(asked.signal, (signal) => kb.ask(query, { ...asked, signal }))));
      return results;
    },
    crossCheck: async (query, wanted) => {
      const [kb, source, [asked, bindings]] = [
        readings.horn(),
        given.queryInput(query),
        given.askOptions(wanted),
      ];
      const check = await inTurn(asked.signal, async (signal) =>
        kb.crossCheck(await kb.readQuery(source, bindings), { ...asked, signal }),
      );
      return { ...check, prover: published(check.prover), prolog: check.prolog && published(check.prolog) };
    },
    prove: prove as Kb['prove'],
    with: async (data) => opened(await readings.with(given.dataInputs(data))),
    translate: async (queries, wanted) =>
      (await translateAny(readings, given.queryInputs(queries), given.translateOptions(wanted)))[0],
    classify: () => classify(readings.horn().loaded.document),
    draw: async (wanted) =>
      (await import('./library/drawing.js')).draw(readings.horn().loaded, given.focusOf(wanted)),
  };
}

/** Loads a KB, from a path, a `file:` URL or an `Input`, with all that it imports. */
export async function load(input: GivenInput, options?: LoadOptions): Promise<Kb> {
  return opened(await loadReadings(given.fileInput(input, 'the KB'), given.loadOptions(options)));
}

/** The clauses of either KB that do not follow from the other. */
export async function compare(
  old: GivenInput,
  next: GivenInput,
  options?: CompareOptions & LoadOptions,
): Promise<Comparison> {
  const inputs = [given.fileInput(old, 'the old KB'), given.fileInput(next, 'the new KB')];
  const [loading, asked] = [given.loadOptions(options), given.proveOptions(options)];
  const [{ Theory }, comparing] = await Promise.all([
    import('./library/theory.js'),
    import('./library/comparing.js'),
  ]);
  const theories = [await Theory.load(inputs[0], loading), await Theory.load(inputs[1], loading)] as const;
  return inTurn(asked.signal, (signal) => comparing.compare(...theories, { ...asked, signal }));
}

/** All the errors and warnings of a KB. Its errors are returned, not thrown. */
export async function check(input: GivenInput, options?: LoadOptions): Promise<Diagnostic[]> {
  return checkKb(given.fileInput(input, 'the KB'), given.loadOptions(options));
}

/** Rewrites a KB or a query as PSOA or XML, or in a normal form. */
export async function convert(input: GivenInput, options: ConvertOptions): Promise<Conversion> {
  return convertFile(given.fileInput(input, 'the input'), given.convertOptions(options));
}
