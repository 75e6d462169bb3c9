// The library. It never prints or exits. Bad input throws an InputError, and a missing engine an EngineError.
import type { Input } from './load/read.js';
import * as given from './library/arguments.js';
import type {
  GivenConvertOptions as ConvertOptions,
  GivenImportOptions,
  GivenInput,
} from './library/arguments.js';
import { checkKb } from './library/checking.js';
import { convert as convertFile, type Conversion } from './library/conversion.js';
import { inTurn } from './library/queue.js';
import type { CrossCheck } from './results/comparison.js';
import {
  KnowledgeBase,
  type AskOptions,
  type CheckedQuery,
  type KbOptions,
} from './library/knowledge-base.js';
import type { Result } from './results/result.js';
import type { TranslateOptions, Translation } from './library/translation.js';
import type { Diagnostic } from './syntax/diagnostics.js';
import { classify, type Classification } from './syntax/metamodel.js';

export { EngineError } from './engines/engine.js';
export type { Answer, Explanation } from './results/result.js';
export { InputError } from './syntax/diagnostics.js';
export type {
  AskOptions,
  Classification,
  Conversion,
  ConvertOptions,
  CrossCheck,
  Diagnostic,
  Input,
  Result,
  TranslateOptions,
  Translation,
};

export type LoadOptions = GivenImportOptions & Pick<KbOptions, 'staticOnly'>;

/** A loaded KB. A query is its text, a `file:` URL, or an `Input`. */
export interface Kb {
  readonly warnings: readonly Diagnostic[];
  ask(query: GivenInput, options?: AskOptions): Promise<Result>;
  /** Answers the KB's own `Query(...)` items, in order. */
  askOwn(options?: AskOptions): Promise<Result[]>;
  crossCheck(query: GivenInput, options?: AskOptions): Promise<CrossCheck>;
  translate(queries?: readonly GivenInput[], options?: TranslateOptions): Promise<Translation>;
  classify(): Classification[];
  /** A Grailog picture, as SVG. */
  draw(options?: { readonly focus?: string }): Promise<string>;
}

/** Loads a KB, from a path, a `file:` URL or an `Input`, with all that it imports. */
export async function load(input: GivenInput, options?: LoadOptions): Promise<Kb> {
  const kb = await KnowledgeBase.load(given.fileInput(input, 'the KB'), given.importOptions(options));
  let ownQueries: CheckedQuery[] | undefined;
  return {
    warnings: kb.warnings,
    // A query is read only in its turn, so one that waits holds neither a tree nor an open file.
    ask: async (query, wanted) => {
      const [source, asked] = [given.queryInput(query), given.askOptions(wanted)];
      return inTurn(asked.signal, async (signal) => kb.ask(await kb.readQuery(source), { ...asked, signal }));
    },
    askOwn: async (wanted) => {
      const asked = given.askOptions(wanted);
      const results: Result[] = [];
      for (const query of (ownQueries ??= kb.ownQueries()))
        results.push(await inTurn(asked.signal, (signal) => kb.ask(query, { ...asked, signal })));
      return results;
    },
    crossCheck: async (query, wanted) => {
      const [source, asked] = [given.queryInput(query), given.askOptions(wanted)];
      return inTurn(asked.signal, async (signal) =>
        kb.crossCheck(await kb.readQuery(source), { ...asked, signal }),
      );
    },
    translate: async (queries, wanted) => {
      const [sources, target] = [given.queryInputs(queries), given.translateOptions(wanted)];
      return kb.translate(await Promise.all(sources.map((source) => kb.readQuery(source))), target);
    },
    classify: () => classify(kb.loaded.document),
    draw: async (wanted) => (await import('./library/drawing.js')).draw(kb.loaded, given.focusOf(wanted)),
  };
}

/** All the errors and warnings of a KB. Its errors are returned, not thrown. */
export async function check(input: GivenInput, options?: LoadOptions): Promise<Diagnostic[]> {
  return checkKb(given.fileInput(input, 'the KB'), given.importOptions(options));
}

/** Rewrites a KB or a query as PSOA or XML, or in a normal form. */
export async function convert(input: GivenInput, options: ConvertOptions): Promise<Conversion> {
  return convertFile(given.fileInput(input, 'the input'), given.convertOptions(options));
}
