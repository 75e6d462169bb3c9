// A model with real values in it, and the check that it respects the built-ins. Its domain is all values and endless
// other things, so each sentence must also hold of what the model does not list.
import { isCall, type Calls } from '../first-order/calls.js';
import { bagLaws } from '../first-order/laws.js';
import { isConstructor } from '../first-order/library.js';
import type { Statement } from '../first-order/sentences.js';
import { isLiteral, type Compound } from '../logic/terms.js';
import { TOP_NAME } from '../logic/top.js';
import { Evaluator, OUTSIDE, type Structure } from './structure.js';
import type { Support } from './support.js';
import { entry, freeValue, type Tables } from './tables.js';

export class Realization implements Structure {
  readonly isOpen = true;
  readonly things: ReadonlySet<string>;
  readonly tables: Tables;

  constructor(
    readonly support: Support,
    private readonly values: ReadonlyMap<string, string>,
    private readonly calls: Calls,
  ) {
    this.things = new Set([...support.things].map(this.rename));
    this.tables = support.tables.renamed(this.rename);
  }

  readonly rename = (thing: string): string => {
    const found = this.support.find(thing);
    return this.values.get(found) ?? found;
  };

  valueOf(term: string | Compound, args: readonly string[]): string | undefined {
    if (typeof term === 'string') return this.rename(term);
    if (args.includes(OUTSIDE)) return isCall(term.symbol) ? undefined : OUTSIDE;
    const whole = entry(term, args);
    if (!isCall(term.symbol)) return this.tables.valueOf(whole) ?? freeValue(whole);
    const value = this.calls.evaluate(term.symbol, args);
    return value === false ? freeValue(whole) : (value as string | undefined);
  }

  holds(atom: Compound, args: readonly string[]): boolean | undefined {
    if (!isCall(atom.symbol)) return this.tables.has(entry(atom, args));
    return args.includes(OUTSIDE)
      ? undefined
      : (this.calls.evaluate(atom.symbol, args) as boolean | undefined);
  }

  rows(atom: Compound): Iterable<readonly string[]> {
    return this.tables.rows(atom);
  }

  /** `names` are folded ones, each of which must have stayed a thing of its own. */
  satisfies(statements: readonly Statement[], names: Iterable<string>): boolean {
    const dates = [...this.tables.functions.values()]
      .filter(([term]) => isConstructor(term))
      .map(([, value]) => value);
    if (dates.some(isLiteral) || new Set(dates).size < dates.length) return false;
    if ([...names, TOP_NAME].some((name) => this.rename(name) !== name)) return false;
    const hasAliases = this.support.constants.some((constant) => this.rename(constant) !== constant);
    const evaluator = new Evaluator(this);
    return [...statements, ...bagLaws(statements, hasAliases)].every(({ sentence }) =>
      evaluator.truth(sentence),
    );
  }
}
