// Has another prover find a result again. For a proof it gets only the axioms that the first one used.
import { realpathSync } from 'node:fs';
import { EngineError, type Budget } from '../engines/engine.js';
import type { Searcher } from '../engines/searcher.js';
import { installedSearchers } from '../engines/searchers.js';
import type { Selection } from '../first-order/problems.js';
import type { Verification } from '../results/result.js';
import { decide, type Decision } from './deciding.js';
import { placesOf } from './entailment.js';

/** The installed provers but that one. */
export function othersThan({ path }: Pick<Searcher, 'path'>): Searcher[] {
  const others = installedSearchers().filter((one) => realpathSync(one.path) !== realpathSync(path));
  if (others.length) return others;
  throw new EngineError(
    '--verify needs a second prover; "psoa2tptp provers install cvc5" (or e, or vampire) gets one',
  );
}

export function judged(
  second: Pick<Decision, 'kind' | 'by'> & { readonly reason?: string },
  expected: Decision['kind'],
): Verification {
  const { name: engine, title } = second.by;
  if (second.kind === expected) return { verdict: 'confirmed', engine };
  if (second.kind === 'open')
    return {
      verdict: expected === 'proved' ? 'failed' : 'not checked',
      engine,
      reason: `${title} did not find it again: ${second.reason}`,
    };
  return {
    verdict: 'refuted',
    engine,
    reason: `${title} found ${second.kind === 'proved' ? 'a proof' : 'a model of the axioms that the proof used, in which it fails'}`,
  };
}

/** The axioms of built-ins are made anew, since the second prover may lack arithmetic, or have it. */
export async function verify(
  first: Exclude<Decision, { kind: 'open' }>,
  selection: Selection,
  budget: Budget,
): Promise<Verification> {
  const places = first.kind === 'proved' ? placesOf(first) : undefined;
  const statements = selection.statements.filter(
    ({ role, at }) => role !== 'clause' || !places || places.has(at!),
  );
  return judged(await decide({ ...selection, statements }, othersThan(first.by), budget), first.kind);
}
