// A KB's taxonomy and facts as a Grailog graph (paper, section 1), for Graphviz to lay out. Predicates are ovals, OIDs
// and values boxes. A dependent descriptor is an arc from its predicate through the OID, in the predicate's colour;
// an independent one starts at the OID.
import { groupBy } from '../syntax/collections.js';
import type { Graph } from '@viz-js/viz';
import { inputError, printable } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { printTerm } from '../syntax/printer.js';
import {
  valuesOf,
  conjuncts,
  isTop,
  soleTuple,
  type Atom,
  type Clause,
  type Comparison,
  type Descriptor,
  type Prefixes,
  type Term,
} from '../syntax/tree.js';
import { eachTerm } from '../syntax/walk.js';
import { toUnnested } from '../transform/forms/forms.js';

type Attributes = Record<string, string | number | boolean>;

const PALETTE = ['#8c510a', '#c51b1b', '#1b7837', '#2166ac', '#762a83', '#d95f02', '#01837f', '#c2187d'];
/** Wide, so that labels still fit where a viewer falls back on another font. */
export const FONT = 'Verdana';
const INK = '#222222';

/** The object's own facts, those that mention it, and the taxonomy above its predicates. */
function around(
  focus: Term,
  atoms: readonly Atom[],
  taxonomy: readonly Comparison[],
): [Atom[], Comparison[]] {
  const wanted = printTerm(focus);
  const mentions = (atom: Atom): boolean => {
    let found = false;
    eachTerm({ ...atom, oid: undefined }, (term) => (found ||= printTerm(term) === wanted));
    return found;
  };
  const kept = atoms.flatMap((atom) => {
    if ((atom.oid && printTerm(atom.oid) === wanted) || (!atom.oid && mentions(atom))) return [atom];
    return mentions(atom)
      ? [
          {
            ...atom,
            descriptors: atom.descriptors.filter((one) => mentions({ ...atom, descriptors: [one] })),
          },
        ]
      : [];
  });
  if (!kept.length) throw inputError(`no fact mentions ${wanted}`);
  const predicates = new Set(kept.map(({ op }) => printTerm(op)));
  for (const name of predicates)
    for (const { left, right } of taxonomy) if (printTerm(left) === name) predicates.add(printTerm(right));
  return [kept, taxonomy.filter(({ left }) => predicates.has(printTerm(left)))];
}

class Drawing {
  readonly nodes: { name: string; attributes: Attributes }[] = [];
  readonly edges: { tail: string; head: string; attributes: Attributes }[] = [];
  private readonly shared = new Map<string, string>();
  private readonly colours = new Map<string, string>();
  private readonly memberships = new Set<string>();

  /** `oids` are drawn once wherever they occur, and `perspectives` get a colour. */
  constructor(
    private readonly prefixes: Prefixes,
    private readonly oids: ReadonlySet<string>,
    perspectives: Iterable<string>,
  ) {
    for (const name of perspectives) this.colours.set(name, PALETTE[this.colours.size % PALETTE.length]);
  }

  /** Graphviz reads escapes and entities in a label. */
  private label(term: Term): string {
    if (term.kind === 'constant' && term.type === 'skolem') return ' ';
    const text = printable(printTerm(term, { prefixes: this.prefixes, abridged: true }));
    return (text.length > 60 ? `${[...text].slice(0, 57).join('')}...` : text)
      .replace(/\\/g, '\\\\')
      .replace(/&/g, '&amp;');
  }

  private node(attributes: Attributes, identity?: string): string {
    let name = identity === undefined ? undefined : this.shared.get(identity);
    if (name === undefined) {
      this.nodes.push({ name: (name = `n${this.nodes.length}`), attributes });
      if (identity !== undefined) this.shared.set(identity, name);
    }
    return name;
  }

  private colour(op: Term): string {
    return this.colours.get(printTerm(op)) ?? INK;
  }

  private predicate(op: Term): string {
    return this.node(
      {
        label: this.label(op),
        shape: 'ellipse',
        color: this.colour(op),
        fontcolor: this.colour(op),
        penwidth: 1.5,
      },
      `predicate ${printTerm(op)}`,
    );
  }

