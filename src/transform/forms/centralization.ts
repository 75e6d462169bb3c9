// Centralization to the dependency-concentrated form (paper, 2.1): an object has one atom for each of its predicates,
// with the descriptors that depend on it, and one `Top` atom with all its independent descriptors.
import { sortedBy } from '../../syntax/collections.js';
import { printDescriptors, printTerm } from '../../syntax/printer.js';
import {
  isDependent,
  TOP,
  and,
  conjuncts,
  isTop,
  isAnonymous,
  type Atom,
  type Clause,
  type Descriptor,
  type Formula,
  type Term,
} from '../../syntax/tree.js';
import { eachTerm, isGround } from '../../syntax/walk.js';

/** The text of the OID, if the atom can be merged: each `?`, `_` or `#p` would be another thing wherever it went. */
function subjectOf(formula: Formula): string | undefined {
  if (formula.kind !== 'atom' || !formula.oid) return undefined;
  let anonymous = false;
  eachTerm({ ...formula, descriptors: [] }, (term) => {
    anonymous ||= term.kind === 'atom' ? !term.oid : isAnonymous(term);
  });
  return anonymous ? undefined : printTerm(formula.oid);
}

/** Tuples before slots, each in the order of their text. */
function arrange(descriptors: readonly Descriptor[]): Descriptor[] {
  const text = (one: Descriptor): string =>
    (one.kind === 'tuple' ? '0' : '1') + printDescriptors([one], {})[0];
  const sorted = sortedBy(descriptors, text);
  return sorted.filter(
    (one, index) => !index || text(one) !== text(sorted[index - 1]) || /[?#]|_(?![^ )\]+-])/.test(text(one)),
  );
}

function concentrate(atoms: readonly Atom[]): Atom[] {
  const scopes = new Map<string, { op: Term; descriptors: Descriptor[] }>();
  const independent: Descriptor[] = [];
  for (const { op, descriptors } of atoms) {
    const scope = scopes.get(printTerm(op)) ?? { op, descriptors: [] };
    if (!isTop(op)) scopes.set(printTerm(op), scope);
    for (const one of descriptors) {
      if (isDependent({ op }, one)) scope.descriptors.push(one);
      else independent.push({ ...one, dependent: false });
    }
  }
  const all = [
    ...scopes.values(),
    ...(independent.length || !scopes.size ? [{ op: TOP, descriptors: independent }] : []),
  ];
  return all.map(({ op, descriptors }) => ({ ...atoms[0], op, descriptors: arrange(descriptors) }));
}

/** Only neighbours are merged, because a goal must not move past a Naf. */
function centralizeFormula(formula: Formula): Formula {
  if ('formulas' in formula && formula.kind !== 'and')
    return { ...formula, formulas: formula.formulas.map(centralizeFormula) };
  if ('formula' in formula) return { ...formula, formula: centralizeFormula(formula.formula) };
  const runs: Formula[][] = [];
  for (const part of conjuncts(formula)) {
    const last = runs.at(-1);
    if (last && subjectOf(part) !== undefined && subjectOf(part) === subjectOf(last[0])) last.push(part);
    else runs.push([part]);
  }
  return and(
    runs.flatMap((run) =>
      subjectOf(run[0]) !== undefined
        ? concentrate(run as Atom[])
        : 'at' in run[0] && !('formula' in run[0])
          ? run
          : [centralizeFormula(run[0])],
    ),
  );
}

/** The facts about an object gather where the first of them stood. */
export function centralize(clauses: readonly Clause[]): Clause[] {
  const about = new Map<string, Atom[]>();
  const places = clauses.flatMap((clause): (Clause | [Clause, Atom[]])[] => {
    const { conclusion, condition, variables } = clause;
    if (condition || variables.length)
      return [
        {
          ...clause,
          conclusion: centralizeFormula(conclusion),
          condition: condition && centralizeFormula(condition),
        },
      ];
    return conjuncts(conclusion).flatMap((part): (Clause | [Clause, Atom[]])[] => {
      const subject = subjectOf(part);
      if (subject === undefined || part.kind !== 'atom' || !isGround(part))
        return [{ ...clause, conclusion: centralizeFormula(part) }];
      if (about.get(subject)?.push(part)) return [];
      about.set(subject, [part]);
      return [[clause, about.get(subject)!]];
    });
  });
  return places.flatMap((place) =>
    Array.isArray(place) ? concentrate(place[1]).map((conclusion) => ({ ...place[0], conclusion })) : [place],
  );
}
