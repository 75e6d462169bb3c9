// The dependence-to-independence reduction (paper, 2.2): in an atom of `p`, the slot `s+>v` becomes `s(p)->v`.
import {
  and,
  apply,
  atom,
  exists,
  isDependent,
  variable,
  type Clause,
  type Descriptor,
  type Formula,
  type Term,
} from '../../syntax/tree.js';
import type { Position } from '../../syntax/diagnostics.js';
import { mapClause } from '../../syntax/walk.js';
import { freshVariables } from '../fresh.js';

/** A variable that ranged over independent slot names must not find the reduced ones: `s(p)`, for a `p` of the object. */
function notReduced(name: Term, oid: Term, fresh: () => string, at: Position): Formula {
  const [slot, predicate] = [variable(fresh()), variable(fresh())];
  const formula = exists(
    [slot.name, predicate.name],
    and([{ kind: 'equal', left: name, right: apply(slot, [predicate]), at }, atom(oid, predicate, [], at)]),
  );
  return { kind: 'naf', formula, written: formula, at };
}

export function reduceToIndependence(clause: Clause): Clause {
  const fresh = freshVariables(clause);
  return mapClause(clause, (atomic, side) => {
    if (atomic.kind !== 'atom' && atomic.kind !== 'default') return atomic;
    const open: Term[] = [];
    const descriptors = atomic.descriptors.map((one): Descriptor => {
      if (one.kind === 'tuple') return one;
      if (isDependent(atomic, one)) return { ...one, dependent: false, name: apply(one.name, [atomic.op]) };
      if (one.name.kind === 'variable' && side === 'condition') open.push(one.name);
      return one.dependent ? { ...one, dependent: false } : one;
    });
    if (atomic.kind === 'default' || !open.length)
      return descriptors.every((one, place) => one === atomic.descriptors[place])
        ? atomic
        : { ...atomic, descriptors };
    const unnamed = atomic.oid ? [] : [fresh()];
    const oid = atomic.oid ?? variable(unnamed[0]);
    return exists(
      unnamed,
      and([{ ...atomic, oid, descriptors }, ...open.map((name) => notReduced(name, oid, fresh, atomic.at))]),
    );
  });
}
