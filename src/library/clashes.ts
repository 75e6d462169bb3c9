// Everything follows from an inconsistent KB, so a `Yes` or an `Equivalent` looks briefly for a clash.
import type { Budget } from '../engines/engine.js';
import type { Searcher } from '../engines/searcher.js';
import { select } from '../first-order/problems.js';
import { decide, type Proved } from '../prove/deciding.js';
import { narrow, within, type Clash } from '../prove/entailment.js';
import { listed } from '../syntax/collections.js';
import { warning, where, type Diagnostic } from '../syntax/diagnostics.js';
import type { Theory } from './theory.js';

/** In milliseconds: how long a `Yes` waits to hear whether the KB is inconsistent. */
const GLANCE = 2000;

/** For each KB, once a `Yes` has asked: its clash, or `undefined` if a glance found none. */
const clashes = new WeakMap<Theory, Clash | undefined>();

/** `proof` is that of a conjecture, which may not have needed it. */
export async function clashOf(
  theory: Theory,
  searchers: readonly Searcher[],
  budget: Budget,
  proof?: Proved,
): Promise<Clash | undefined> {
  const isWithoutGoal = proof?.used?.every(
    ({ role, topic }) => role === 'clause' || (role === 'law' && topic !== 'room'),
  );
  if (clashes.get(theory) || (clashes.has(theory) && !isWithoutGoal)) return clashes.get(theory);
  const statements = await theory.statements;
  const selection = select(statements);
  const found = isWithoutGoal
    ? proof
    : selection.statements.length
      ? await decide(selection, searchers, within(budget, GLANCE))
      : undefined;
  const clash =
    found?.kind === 'proved'
      ? await narrow(found, statements, searchers, within(budget, 5 * GLANCE))
      : undefined;
  return clashes.set(theory, clash?.places.length ? clash : undefined).get(theory);
}

export function inconsistency({ places }: Clash): Diagnostic {
  const lines = [...new Set(places.map(where))];
  return warning(
    `the KB is inconsistent, so everything follows from it; the clash is at ${listed(lines)}`,
    places[0],
  );
}
