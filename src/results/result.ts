// The result of one query, and its JSON.
import type { EngineName } from '../engines/engine.js';
import type { Diagnostic } from '../syntax/diagnostics.js';
import { escapeName } from '../syntax/names.js';
import type { Row } from './answers.js';

/** From each answer variable's name, without `?`, to its value as PSOA text. */
export type Answer = Readonly<Record<string, string>>;

export interface Explanation {
  readonly formula: string;
  /** `aggregate`: each reason is one row. `row`: a row of several formulas. `above`: the reasons are elsewhere in the tree. `omitted`: the tree is too deep to go on. */
  readonly by:
    'rule' | 'fact' | 'subclass' | 'law' | 'builtin' | 'naf' | 'aggregate' | 'row' | 'above' | 'omitted';
  readonly file?: string;
  readonly line?: number;
  /** For `law`: the law of PSOA, in words. */
  readonly law?: string;
  readonly because: readonly Explanation[];
}

/** One step of why a query is `No`. docs/why-not.md says what each `kind` and `by` means. */
export interface WhyNot {
  readonly kind: 'holds' | 'fails' | 'unknown' | 'near' | 'attempt' | 'more';
  /** An `attempt` and a `more` have none. */
  readonly formula?: string;
  readonly by?: WhyItHolds | WhyItFails | WhatIsTried | WhatIsLeftOut;
  readonly file?: string;
  readonly line?: number;
  /** For `more`: how many are left out, or with `atLeast`, are known to be. */
  readonly count?: number;
  readonly atLeast?: boolean;
  readonly because: readonly WhyNot[];
}

type WhyItHolds = 'fact' | 'rule' | 'subclass' | 'default' | 'builtin' | 'naf' | 'aggregate';
type WhyItFails =
  'missing' | 'rules' | 'equation' | 'domain' | 'group' | 'or' | 'together' | 'cycle' | 'above' | 'omitted';
type WhatIsTried = 'branch' | 'parts' | 'values';
type WhatIsLeftOut = 'branches' | 'attempts' | 'conditions' | 'misses';

/** What a second prover made of a result. It `failed` to prove it again, or it `refuted` it. */
export interface Verification {
  readonly verdict: 'confirmed' | 'failed' | 'refuted' | 'not checked';
  readonly engine?: string;
  readonly reason?: string;
}

export interface Result {
  readonly query: string;
  readonly status: 'yes' | 'no' | 'unknown';
  /** The engine established that there are no other answers. */
  readonly complete: boolean;
  readonly engine: EngineName;
  /** The SZS status of the query as a conjecture. `Error` means that the engine failed. */
  readonly szs: string;
  readonly answers: readonly Answer[];
  /** Why `complete` is false. */
  readonly reason?: string;
  /** The search was stopped at `maxAnswers`. */
  readonly truncated: boolean;
  /** The answer variables, in order of first occurrence. */
  readonly variables: readonly string[];
  /** The OIDs among the answers that the KB does not name. */
  readonly generated: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** With `explain`: for each answer, why the query's conjuncts hold. */
  readonly explanations?: readonly (readonly Explanation[])[];
  /** With `whyNot`, for a `No`: where each way to a `Yes` fails. */
  readonly whyNot?: readonly WhyNot[];
  /** With `emit`: the self-contained TPTP problem that decided the query. */
  readonly problem?: string;
  /** With `proof`: the prover's TSTP derivation. */
  readonly proof?: string;
  /** With `verify`. */
  readonly verification?: Verification;
}

/** A result inside the product, with the terms behind its answers. */
export interface Solved extends Result {
  readonly rows: readonly Row[];
}

export function formatRow(answer: Answer, variables: readonly string[] = Object.keys(answer)): string {
  return variables.map((name) => `?${escapeName(name)}=${answer[name]}`).join(' ') || 'Yes';
}

/** No other engine could add to it. */
export function isFinal({ complete, truncated }: Pick<Result, 'complete' | 'truncated'>): boolean {
  return complete || truncated;
}

/** What to say of a result that is not whole. */
export function shortfall({
  complete,
  truncated,
  answers,
  reason,
}: Pick<Result, 'complete' | 'truncated' | 'answers' | 'reason'>): string | undefined {
  if (complete) return undefined;
  return `${truncated ? 'there may be more answers' : answers.length ? 'the answers are incomplete' : 'the answer is unknown'}: ${reason}`;
}

export function resultJson({
  query,
  status,
  complete,
  engine,
  szs,
  answers,
  reason,
  explanations,
  whyNot,
  verification,
}: Result): object {
  return { query, status, complete, engine, szs, answers, reason, explanations, whyNot, verification };
}
