// Clauses, conjectures and the libraries' rules as whole statements.
import { isLiteral } from '../logic/terms.js';
import { spell } from '../syntax/constants.js';
import * as tree from '../syntax/tree.js';
import { eachInClause, eachTerm, mapClause, mapTerms } from '../syntax/walk.js';
import { freshVariables } from '../transform/fresh.js';
import { TRUE, and, holds, implies, law, not, type Sentence } from './sentences.js';
import { RELATIONSHIP, Translation, explicit, type Definitions, type Translated } from './translation.js';

/** Makes each `_` a variable, and returns those. */
function nameAnonymous(written: tree.Clause): [tree.Clause, string[]] {
  const fresh = freshVariables(written);
  const names: string[] = [];
  const name = (term: tree.Term): tree.Term =>
    term.kind === 'constant' && term.type === 'local' && !term.value
      ? tree.variable(names[names.push(fresh()) - 1])
      : term;
  return [mapClause(written, (atomic) => mapTerms(atomic, name)), names];
}

function literalsWritten(clause: tree.Clause): string[] {
  const constants: string[] = [];
  eachInClause(clause, (atomic) =>
    eachTerm(atomic, (term) => term.kind === 'constant' && constants.push(spell(term))),
  );
  return constants.filter(isLiteral);
}

/** A `_` is one new name, so it says that something exists. */
export function translateClause(written: tree.Clause, definitions: Definitions): Translated {
  const [named, objects] = nameAnonymous(written);
  const { variables, conclusion, condition, at } = explicit(named);
  const translation = new Translation(definitions);
  const sentence = translation.within('exists', objects, new Map(), (outer) =>
    translation.within(
      'forall',
      variables.filter((name) => !objects.includes(name)),
      outer,
      (scope) =>
        implies(
          condition ? translation.formula(condition, scope) : TRUE,
          translation.conclusion(conclusion, scope),
        ),
    ),
  );
  return { role: 'clause', sentence, at, literals: literalsWritten(written), refusals: translation.refusals };
}

/** The negated conjecture. Its free variables are existential, and its `_` is a name that the KB lacks. */
export function translateConjecture(conjecture: tree.Query, definitions: Definitions): Translated {
  const [named, objects] = nameAnonymous(tree.asClause(conjecture));
  const { variables, condition } = explicit(named);
  const translation = new Translation(definitions);
  const sentence = translation.within('forall', objects, new Map(), (outer) =>
    translation.within(
      'exists',
      variables.filter((name) => !objects.includes(name)),
      outer,
      (scope) => translation.formula(condition!, scope),
    ),
  );
  return {
    role: 'goal',
    literals: literalsWritten(named),
    sentence: not(sentence),
    at: conjecture.at,
    refusals: translation.refusals,
  };
}

/** A library predicate's definition, for what reaches it other than by a plain call. */
export function translateDefinition(rules: readonly tree.Clause[], definitions: Definitions): Translated {
  const { op, descriptors, at } = rules[0].conclusion as tree.Atom;
  const [name, arity] = [spell(op as tree.Constant), tree.soleTuple(descriptors)!.length];
  const translation = new Translation(definitions);
  const statement = law('library', arity, (...args) => {
    const [atom, definition] = [
      holds(RELATIONSHIP, name, ...args),
      (): Sentence => translation.defined(rules, args, at),
    ];
    return and(implies(atom, definition()), implies(definition(), atom));
  });
  return { ...statement, refusals: translation.refusals, defines: { name, arity } };
}
