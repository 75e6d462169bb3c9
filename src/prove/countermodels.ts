// From a prover's model to a counterexample. With built-ins, the model is only a candidate: it needs real values, and
// then a check. If there are no such values, the prover is asked for another.
import { compareNumbers } from '../builtins/arithmetic.js';
import type { Budget, Inconclusive } from '../engines/engine.js';
import type { Searcher } from '../engines/searcher.js';
import { measured } from '../first-order/arithmetic.js';
import type { Calls } from '../first-order/calls.js';
import { problemOf, type Problem, type Selection } from '../first-order/problems.js';
import { SCALES } from '../first-order/scales.js';
import type { Statement } from '../first-order/sentences.js';
import { unfoldEndless } from '../first-order/unfolding.js';
import { compound, type Compound } from '../logic/terms.js';
import { Realization } from '../models/realization.js';
import { Exhausted, type Interpretation, type Structure } from '../models/structure.js';
import { Support } from '../models/support.js';
import { Values, spelled } from '../models/values.js';
import type { Decimal } from '../syntax/datatypes/decimals.js';
import { namer, predicateName, termName } from '../targets/tptp-sentences.js';

class ProverModel implements Structure {
  readonly things: ReadonlySet<string>;

  constructor(
    private readonly model: Interpretation,
    private readonly logic: Problem['logic'],
  ) {
    this.things = new Set(model.things);
  }

  valueOf(term: string | Compound, args: readonly string[]): string {
    const value = this.model.lookUp(termName(term), args);
    return typeof value === 'string' ? value : this.model.things[0];
  }

  holds(atom: Compound, args: readonly string[]): boolean {
    if (this.logic === 'plain' || !atom.symbol.startsWith('less:'))
      return this.model.lookUp(predicateName(atom), args) === true;
    const [a, b] = args.map((thing) => this.measure(atom.symbol.slice(5), thing));
    return a !== undefined && b !== undefined && compareNumbers(a, b) < 0;
  }

  private measure(scale: string, thing: string): Decimal | undefined {
    const value =
      this.holds(compound(`is:${scale}`, [0]), [thing]) &&
      this.model.lookUp(termName(compound(`measure:${scale}`, [0])), [thing]);
    return typeof value === 'object' ? value : undefined;
  }

  /** The value that arithmetic gave a thing. */
  guess(thing: string): string | undefined {
    for (const scale of SCALES) {
      const measure = this.measure(scale.name, thing);
      if (measure) return spelled(scale.at(measure));
    }
    return undefined;
  }
}

/** The support with a thing for each witness; failing that, with the model's own things. */
async function* supports(problem: Problem, model: Structure, calls: Calls): AsyncGenerator<Support> {
  for (const deepest of [4, 1, 0]) {
    const support = await unlessExhausted(calls, () => new Support(problem.own, model, calls, deepest));
    if (support) yield support;
  }
}

async function unlessExhausted<T>(calls: Calls, work: () => T): Promise<T | undefined> {
  try {
    return await calls.settle(work);
  } catch (error) {
    if (error instanceof Exhausted) return undefined;
    throw error;
  }
}

/** For a problem without built-ins, whose model needs no check. */
export async function simplified(
  problem: Problem,
  model: Interpretation,
  calls: Calls,
): Promise<Realization | undefined> {
  for await (const support of supports(
    { ...problem, own: problem.statements.filter(({ topic }) => topic !== 'literals') },
    new ProverModel(model, 'plain'),
    calls,
  ))
    return new Realization(support, new Map(), calls);
  return undefined;
}

/** A prover that needs no search prints no model. This one is then worth a try. */
export const EMPTY: Interpretation = { things: ['one'], lookUp: () => undefined };

const MOST_CANDIDATES = 40;

export const UNCHECKED: Inconclusive = {
  szs: 'GaveUp',
  reason: 'no proof was found, and no model that respects the built-ins',
};

export async function findCountermodel(
  selection: Selection,
  searcher: Searcher,
  logic: Problem['logic'],
  calls: Calls,
  budget: Budget,
): Promise<Realization | Inconclusive> {
  const statements = unfoldEndless(selection.statements);
  const problem = await problemOf(statements, logic, 'model', calls);
  const excluded: Statement[] = [];
  for (let count = 0; count < MOST_CANDIDATES; count++) {
    const found = await searcher.run(
      { problem: namer()([...problem.statements, ...excluded]), logic: problem.logic, purpose: 'model' },
      budget,
    );
    if (found.kind === 'proved') break;
    if (found.kind === 'open' && !found.model) return found;
    const candidate = found.model?.() ?? EMPTY;
    const model = new ProverModel(candidate, problem.logic);
    let exclusions: Statement[] | undefined;
    for await (const support of supports(problem, model, calls)) {
      const values = new Values(support, calls, (thing) => model.guess(support.imageOf(thing)));
      for (const apart of [false, true]) {
        const assigned = await calls.settle(() => values.assign(apart));
        if (!assigned) break;
        const realization = new Realization(support, assigned, calls);
        if (
          await unlessExhausted(calls, () =>
            realization.satisfies(statements, selection.folding?.names ?? []),
          )
        )
          return realization;
      }
      exclusions ??= await calls.settle(() => values.exclusions());
    }
    if (!exclusions?.length) break;
    excluded.push(...(problem.logic === 'plain' ? exclusions : exclusions.map((one) => measured(one))));
  }
  return UNCHECKED;
}
