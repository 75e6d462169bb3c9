// A clause as what it concludes and what it asks for. A default fact and a `##` become the rules that they stand for.
import type { Position } from '../syntax/diagnostics.js';
import { groupBy } from '../syntax/collections.js';
import { printTerm } from '../syntax/printer.js';
import {
  TRUE,
  atom,
  isTop,
  isAnonymous,
  type Atom,
  type Clause,
  type Comparison,
  type Formula,
  type Term,
} from '../syntax/tree.js';
import { freeVariables, mapAtomics, mapTerms } from '../syntax/walk.js';
import { sides } from '../transform/default-expansion.js';
import { split } from './conditions.js';
import { Namer } from './namer.js';

export type ClauseKind = 'fact' | 'rule' | 'subclass' | 'default';

export interface Conclusion {
  readonly by: ClauseKind;
  readonly at: Position;
  /** All the atoms about one object, or one comparison. */
  readonly states: readonly Atom[] | Comparison;
  readonly conditions: readonly Formula[];
  /** The variables for the objects that the clause creates. */
  readonly existentials: readonly string[];
  /** The places of the clause and of its atoms, by which an object shows that this clause created it. */
  readonly places: readonly Position[];
  readonly namer: Namer;
}

const isComputed = (formula: Formula): boolean =>
  formula.kind === 'equal' && formula.right.kind === 'external';

/** The members of a subclass, and the classes below it, are the class's too. */
function inheritances({ left, right, at }: Comparison, from: Conclusion): Conclusion[] {
  const [object, below] = [from.namer.variable('object'), from.namer.variable('class')];
  const way = (states: Conclusion['states'], condition: Formula): Conclusion => ({
    ...from,
    by: from.conditions.length ? 'rule' : 'subclass',
    states,
    conditions: [...from.conditions, condition],
  });
  return [
    way([atom(object, right, [], at)], atom(object, left, [], at)),
    way({ kind: 'subclass', left: below, right, at }, { kind: 'subclass', left: below, right: left, at }),
  ];
}

export function conclusionsOf({ conclusion: written, condition = TRUE, at }: Clause): Conclusion[] {
  const namer = Namer.beside(written, condition);
  const existentials: string[] = [];
  const create = (): Term => {
    const object = namer.variable('object');
    existentials.push(object.name);
    return object;
  };
  const name = (term: Term): Term =>
    !isAnonymous(term) ? term : term.kind === 'variable' ? namer.variable('any') : create();
  const conclusion = mapAtomics(written, (atomic) => mapTerms(atomic, name));
  const asked = split(condition, namer, freeVariables(conclusion));
  const stated = split(conclusion, namer, asked.formulas.flatMap(freeVariables));
  const common = {
    by: condition === TRUE ? 'fact' : 'rule',
    at,
    conditions: [...asked.formulas, ...stated.formulas.filter(isComputed)],
    existentials,
    places: [at, ...stated.formulas.flatMap((one) => ('at' in one ? [one.at] : []))],
    namer,
  } as const;
  existentials.push(...stated.existentials);
  const found: Conclusion[] = [];
  const atoms: Atom[] = [];
  for (const formula of stated.formulas) {
    if (formula.kind === 'atom') atoms.push({ ...formula, oid: formula.oid ?? create() });
    else if (formula.kind === 'default') {
      const [state, member] = sides({ ...formula, at }, namer.variable('object').name);
      found.push({ ...common, by: 'default', states: [state], conditions: [...common.conditions, member] });
    } else if (formula.kind === 'subclass') {
      const own = { ...common, states: formula };
      found.push(own, ...(isTop(formula.right) ? [] : inheritances(formula, own)));
    } else if (formula.kind === 'equal' && !isComputed(formula)) {
      const turned = { ...formula, left: formula.right, right: formula.left };
      found.push({ ...common, states: formula }, { ...common, states: turned });
    }
  }
  for (const states of groupBy(atoms, ({ oid }) => printTerm(oid!)).values())
    found.push({ ...common, states });
  return found;
}
