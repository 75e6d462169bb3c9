// The places of atoms, such as "the second argument of parent" or "the filler of age", and the constants that can get
// there: those that a conclusion puts there, and those that a rule passes on from the places of its condition.
import { groupBy } from '../../syntax/collections.js';
import { spell, unspell } from '../../syntax/constants.js';
import type { Position } from '../../syntax/diagnostics.js';
import { bareText, ownName } from '../../syntax/likeness.js';
import { TOP, isTop, type Constant, type Term } from '../../syntax/tree.js';
import { ANY, atomsIn, isSlot, type Role, type Stated } from './concluded.js';
import { UNKNOWN, isRenamed, type Scene } from './slip.js';

export interface Place {
  readonly role: Role;
  readonly name: string;
  /** The OID, a slot's filler, or an argument by its number and the length of its tuple. */
  readonly part: 'oid' | 'filler' | readonly [index: number, length: number];
}

export interface Value {
  readonly constant: Constant;
  readonly at: Position;
}

/** Beyond so many sources, nothing is said of a place. */
const MOST_SOURCES = 64;

/** As a table may have them. */
const ANSWERS = new Map([
  ['true', 'yes'],
  ['false', 'no'],
]);

const keyOf = ({ role, name, part }: Place): string => `${role} ${String(part)} ${name}`;
/** An embedded atom stands for its OID. */
const valueOf = (term: Term | undefined): Term | undefined =>
  term?.kind === 'atom' ? valueOf(term.oid) : term;

/** Constants of two kinds are never the same. Each import's local names are a kind. */
export function kindOf(constant: Constant): string {
  return (
    constant.datatype ??
    (isRenamed(constant) ? constant.value.slice(ownName(constant).length) : constant.type)
  );
}

export function placesIn(atom: Stated): [Place, Term][] {
  const found: [Place, Term | undefined][] = [];
  const oid = atom.kind === 'atom' ? atom.oid : undefined;
  const predicate = atom.op.kind === 'constant' && !isTop(atom.op) ? spell(atom.op) : undefined;
  if (predicate) found.push([{ role: 'predicate', name: predicate, part: 'oid' }, oid]);
  for (const one of atom.descriptors) {
    if (one.kind === 'slot' && one.name.kind === 'constant') {
      const name = spell(one.name);
      if (!predicate) found.push([{ role: 'slot', name, part: 'oid' }, oid]);
      found.push([{ role: 'slot', name, part: 'filler' }, one.filler]);
    } else if (one.kind === 'tuple' && one.dependent && predicate)
      one.terms.forEach((term, index) =>
        found.push([{ role: 'predicate', name: predicate, part: [index, one.terms.length] }, term]),
      );
  }
  return found.flatMap(([place, term]) => (valueOf(term) ? [[place, valueOf(term)!] as [Place, Term]] : []));
}

/** What the conclusions themselves put at one place. */
export class Contents {
  readonly constants: Constant[] = [];
  private readonly atoms: Stated[] = [];
  readonly kinds = new Set<string>();
  readonly sources: Place[] = [];
  /** A value may be computed, or come from the caller. */
  isOpen = false;
  /** The first that looks like a variable, in a fact. */
  unknown: Value | undefined;
  private values: Map<string, Constant[]> | undefined;
  private texts: Map<string, number> | undefined;

  add(constant: Constant, atom: Stated, isFact: boolean): void {
    this.constants.push(constant);
    this.atoms.push(atom);
    this.kinds.add(kindOf(constant));
    if (isFact && constant.type === 'local' && UNKNOWN.test(constant.value))
      this.unknown ??= { constant, at: atom.at };
  }

  valueAt(index: number): Value {
    return { constant: this.constants[index], at: this.atoms[index].at };
  }

  has(constant: Constant): boolean {
    if (!this.kinds.has(kindOf(constant))) return false;
    this.values ??= groupBy(new Set(this.constants), ({ value }) => value);
    return this.values.get(constant.value)?.some((one) => kindOf(one) === kindOf(constant)) === true;
  }

  /** The first that reads the same. */
  alike(constant: Constant): Value | undefined {
    this.texts ??= new Map(this.constants.map((one, index) => [bareText(one), index] as const).reverse());
    const text = bareText(constant);
    const index = this.texts.get(text) ?? this.texts.get(ANSWERS.get(text) ?? text);
    return index === undefined ? undefined : this.valueAt(index);
  }
}

/** `name` is that of the place. */
function eachAt(
  { part }: Place,
  name: Constant,
  atom: Stated,
  visit: (term: Term | undefined, atom: Stated) => void,
): void {
  if (part === 'oid') return visit(atom.kind === 'atom' ? atom.oid : undefined, atom);
  for (const one of atom.descriptors)
    if (one.kind === 'tuple') {
      if (part !== 'filler' && one.dependent && one.terms.length === part[1]) visit(one.terms[part[0]], atom);
    } else if (part === 'filler' && isSlot(one, name)) visit(one.filler, atom);
}

export class Places {
  private readonly contents = new Map<string, Contents>();

  constructor(private readonly scene: Scene) {}

  private at(place: Place): Contents {
    const known = this.contents.get(keyOf(place));
    if (known) return known;
    const contents = new Contents();
    const { concluded } = this.scene;
    const visit = (written: Term | undefined, atom: Stated): void => {
      const term = valueOf(written);
      if (term?.kind === 'constant') contents.add(term, atom, !concluded.clauseOf.get(atom)?.condition);
      else if (term?.kind === 'external' || (atom.kind === 'default' && !term)) contents.isOpen = true;
      else if (term?.kind === 'variable') {
        const asked = atomsIn(concluded.clauseOf.get(atom)?.condition).flatMap(placesIn);
        const sources = asked.filter(([, one]) => one.kind === 'variable' && one.name === term.name);
        // A library's place takes anything, and so tells nothing beside another.
        const own = sources.filter(([{ role, name }]) => !concluded.with(role, name)[0]?.at.source.bundled);
        contents.sources.push(...own.map(([source]) => source));
        contents.isOpen ||= !own.length;
      }
    };
    const atoms = concluded.with(place.role, place.name);
    const name = atoms.length && place.name !== ANY ? unspell(place.name) : TOP;
    for (const atom of atoms) eachAt(place, name, atom, visit);
    if (place.role === 'predicate' && place.part === 'oid')
      for (const below of concluded.subclasses.get(place.name) ?? [])
        contents.sources.push({ ...place, name: below });
    this.contents.set(keyOf(place), contents);
    return contents;
  }

  /** The contents of the place and of all its sources; `undefined` if they do not tell what can get there. */
  reaching(place: Place): Contents[] | undefined {
    const found = new Set([this.at(place)]);
    for (const contents of found) {
      if (contents.isOpen || found.size + contents.sources.length > MOST_SOURCES) return undefined;
      this.scene.steps += 1 + contents.sources.length;
      for (const source of contents.sources) found.add(this.at(source));
    }
    return [...found];
  }
}
