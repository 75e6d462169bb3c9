// The symbols that stand for built-ins, and what they mean. `call:B` is a predicate's truth, `value:B` a function's
// value, and `defined:B` tells that it has one. `is:S` and `less:S` are the members and the order of a scale.
import { compareNumbers } from '../builtins/arithmetic.js';
import { BUILTINS, type Builtin } from '../builtins/table.js';
import { constantOf, valueOf, type Result, type Value } from '../builtins/values.js';
import { EQUAL } from '../logic/clauses.js';
import { isLiteral } from '../logic/terms.js';
import { spell } from '../syntax/constants.js';
import { InputError } from '../syntax/diagnostics.js';
import { LimitReached } from '../syntax/limits.js';
import { SCALES } from './scales.js';

/** What is not first-order stands as an atom of such a symbol, which no prover is given. */
export const REFUSED = 'refused:';
export const IS_INTEGER = 'is:integer';

export const isCall = (symbol: string): boolean => /^(?:call|value|defined|is|less):/.test(symbol);

/** Whether a model is free to choose the atoms of a predicate. */
export const isStored = (symbol: string): boolean =>
  symbol !== EQUAL && !isCall(symbol) && !symbol.startsWith(REFUSED);

const BY_SYMBOL = new Map<string, Builtin>(
  BUILTINS.flatMap((builtin) =>
    (builtin.kind === 'function' ? ['value', 'defined'] : ['call']).map(
      (use) => [`${use}:${builtin.name}`, builtin] as const,
    ),
  ),
);

export function builtinOf(symbol: string): Builtin | undefined {
  return BY_SYMBOL.get(symbol);
}

/** A truth, or a value's spelling; `false` for a function without one. `undefined` if it cannot be told. */
export type Outcome = boolean | string | undefined;

function onScale(symbol: string, values: readonly Value[]): boolean {
  if (symbol === IS_INTEGER) return typeof values[0] === 'bigint';
  const [use, name] = symbol.split(':');
  const scale = SCALES.find((one) => one.name === name)!;
  const [a, b] = values.map((value) => scale.measure(value));
  return use === 'is' ? a !== undefined : a !== undefined && b !== undefined && compareNumbers(a, b) < 0;
}

function outcomeOf(symbol: string, result: Result): Outcome {
  if (symbol.startsWith('call:')) return result === true;
  if (result === undefined || symbol.startsWith('defined:')) return result !== undefined;
  const constant = constantOf(result);
  return constant && spell(constant);
}

function beyondLimits(error: unknown): undefined {
  if (error instanceof LimitReached || error instanceof InputError) return undefined;
  throw error;
}

/** Evaluates calls. An argument that is no literal is taken for a thing that is no value. */
export class Calls {
  private readonly known = new Map<string, Outcome>();
  private readonly pending = new Set<Promise<unknown>>();

  /** A built-in that loads on use gives its outcome only after `settle`. */
  evaluate(symbol: string, args: readonly string[]): Outcome {
    const key = `${symbol} ${args.join(' ')}`;
    if (!this.known.has(key)) this.known.set(key, this.compute(symbol, args, key));
    return this.known.get(key);
  }

  private compute(symbol: string, args: readonly string[], key: string): Outcome {
    const values = args.map((arg): Value => (isLiteral(arg) ? valueOf(arg) : { key: arg, literal: false }));
    const builtin = builtinOf(symbol);
    if (!builtin) return onScale(symbol, values);
    // These look at how a term is written, and one thing may have several names.
    if (builtin.structural) return undefined;
    try {
      const result = builtin.evaluate(values);
      if (!(result instanceof Promise)) return outcomeOf(symbol, result);
      const waiting = result
        .then((late) => this.known.set(key, outcomeOf(symbol, late)))
        .catch(beyondLimits)
        .finally(() => this.pending.delete(waiting));
      this.pending.add(waiting);
    } catch (error) {
      beyondLimits(error);
    }
    return undefined;
  }

  /** Does the work again until it has met no outcome that was still to come. */
  async settle<T>(work: () => T): Promise<T> {
    for (;;) {
      const result = work();
      if (!this.pending.size) return result;
      await Promise.all(this.pending);
    }
  }
}
