// A KB has two readings: as Horn rules for queries, and as first-order clauses for `prove`. Each is made when needed.
import type { DataInput } from '../load/data/input.js';
import type { Input } from '../load/read.js';
import { InputError, type Diagnostic } from '../syntax/diagnostics.js';
import { pointsToProve } from '../syntax/syntax-errors.js';
import { KnowledgeBase } from './knowledge-base.js';
import type { KbOptions } from './options.js';
import type { Theory } from './theory.js';
import type { TranslateOptions, Translation } from './translation.js';

/** `firstOrder` gets the error of the Horn reading, if that points to `prove`. */
export async function hornOrElse<T>(
  horn: () => Promise<T>,
  firstOrder: (refusal: InputError) => Promise<T>,
): Promise<T> {
  try {
    return await horn();
  } catch (error) {
    if (error instanceof InputError && error.diagnostics.some(pointsToProve)) return firstOrder(error);
    throw error;
  }
}

/** A KB that is not Horn has only its first-order reading, and `horn` throws why. */
export interface Readings {
  horn(): KnowledgeBase;
  theory(): Promise<Theory>;
  readonly warnings: readonly Diagnostic[];
  with(data: readonly DataInput[]): Promise<Readings>;
}

function asHorn(kb: KnowledgeBase): Readings {
  let theory: Promise<Theory> | undefined;
  const readings: Readings = {
    horn: () => kb,
    theory: () => (theory ??= import('./theory.js').then(({ Theory }) => Theory.of(kb.loaded, kb.options))),
    warnings: kb.warnings,
    with: (data) =>
      hornOrElse(
        async () => asHorn(await kb.with(data)),
        async (refusal) => asTheory(await (await readings.theory()).with(data), refusal),
      ),
  };
  return readings;
}

function asTheory(theory: Theory, refusal: InputError): Readings {
  return {
    horn: () => {
      throw refusal;
    },
    theory: () => Promise.resolve(theory),
    warnings: [
      ...refusal.diagnostics.slice(0, 1).map((one): Diagnostic => ({ ...one, severity: 'warning' })),
      ...theory.warnings,
    ],
    with: async (data) => asTheory(await theory.with(data), refusal),
  };
}

export async function loadReadings(input: Input, options: KbOptions): Promise<Readings> {
  return hornOrElse(
    async () => asHorn(await KnowledgeBase.load(input, options)),
    async (refusal) => asTheory(await (await import('./theory.js')).Theory.load(input, options), refusal),
  );
}

/** Also returns the warnings of the KB and the queries. With `ownIfNone`, no queries means the KB's own. */
export async function translateAny(
  readings: Readings,
  inputs: readonly Input[],
  options: TranslateOptions,
  ownIfNone = false,
): Promise<[Translation, Diagnostic[], count: number]> {
  const translate = async (kb: KnowledgeBase | Theory): Promise<[Translation, Diagnostic[], number]> => {
    const queries =
      inputs.length || !ownIfNone
        ? await Promise.all(inputs.map((input) => kb.readQuery(input)))
        : kb.ownQueries();
    const translation =
      kb instanceof KnowledgeBase
        ? kb.translate(queries, options)
        : await (await import('./first-order-files.js')).translateTheory(kb, queries, options);
    return [translation, [...kb.warnings, ...queries.flatMap(({ warnings }) => warnings)], queries.length];
  };
  const firstOrder = async (): ReturnType<typeof translate> => translate(await readings.theory());
  if (options.firstOrder) return firstOrder();
  const horn = async (): ReturnType<typeof translate> => translate(readings.horn());
  return options.to === 'prolog' || options.stage ? horn() : hornOrElse(horn, firstOrder);
}
