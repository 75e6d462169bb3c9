// Objectification gives oidless atoms an OID. Statically, a ground fact gets a new constant and any other atom, negated ones too, an
// existential variable. Dynamically, a relationship stays as it is; where a condition could ask for its OID, a
// rule gives it the virtual one, `_oidcons(p a b)`.
import {
  apply,
  atom,
  exists,
  soleTuple,
  tuple,
  variable,
  type Atom,
  type Atomic,
  type Clause,
} from '../syntax/tree.js';
import { eachAtomic, isGround, mapAtomics, mapClause } from '../syntax/walk.js';
import type { Context, Step } from './context.js';
import { freshVariables } from './fresh.js';
import { Relations } from './relations.js';

export const VIRTUAL_OID = 'a relationship has a virtual OID';

function virtualOidRule({ op, descriptors, at }: Atom, { constants }: Context): Clause {
  const terms = (soleTuple(descriptors) ?? []).map((_, index) => variable(`x${index + 1}`));
  return {
    variables: terms.map(({ name }) => name),
    conclusion: atom(apply(constants.oidcons(), [op, ...terms]), op, [tuple(terms)], at),
    condition: atom(undefined, op, [tuple(terms)], at),
    at,
    law: VIRTUAL_OID,
  };
}

export function objectifyClause(written: Clause, stays: (atom: Atom) => boolean, context: Context): Clause {
  const fresh = freshVariables(written);
  const lacksOid = (atomic: Atomic): atomic is Atom =>
    atomic.kind === 'atom' && !atomic.oid && !stays(atomic);
  let clause = written;
  if (!clause.condition && !context.undifferentiated) {
    const conclusion = mapAtomics(clause.conclusion, (atomic, _, isTested) =>
      !isTested && lacksOid(atomic) && isGround(atomic)
        ? { ...atomic, oid: context.constants.oid(atomic.at) }
        : atomic,
    );
    if (conclusion !== clause.conclusion) clause = { ...clause, conclusion };
  }
  return mapClause(clause, (atomic) => {
    if (!lacksOid(atomic)) return atomic;
    const name = fresh();
    return exists([name], { ...atomic, oid: variable(name) });
  });
}

export const objectify: Step = (clauses, context) => {
  const relations = context.staticOnly
    ? undefined
    : (context.relations ??= new Relations(clauses, context.isAliased));
  const stays = (candidate: Atom): boolean => relations?.isRelationship(candidate) === true;
  const objectified = clauses.map((clause) => {
    const { conclusion, condition } = clause;
    const isDone = !condition && conclusion.kind === 'atom' && (conclusion.oid || stays(conclusion));
    return isDone ? clause : objectifyClause(clause, stays, context);
  });
  // The rules come with the KB if it needs them itself, and otherwise with the queries that do.
  if (!relations || relations.ranged === context.query) return objectified;
  const asking: Atom[] = [];
  if (context.query)
    eachAtomic(
      objectified[0].condition,
      (atomic) => atomic.kind === 'atom' && atomic.oid && asking.push(atomic),
    );
  return [
    ...objectified,
    ...relations.seenBy(context.query ? asking : 'all').map((seen) => virtualOidRule(seen, context)),
  ];
};
