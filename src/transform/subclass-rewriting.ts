// Subclass rewriting: the fact `c##d` gives the rule `Forall ?o (?o#d :- ?o#c)`. The `##` formulas stay, so that
// conditions can ask for them, and a rule makes them transitive. A `##` that is not a ground fact needs the
// general law instead of a rule of its own.
import type { Position } from '../syntax/diagnostics.js';
import { TRUE, and, atom, isTop, variable, type Clause, type Formula, type Term } from '../syntax/tree.js';
import { eachAtomic, isFlatFact, isGround, mapClause } from '../syntax/walk.js';
import type { Step } from './context.js';

const [o, a, b, c] = ['o', 'a', 'b', 'c'].map(variable);

function laws(at: Position): { transitivity: Clause; inheritance: Clause } {
  const below = (left: Term, right: Term): Formula => ({ kind: 'subclass', left, right, at });
  return {
    transitivity: {
      variables: ['a', 'b', 'c'],
      conclusion: below(a, c),
      condition: and([below(a, b), below(b, c)]),
      at,
      law: '## is transitive',
    },
    inheritance: {
      variables: ['o', 'a', 'b'],
      conclusion: atom(o, b, [], at),
      condition: and([below(a, b), atom(o, a, [], at)]),
      at,
      law: 'a member of a subclass is a member of the class',
    },
  };
}

/** `Top` is above every other predicate, so there is nothing to state or to ask. */
function dropTop(clause: Clause): Clause {
  return mapClause(clause, (atomic) =>
    atomic.kind === 'subclass' && isTop(atomic.right) && !isTop(atomic.left) ? TRUE : atomic,
  );
}

export const rewriteSubclasses: Step = (clauses) => {
  const rewritten: Clause[] = [];
  let first: Position | undefined;
  let general: Position | undefined;
  for (const written of clauses) {
    const isFlat = isFlatFact(written);
    const clause = isFlat ? written : dropTop(written);
    rewritten.push(clause);
    if (isFlat) continue;
    eachAtomic(clause.conclusion, (atomic) => {
      if (atomic.kind !== 'subclass') return;
      const { left, right, at } = atomic;
      first ??= at;
      if (clause.condition || !isGround(atomic)) general ??= at;
      else
        rewritten.push({
          variables: ['o'],
          conclusion: atom(o, right, [], at),
          condition: atom(o, left, [], at),
          at,
          law: 'subclass',
        });
    });
  }
  if (first) rewritten.push(laws(first).transitivity);
  if (general) rewritten.push(laws(general).inheritance);
  return rewritten;
};
