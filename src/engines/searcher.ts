// A prover as `prove` uses it: it searches for a proof or for a model, by a strategy of its own.
import type { Problem } from '../first-order/problems.js';
import type { Interpretation } from '../models/structure.js';
import type { Named } from '../targets/tptp-sentences.js';
import type { Budget, Inconclusive, ProverName } from './engine.js';

export type SearcherName = ProverName | 'cvc5' | 'command';
export type Purpose = 'proof' | 'model';

export interface Search {
  readonly problem: Named;
  readonly logic: Problem['logic'];
  readonly purpose: Purpose;
}

export type Finding =
  | { readonly kind: 'proved'; readonly premises?: ReadonlySet<string>; readonly derivation?: string }
  | { readonly kind: 'satisfiable'; model(): Interpretation | undefined }
  // A prover that gives up may still have a guess at a model.
  | ({ readonly kind: 'open'; model?(): Interpretation | undefined } & Inconclusive);

export interface Searcher {
  readonly name: SearcherName;
  readonly title: string;
  readonly path: string;
  readonly hasArithmetic: boolean;
  readonly findsModels: boolean;
  /** The problem as it is given to the prover. */
  write(search: Search): string;
  run(search: Search, budget: Budget): Promise<Finding>;
}

export const STOPPED: Inconclusive = { szs: 'GaveUp', reason: 'the prover was stopped' };
