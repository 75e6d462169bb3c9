// A Naf is read at its place, even if it has to wait. So it gets copies of the variables that only later goals bind.
// So does a goal that leads to a Naf, and what it binds is compared with them afterwards.
import type { Flow } from '../analysis/flow.js';
import type { EqualGoal } from '../logic/clauses.js';
import { mapVariables, resolve, variablesOf, type Compound } from '../logic/terms.js';

export interface Deferred {
  readonly atom: Compound;
  /** From each copy to its original. */
  readonly links: readonly EqualGoal[];
}

/** `aliased` gains the stand-ins for its variables. */
export function hide(
  atom: Compound,
  unseen: readonly number[],
  flow: Flow,
  fresh: () => number,
  aliased: Set<number> | undefined,
): Deferred {
  const copies = new Map(unseen.map((variable) => [variable, fresh()]));
  const standIns = new Map<number, number>();
  for (const variable of variablesOf(atom.args)) {
    const standIn = fresh();
    standIns.set(variable, standIn);
    flow.bindings.set(
      standIn,
      mapVariables(resolve(variable, flow.bindings), (one) => copies.get(one) ?? one),
    );
    if (aliased?.has(variable)) aliased.add(standIn);
  }
  return {
    atom: mapVariables(atom, (variable) => standIns.get(variable)!),
    links: [...copies].map(([right, left]) => ({ kind: 'equal', left, right })),
  };
}
