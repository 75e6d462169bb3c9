// An atom's place in the metamodel of the paper's appendix.
import { lineAndColumn } from './diagnostics.js';
import { printFormula } from './printer.js';
import { asClause, type Atom, type Clause, type Document } from './tree.js';
import { eachInClause, eachTerm } from './walk.js';

export interface Classification {
  readonly atom: string;
  readonly line: number;
  /** The numbers of tuples and of slots. */
  readonly d0: { readonly m: number; readonly k: number };
  readonly d1: 'oidless' | 'oidful';
  /** An empty atom has no place in D2 and D3, and so no subcube. */
  readonly d2: 'tupled' | 'slotted' | 'tupled+slotted' | null;
  readonly d3: 'independent' | 'dependent' | 'independent+dependent' | null;
  readonly subcube: string | null;
  readonly name: string | null;
}

const LAYERS = { independent: 'in', dependent: 'de', 'independent+dependent': 'id' } as const;
const VARIETIES = ['tupled', 'slotted', 'tupled+slotted'] as const;

/** The names of subcubes with tuples are for atoms with exactly one. */
const NAMES: Readonly<Record<string, readonly string[]>> = {
  in: ['shelfship', 'shelfpoint', 'frameship', 'framepoint', 'shelframeship', 'shelframepoint'],
  de: ['relationship', 'relationpoint', 'pairship', 'pairpoint', 'relpairship', 'relpairpoint'],
};

export function placeInMetamodel({ oid, descriptors }: Atom): Omit<Classification, 'atom' | 'line'> {
  const m = descriptors.filter(({ kind }) => kind === 'tuple').length;
  const k = descriptors.length - m;
  const d1 = oid ? 'oidful' : 'oidless';
  if (!descriptors.length)
    return { d0: { m, k }, d1, d2: null, d3: null, subcube: null, name: oid ? 'membership' : 'empty atom' };
  const variety = m && k ? 2 : k ? 1 : 0;
  const dependent = descriptors.filter((one) => one.dependent).length;
  const d3 =
    dependent === descriptors.length ? 'dependent' : dependent ? 'independent+dependent' : 'independent';
  const index = 2 * variety + (oid ? 1 : 0);
  const name = (m <= 1 && NAMES[LAYERS[d3]]?.[index]) || null;
  return { d0: { m, k }, d1, d2: VARIETIES[variety], d3, subcube: `${LAYERS[d3]}${index + 1}`, name };
}

/** Embedded ones too. */
export function atomsOf(clause: Clause): Atom[] {
  const atoms: Atom[] = [];
  eachInClause(clause, (atomic) => {
    if (atomic.kind === 'atom') atoms.push(atomic);
    eachTerm(atomic, (term) => term.kind === 'atom' && atoms.push(term));
  });
  return atoms;
}

export function classify({ clauses, queries, prefixes }: Document): Classification[] {
  return [...clauses, ...queries.map(asClause)].flatMap(atomsOf).map((atom) => ({
    atom: printFormula(atom, { prefixes, abridged: true }),
    line: lineAndColumn(atom.at).line,
    ...placeInMetamodel(atom),
  }));
}
