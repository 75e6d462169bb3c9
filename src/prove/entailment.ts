// Whether clauses entail a conjecture, and which of them clash.
import type { Budget } from '../engines/engine.js';
import type { Searcher } from '../engines/searcher.js';
import { refusalsIn, select, type Selection } from '../first-order/problems.js';
import type { Statement } from '../first-order/sentences.js';
import type { Refusal } from '../first-order/translation.js';
import { InputError, diagnostic, formatDiagnostic, type Position } from '../syntax/diagnostics.js';
import { decide, type Decision, type Proved, type Wishes } from './deciding.js';

/** In milliseconds: how long a proof is looked for that does without the clauses that are not first-order. */
const BEFORE_REFUSING = 3000;

function advice(what: string): string {
  if (what === 'Naf') return 'write Neg, and state what is false';
  return what.endsWith('generic_not_eq')
    ? 'write Neg(?x = ?y)'
    : 'state what is known of its result in a clause';
}

export function refusal(refusals: readonly Refusal[], remedy?: string): InputError {
  const errors = refusals.map(({ what, at }) =>
    diagnostic(
      'error',
      `${what} is not first-order, and this one bears on the result; ${remedy ?? advice(what)}`,
      at,
    ),
  );
  return new InputError([...new Map(errors.map((error) => [formatDiagnostic(error), error])).values()]);
}

export function within(budget: Budget, milliseconds: number): Budget {
  return { ...budget, deadline: Math.min(budget.deadline, performance.now() + milliseconds) };
}

/** A proof stands whatever the refused clauses mean. Any other result would rest on them. */
export async function entails(
  statements: readonly Statement[],
  searchers: readonly Searcher[],
  budget: Budget,
  wishes: Wishes = {},
): Promise<Decision & { readonly selection: Selection }> {
  const own = statements.filter(({ role }) => role === 'goal').flatMap(refusalsIn);
  if (own.length) throw refusal(own);
  const selection = select(statements);
  const { refusals } = selection;
  const decision = await (refusals.length
    ? decide(selection, searchers, within(budget, BEFORE_REFUSING), { ...wishes, model: false })
    : decide(selection, searchers, budget, wishes));
  if (
    refusals.length &&
    decision.kind !== 'proved' &&
    (decision.kind === 'refuted' || decision.szs !== 'Error')
  )
    throw refusal(refusals);
  return { ...decision, selection };
}

/** The places of the clauses that a proof rests on; of all that it was given, if the prover did not tell. */
export function placesOf({ used, search }: Proved): Set<Position> {
  return new Set(
    (used ?? [...search.problem.values()]).flatMap(({ role, at }) => (role === 'clause' ? at! : [])),
  );
}

export interface Clash {
  readonly places: readonly Position[];
  /** The provers showed that no clause can be left out. */
  readonly isMinimal: boolean;
}

/** Leaves out one clause after the other, for as long as the rest still clash. */
export async function narrow(
  proof: Proved,
  statements: readonly Statement[],
  searchers: readonly Searcher[],
  budget: Budget,
): Promise<Clash> {
  const places = placesOf(proof);
  const laws = statements.filter(({ role }) => role === 'law');
  let clashing = statements.filter(({ role, at }) => role === 'clause' && places.has(at!));
  const needed = new Set<Statement>();
  let isMinimal = true;
  // A prover that tells nothing of its proof leaves many clauses, most of which go in large steps.
  let step = proof.used ? 1 : Math.ceil(clashing.length / 2);
  for (let left = clashing; left.length; left = clashing.filter((one) => !needed.has(one))) {
    if (performance.now() >= budget.deadline)
      return { places: clashing.map(({ at }) => at!), isMinimal: false };
    const out = new Set(left.slice(0, step));
    const rest = clashing.filter((one) => !out.has(one));
    const share = (budget.deadline - performance.now()) / Math.min(left.length, 4);
    const decision = await decide(select([...laws, ...rest]), searchers, within(budget, share));
    if (decision.kind === 'proved') {
      const used = placesOf(decision);
      clashing = rest.filter(({ at }) => used.has(at!));
    } else if (out.size > 1) step = Math.ceil(out.size / 2);
    else {
      needed.add(left[0]);
      isMinimal &&= decision.kind === 'refuted';
      step = proof.used ? 1 : Math.ceil(left.length / 2);
    }
  }
  return { places: clashing.map(({ at }) => at!), isMinimal };
}
