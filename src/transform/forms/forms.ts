// The normal forms that the paper's laws give. Each keeps the answers, up to the names of generated OIDs.
import { soleTuple, type Atom, type Clause } from '../../syntax/tree.js';
import { eachAtomic, eachInClause, eachTerm } from '../../syntax/walk.js';
import type { Context } from '../context.js';
import { expandDefaults } from '../default-expansion.js';
import { descributeClause } from '../describution.js';
import { FreshConstants } from '../fresh.js';
import { objectifyClause } from '../objectification.js';
import { quantify } from '../quantification.js';
import { skolemize } from '../skolemization.js';
import { unnest } from '../unnesting.js';
import { centralize } from './centralization.js';
import { reduceToIndependence } from './independence.js';
import { unscope } from './unscoping.js';

type Rewrite = (clauses: readonly Clause[], context: Context) => Clause[];

/** Names what is anonymous and takes embedded atoms out, so that a law may repeat any term. */
function explicit(clause: Clause, context: Context): Clause {
  let embeds = false;
  eachInClause(clause, (atomic) =>
    eachTerm(atomic, (term) => (embeds ||= atomic.kind === 'default' && term.kind === 'atom')),
  );
  return unnest(quantify(embeds ? expandDefaults(clause) : clause, context));
}

/** A law about oidful atoms. An oidless atom gets an OID first, unless the law has nothing to say of it. */
function oidful(law: (clause: Clause) => Clause, stays: (atom: Atom) => boolean): Rewrite {
  return (clauses, context) =>
    clauses
      .map((clause) => explicit(clause, context))
      .map((clause) => law(objectifyClause(clause, stays, context)));
}

const REWRITES = {
  unscoped: oidful(unscope, ({ descriptors }) => descriptors.every(({ dependent }) => dependent)),
  descributed: oidful(descributeClause, ({ descriptors }) => soleTuple(descriptors) !== undefined),
  centralized: centralize,
  expanded: (clauses) => clauses.map(expandDefaults),
  independent: (clauses, context) => clauses.map((clause) => reduceToIndependence(explicit(clause, context))),
} satisfies Record<string, Rewrite>;

export type Form = keyof typeof REWRITES;
export const FORMS = Object.keys(REWRITES) as readonly Form[];

function contextOf(clauses: readonly Clause[]): Context {
  return { constants: new FreshConstants(clauses), query: false };
}

export function toForm(clauses: readonly Clause[], form: Form): Clause[] {
  return REWRITES[form](clauses, contextOf(clauses));
}

/** What RuleML/XML can say: no default fact, no embedded atom, and no existential variable as a slot name. */
export function toSerializable(clauses: readonly Clause[]): Clause[] {
  const context = contextOf(clauses);
  return clauses.map((written) => {
    const clause = explicit(expandDefaults(written), context);
    let namesSlot = false;
    eachAtomic(clause.conclusion, (atomic, bound) => {
      namesSlot ||=
        atomic.kind === 'atom' &&
        atomic.descriptors.some(
          (one) => one.kind === 'slot' && one.name.kind === 'variable' && bound.includes(one.name.name),
        );
    });
    return namesSlot ? skolemize(clause, context) : clause;
  });
}

/** Facts with their embedded atoms taken out. */
export function toUnnested(clauses: readonly Clause[]): Clause[] {
  const context = contextOf(clauses);
  return clauses.map((clause) => skolemize(explicit(clause, context), context));
}
