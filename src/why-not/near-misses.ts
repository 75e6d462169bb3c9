// What holds in place of a formula that fails: the same with one value changed, or with a slot of the other dependence.
import { printFormula } from '../syntax/printer.js';
import {
  and,
  isTop,
  valuesOf,
  variable,
  type Atom,
  type Descriptor,
  type Formula,
  type Term,
} from '../syntax/tree.js';
import { isGround, substitute } from '../syntax/walk.js';
import { gap, isMeasure, readAlike } from './closeness.js';
import { valuesIn } from './conditions.js';
import { Namer } from './namer.js';
import type { Oracle } from './oracle.js';

/** What could give the formula, which tells where a miss is of interest. */
export type Giver = 'facts' | 'rules' | 'library';

/** A query that asks for less than the formula. */
interface Loosening {
  readonly formula: Formula;
  /** The value that the hole stands in place of. */
  readonly wanted?: Term;
  /** Nothing else ties an answer to the formula, so only one that reads alike is near. */
  readonly isLoose?: boolean;
}

export interface NearMisses {
  /** The closest first. */
  readonly formulas: readonly Formula[];
  readonly complete: boolean;
}

const MOST_LOOSENINGS = 6;

function withDescriptor(atom: Atom, place: number, descriptor: Descriptor): Atom {
  return { ...atom, descriptors: atom.descriptors.with(place, descriptor) };
}

/** From the last value, which is the likeliest to be a result, to the first, which says what the atom is about. */
function ofValues(atom: Atom, hole: Term): Loosening[] {
  const given = valuesIn(atom);
  const loosenings = atom.descriptors.flatMap((one, place) =>
    valuesOf(one).map((wanted, index) => {
      const open =
        one.kind === 'slot' ? { ...one, filler: hole } : { ...one, terms: one.terms.with(index, hole) };
      return {
        formula: withDescriptor(atom, place, open),
        wanted,
        isLoose: given.length === 1 && !isMeasure(wanted),
      };
    }),
  );
  return loosenings.filter(({ wanted }) => isGround(wanted)).reverse();
}

/** The same descriptor, but independent, or under another predicate. */
function ofDependence(atom: Atom, hole: Term): Loosening[] {
  const [only] = atom.descriptors;
  if (atom.descriptors.length > 1 || !atom.oid) return [];
  const elsewhere = { formula: { ...withDescriptor(atom, 0, { ...only, dependent: true }), op: hole } };
  if (!only.dependent || isTop(atom.op)) return [elsewhere];
  return [{ formula: withDescriptor(atom, 0, { ...only, dependent: false }) }, elsewhere];
}

function ofAtom(atom: Atom, hole: Term, giver: Giver): Loosening[] {
  const { oid, op, descriptors } = atom;
  const namesakes =
    oid?.kind === 'constant' ? [{ formula: { ...atom, oid: hole }, wanted: oid, isLoose: true }] : [];
  if (!descriptors.length) {
    const classes = isGround(atom) ? [{ formula: { ...atom, op: hole }, wanted: op }] : [];
    return giver === 'facts' && oid ? [...classes, ...namesakes] : [];
  }
  const values = ofValues(atom, hole);
  // A library's predicate has its result first, if it has one.
  if (giver === 'library') return values.slice(-1).map((one) => ({ ...one, isLoose: false }));
  if (giver === 'facts')
    return [...values.slice(0, MOST_LOOSENINGS), ...ofDependence(atom, hole), ...namesakes];
  // What the rules give of other subjects says nothing of this one.
  return values.slice(0, Math.min(MOST_LOOSENINGS, descriptors.length)).filter(({ isLoose }) => !isLoose);
}

function loosenings(formula: Formula, hole: Term, giver: Giver): Loosening[] {
  if (formula.kind === 'atom') return ofAtom(formula, hole, giver);
  if (formula.kind === 'subclass' && isGround(formula))
    return [{ formula: { ...formula, right: hole }, wanted: formula.right }];
  if (formula.kind === 'equal' && formula.right.kind === 'external' && isGround(formula.left))
    return [{ formula: { ...formula, left: hole }, wanted: formula.left }];
  if (formula.kind !== 'aggregate' || !isGround(formula.equation.left)) return [];
  const { equation } = formula;
  return [{ formula: { ...formula, equation: { ...equation, left: hole } }, wanted: equation.left }];
}

/** Those of the first loosening that has any, and those of the others that read alike. `held` limits its variables. */
export async function nearMisses(
  formula: Formula,
  held: readonly Formula[],
  giver: Giver,
  oracle: Oracle,
): Promise<NearMisses> {
  const hole = Namer.beside(formula, ...held).fresh('other');
  const found = new Map<string, { formula: Formula; distance: number }>();
  let complete = true;
  for (const { formula: loosened, wanted, isLoose } of loosenings(formula, variable(hole), giver)) {
    if (isLoose && found.size) continue;
    const listing = await oracle.list(held.length ? and([...held, loosened]) : loosened);
    const mustReadAlike = isLoose || found.size > 0;
    if (!mustReadAlike && listing.rows.length) complete = listing.complete;
    for (const row of listing.rows) {
      const value = row.get(hole);
      if (!value || (wanted && mustReadAlike && !readAlike(wanted, value))) continue;
      const near = substitute(loosened, row);
      found.set(printFormula(near), { formula: near, distance: wanted ? gap(wanted, value) : 0 });
    }
  }
  const sorted = [...found.values()].sort((a, b) => a.distance - b.distance);
  return { formulas: sorted.map((one) => one.formula), complete };
}