  private box(term: Term, color: string): string {
    const text = printTerm(term);
    if (!this.oids.has(text)) return this.node({ label: this.label(term), color });
    return this.node(
      {
        label: this.label(term),
        penwidth: 2,
        fontsize: 15,
        height: 0.6,
        width: 1,
        style: 'filled',
        fillcolor: '#f3f3f3',
      },
      text,
    );
  }

  subpredicate({ left, right }: Comparison): void {
    this.edges.push({
      tail: this.predicate(right),
      head: this.predicate(left),
      attributes: { dir: 'back', penwidth: 3, weight: 4 },
    });
  }

  /** An arc cuts through the terms of a tuple, and points at the last. */
  private descriptor(from: string, descriptor: Descriptor, color: string): void {
    const terms = valuesOf(descriptor);
    const stops = terms.length
      ? terms.map((term) => this.box(term, color))
      : [this.node({ shape: 'point', color, width: 0.08, height: 0.08 })];
    const label: Attributes =
      descriptor.kind === 'slot' ? { label: ` ${this.label(descriptor.name)} `, fontcolor: color } : {};
    stops.forEach((head, place) => {
      const arrowhead = place === stops.length - 1 ? 'normal' : 'none';
      this.edges.push({
        tail: place ? stops[place - 1] : from,
        head,
        attributes: { color, arrowhead, ...label },
      });
    });
  }

  atom({ oid, op, descriptors }: Atom): void {
    const color = this.colour(op);
    if (!oid && soleTuple(descriptors) && !isTop(op))
      return this.descriptor(this.predicate(op), descriptors[0], color);
    const object = oid ? this.box(oid, INK) : this.node({ label: '', style: 'dashed', width: 0.3 });
    const membership = `${object} ${printTerm(op)}`;
    if (!isTop(op) && !this.memberships.has(membership)) {
      this.memberships.add(membership);
      this.edges.push({
        tail: this.predicate(op),
        head: object,
        attributes: { color, arrowhead: 'icurve', arrowsize: 1.1, penwidth: 1.8 },
      });
    }
    for (const one of descriptors) this.descriptor(object, one, one.dependent ? color : INK);
  }
}

export function grailog(clauses: readonly Clause[], prefixes: Prefixes, focus?: Term): Graph {
  const facts = toUnnested(clauses.filter(({ condition, at }) => !condition && !at.source.bundled)).flatMap(
    ({ conclusion }) => conjuncts(conclusion),
  );
  let atoms = facts.filter((fact) => fact.kind === 'atom');
  let taxonomy = facts.filter((fact): fact is Comparison => fact.kind === 'subclass');
  const oids = new Set(atoms.flatMap(({ oid }) => (oid ? [printTerm(oid)] : [])));
  if (focus) [atoms, taxonomy] = around(focus, atoms, taxonomy);
  const arcs = atoms.reduce((sum, { descriptors }) => sum + 1 + descriptors.length, taxonomy.length);
  if (arcs > LIMITS.pictureArcs) {
    throw inputError(
      `the picture would have ${arcs} arcs, more than the limit of ${LIMITS.pictureArcs}; pick one object with --focus OID`,
    );
  }
  const perspectives = new Set(
    atoms
      .filter(({ op, descriptors }) => !isTop(op) && descriptors.some(({ dependent }) => dependent))
      .map(({ op }) => printTerm(op)),
  );
  const drawing = new Drawing(prefixes, oids, perspectives);
  for (const link of taxonomy) drawing.subpredicate(link);
  for (const atom of atoms) drawing.atom(atom);
  const fontname = FONT;
  const widest = Math.max(
    0,
    ...[...groupBy(drawing.edges, ({ tail }) => tail).values()].map(({ length }) => length),
  );
  return {
    // Many objects or values read better as a column than as a very long row.
    graphAttributes: {
      rankdir: arcs > 40 || widest > 12 ? 'LR' : 'TB',
      nodesep: 0.25,
      ranksep: 0.4,
      pad: 0.2,
    },
    nodeAttributes: { shape: 'box', fontname, fontsize: 12, height: 0.32, width: 0.5, color: INK },
    edgeAttributes: { fontname, fontsize: 11, color: INK, arrowsize: 0.8, penwidth: 1.2 },
    nodes: drawing.nodes,
    edges: drawing.edges,
  };
}
