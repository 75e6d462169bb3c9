// Every question that why-not has is a query to an engine. Nothing else in this folder decides what is true.
import { decodeTerm, decodeSkolem, type Naming } from '../logic/encoding.js';
import type { Compound } from '../logic/terms.js';
import { isOutsideDomain } from '../results/findings.js';
import type { Solved } from '../results/result.js';
import { InputError, lineAndColumn } from '../syntax/diagnostics.js';
import { printFormula } from '../syntax/printer.js';
import { exists, variable, type Formula, type Term } from '../syntax/tree.js';
import { freeVariables } from '../syntax/walk.js';
import { Namer } from './namer.js';
import { positionOf } from './steps.js';

export type Values = ReadonlyMap<string, Term>;

/** `waits`: a built-in lacks an input, which more conditions may bind. */
export type Verdict = 'yes' | 'no' | 'waits' | 'unknown';

export interface Listing {
  readonly rows: readonly Values[];
  readonly complete: boolean;
}

export type Ask = (formula: Formula, maxAnswers: number, deadline: number) => Promise<Solved>;

const MOST_ROWS = 10_000;
/** The parts of the whole time that one query may take, so that an endless one leaves time for the rest. */
const SHARES = { deciding: 1 / 4, listing: 1 / 12 };

/** A created object keeps its Skolem term, by which a later query can name it. An unbound variable gets no value. */
function valuesOf({ args }: Compound, names: readonly string[], namer: Namer): Values {
  const variables = new Map<number, string>();
  args.forEach((arg, place) => {
    if (typeof arg === 'number' && !variables.has(arg)) variables.set(arg, names[place]);
  });
  const naming: Naming = {
    variable: (one) => variable(variables.get(one) ?? variables.set(one, namer.fresh('any')).get(one)!),
    created: (skolem) => decodeSkolem(skolem, naming),
  };
  const values = new Map<string, Term>();
  args.forEach((arg, place) => {
    if (variables.get(arg as number) !== names[place]) values.set(names[place], decodeTerm(arg, naming));
  });
  return values;
}

export class Oracle {
  private readonly deadline: number;
  private readonly results = new Map<string, Solved | 'waits'>();

  constructor(
    private readonly ask: Ask,
    private readonly milliseconds: number,
  ) {
    this.deadline = performance.now() + milliseconds;
  }

  get isLate(): boolean {
    return performance.now() >= this.deadline;
  }

  private async result(formula: Formula, share: number): Promise<Solved | 'waits' | undefined> {
    const text = printFormula(formula, { explicit: true });
    if (this.results.has(text) || this.isLate) return this.results.get(text);
    const deadline = Math.min(this.deadline, performance.now() + share * this.milliseconds);
    const result = await this.ask(formula, MOST_ROWS, deadline).catch((error: unknown) => {
      if (error instanceof InputError) return 'waits' as const;
      throw error;
    });
    this.results.set(text, result);
    return result;
  }

  private closed(formula: Formula): Promise<Solved | 'waits' | undefined> {
    return this.result(exists(freeVariables(formula), formula), SHARES.deciding);
  }

  /** Whether the formula has an answer. */
  async decide(formula: Formula): Promise<Verdict> {
    const result = await this.closed(formula);
    return typeof result === 'object' ? result.status : (result ?? 'unknown');
  }

  /** Whether a call or an aggregate is false because it is not defined for its values. */
  async isOutsideDomain(formula: Formula): Promise<boolean> {
    const result = await this.closed(formula);
    const [at, own] = [positionOf(formula), typeof result === 'object' ? result.warnings : []];
    return own.some((one) => isOutsideDomain(one) && one.line === (at && lineAndColumn(at).line));
  }

  /** The answers that a short search finds. */
  async list(formula: Formula): Promise<Listing> {
    const share = freeVariables(formula).length ? SHARES.listing : SHARES.deciding;
    const result = await this.result(formula, share);
    if (typeof result !== 'object') return { rows: [], complete: false };
    const namer = Namer.beside(formula);
    const rows = result.rows.map(({ atom }) => valuesOf(atom, result.variables, namer.copy()));
    return { rows, complete: result.complete };
  }
}
