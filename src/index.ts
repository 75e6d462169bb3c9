// The library. It never prints or exits. Bad input throws an InputError, and a missing engine an EngineError.
import type { Input } from './load/read.js';
import { checkKb } from './library/checking.js';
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
export { convert, type Conversion, type ConvertOptions } from './library/conversion.js';
export type { Answer, Explanation } from './results/result.js';
export { InputError } from './syntax/diagnostics.js';
export type {
  AskOptions,
  Classification,
  CrossCheck,
  Diagnostic,
  Input,
  Result,
  TranslateOptions,
  Translation,
};

export type LoadOptions = Pick<KbOptions, 'staticOnly' | 'importMap' | 'allowRemote' | 'signal'>;

/** A loaded KB. A query is its text, or an `Input`. */
export interface Kb {
  readonly warnings: readonly Diagnostic[];
  ask(query: string | Input, options?: AskOptions): Promise<Result>;
  /** Answers the KB's own `Query(...)` items, in order. */
  askOwn(options?: AskOptions): Promise<Result[]>;
  crossCheck(query: string | Input, options?: AskOptions): Promise<CrossCheck>;
  translate(queries?: readonly (string | Input)[], options?: TranslateOptions): Promise<Translation>;
  classify(): Classification[];
  /** A Grailog picture, as SVG. */
  draw(options?: { readonly focus?: string }): Promise<string>;
}

const asFile = (input: string | Input): Input => (typeof input === 'string' ? { file: input } : input);

/** Loads a KB, from a path or an `Input`, with all that it imports. */
export async function load(input: string | Input, options: LoadOptions = {}): Promise<Kb> {
  const kb = await KnowledgeBase.load(asFile(input), options);
  const read = (query: string | Input): Promise<CheckedQuery> =>
    kb.readQuery(typeof query === 'string' ? { text: query } : query);
  return {
    warnings: kb.warnings,
    ask: async (query, asked) => kb.ask(await read(query), asked),
    askOwn: async (asked) => {
      const results: Result[] = [];
      for (const query of kb.ownQueries()) results.push(await kb.ask(query, asked));
      return results;
    },
    crossCheck: async (query, asked) => kb.crossCheck(await read(query), asked),
    translate: async (queries = [], wanted = {}) =>
      kb.translate(await Promise.all(queries.map(read)), wanted),
    classify: () => classify(kb.loaded.document),
    draw: async ({ focus } = {}) => (await import('./library/drawing.js')).draw(kb.loaded, focus),
  };
}

/** All the errors and warnings of a KB. Errors are returned, not thrown. */
export function check(input: string | Input, options: LoadOptions = {}): Promise<Diagnostic[]> {
  return checkKb(asFile(input), options);
}
