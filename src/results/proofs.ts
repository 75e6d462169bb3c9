// The results of `prove` and `compare`.
import type { SearcherName } from '../engines/searcher.js';
import type { Counterexample } from '../models/description.js';
import type { Diagnostic } from '../syntax/diagnostics.js';
import type { Result } from './result.js';

/** A clause of a KB, and its place. */
export interface Cited {
  readonly formula: string;
  readonly file: string;
  readonly line: number;
}

export interface Finding extends Pick<
  Result,
  'query' | 'complete' | 'szs' | 'reason' | 'warnings' | 'problem' | 'proof' | 'verification'
> {
  readonly engine: SearcherName;
}

export interface Proof extends Finding, Pick<Result, 'status' | 'answers' | 'explanations'> {
  /** For a `No`, if a prover gave a model. */
  readonly counterexample?: Counterexample;
  /** For a `Yes` from a KB that was found inconsistent. */
  readonly clash?: readonly Cited[];
}

export interface Consistency extends Finding {
  readonly status: 'consistent' | 'inconsistent' | 'unknown';
  /** Clauses that clash. None of them can be left out, unless a warning says so. */
  readonly clauses: readonly Cited[];
}

/** A clause of one KB that does not follow from the other, or of which that is unknown. */
export interface Difference extends Cited, Pick<Proof, 'szs' | 'reason' | 'counterexample'> {
  readonly side: 'old' | 'new';
  readonly status: 'no' | 'unknown';
}

export interface Comparison {
  readonly status: 'equivalent' | 'different' | 'unknown';
  /** Every clause was decided. */
  readonly complete: boolean;
  readonly differences: readonly Difference[];
  readonly warnings: readonly Diagnostic[];
}

export function proofJson(result: Proof | Consistency): object {
  const { query, status, complete, engine, szs, reason, verification } = result;
  const { answers, clauses, explanations, counterexample, clash } = result as Partial<
    Omit<Proof, 'status'> & Consistency
  >;
  return {
    query,
    status,
    complete,
    engine,
    szs,
    answers,
    clauses,
    reason,
    explanations,
    counterexample,
    clash,
    verification,
  };
}
