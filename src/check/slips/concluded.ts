// What the clauses of a KB conclude, by the names of predicates and slots. One pass files the atoms; all else about a
// name is worked out when a condition first asks for it.
import { append, reachable } from '../../syntax/collections.js';
import { spell, unspell } from '../../syntax/constants.js';
import { bareText, ownName } from '../../syntax/likeness.js';
import {
  isDependent,
  type Atom,
  type Clause,
  type Constant,
  type DefaultFact,
  type Descriptor,
  type Formula,
  type Term,
} from '../../syntax/tree.js';
import { eachAtomic, eachTerm, isFlatFact } from '../../syntax/walk.js';
import { argumentsIn } from './arguments.js';
import { isRenamed } from './slip.js';

export type Stated = Atom | DefaultFact;
export type Role = 'predicate' | 'slot';

export interface Name {
  readonly name: Constant;
  /** Its bare text. */
  readonly text: string;
  /** The first that has it. A class may have none. */
  readonly atom: Stated | undefined;
}

export function isSlot(one: Descriptor, { type, value }: Constant): boolean {
  return (
    one.kind === 'slot' && one.name.kind === 'constant' && one.name.value === value && one.name.type === type
  );
}

/** The atoms of a formula, embedded ones too. */
export function atomsIn(formula: Formula | undefined): Stated[] {
  const atoms: Stated[] = [];
  eachAtomic(formula, (atomic) => {
    if (atomic.kind === 'atom' || atomic.kind === 'default') atoms.push(atomic);
    eachTerm(atomic, (term) => term.kind === 'atom' && atoms.push(term));
  });
  return atoms;
}

function bySpelling(lists: ReadonlyMap<Term, Stated[]>): Map<string, Stated[]> {
  const merged = new Map<string, Stated[]>();
  for (const [name, atoms] of lists) {
    const spelling = name.kind === 'constant' ? spell(name) : ANY;
    const earlier = merged.get(spelling);
    if (earlier) for (const atom of atoms) earlier.push(atom);
    else merged.set(spelling, atoms);
  }
  return merged;
}

/** Stands for a name that is not a constant, and so could be any. */
export const ANY = '?';

export class Concluded {
  private readonly atoms: Record<Role, Map<string, Stated[]>>;
  /** For an atom that may have variables. */
  readonly clauseOf = new Map<Stated, Clause>();
  /** From a class to those that are stated to be below it. */
  readonly subclasses = new Map<string, string[]>();
  /** Those that the taxonomy names, on either side. */
  private readonly classes = new Set<string>();
  /** The sides of concluded equations, which may stand for other things. */
  private readonly equated = new Set<string>();
  /** The addresses of the bundled libraries that are imported. */
  readonly libraries = new Set<string>();
  hasIndependentTuples = false;
  private readonly listed: Partial<Record<Role, readonly Name[]>> = {};
  private twins: Map<string, Constant> | undefined;
  private stated: Set<string> | undefined;

  constructor(private readonly clauses: readonly Clause[]) {
    const [predicates, slots] = [new Map<Term, Stated[]>(), new Map<Term, Stated[]>()];
    const file = (atom: Stated): void => {
      append(predicates, atom.op, atom);
      for (const one of atom.descriptors)
        if (one.kind === 'slot') append(slots, one.name, atom);
        else this.hasIndependentTuples ||= !isDependent(atom, one);
    };
    for (const clause of clauses) {
      const { conclusion, at } = clause;
      if (at.source.bundled) this.libraries.add(at.source.name);
      if (conclusion.kind === 'atom' && isFlatFact(clause)) file(conclusion);
      else {
        for (const atom of atomsIn(conclusion)) {
          file(atom);
          this.clauseOf.set(atom, clause);
        }
        this.noteComparisons(conclusion);
      }
    }
    this.atoms = { predicate: bySpelling(predicates), slot: bySpelling(slots) };
  }

  private noteComparisons(conclusion: Formula): void {
    eachAtomic(conclusion, (atomic) => {
      if (atomic.kind !== 'equal' && atomic.kind !== 'subclass') return;
      const [left, right] = [atomic.left, atomic.right].map((side) =>
        side.kind === 'constant' ? spell(side) : side.kind === 'variable' ? ANY : '',
      );
      (atomic.kind === 'equal' ? this.equated : this.classes).add(left).add(right);
      if (atomic.kind === 'subclass') append(this.subclasses, right, left);
    });
  }

  /** Whether a clause concludes the local name as an argument, without having asked for it. */
  isStated({ value }: Constant): boolean {
    if (!this.stated) {
      const stated = (this.stated = new Set<string>());
      for (const { conclusion, condition } of this.clauses) {
        const asked = argumentsIn(condition).map((name) => name.value);
        for (const name of argumentsIn(conclusion)) if (!asked.includes(name.value)) stated.add(name.value);
      }
    }
    return this.stated.has(value);
  }

  /** Whether it could be the value of a variable. */
  private isValue(constant: Constant): boolean {
    return constant.type !== 'local' || this.isStated(constant);
  }

  isEquated(constant: Constant): boolean {
    return this.equated.has(spell(constant)) || (this.equated.has(ANY) && this.isValue(constant));
  }

  /** Those that have the name in that role. */
  with(role: Role, spelling: string): readonly Stated[] {
    return this.atoms[role].get(spelling) ?? [];
  }

  /** Whether the name may get a meaning that no atom with that name shows. */
  isOpen(role: Role, name: Constant): boolean {
    const isGeneral = this.atoms[role].has(ANY) || (role === 'predicate' && this.subclasses.has(ANY));
    return this.isEquated(name) || (isGeneral && (this.has(role, name) || this.isValue(name)));
  }

  has(role: Role, name: Constant): boolean {
    return this.atoms[role].has(spell(name)) || (role === 'predicate' && this.classes.has(spell(name)));
  }

  /** An import's predicate that was written as this one is. */
  twinOf(name: Constant): Constant | undefined {
    this.twins ??= new Map(
      this.names('predicate')
        .filter((one) => one.atom && isRenamed(one.name))
        .map((one) => [ownName(one.name), one.name]),
    );
    return name.type === 'local' ? this.twins.get(name.value) : undefined;
  }

  /** The classes that the taxonomy puts below one. */
  below(high: string): Set<string> {
    return reachable(this.subclasses, this.subclasses.get(high) ?? []);
  }

  /** Each name in that role. A library's own helpers are left out. */
  names(role: Role): readonly Name[] {
    const named = (spelling: string, atom?: Stated): Name => {
      const name = unspell(spelling);
      return { name, text: bareText(name), atom };
    };
    const classes = role === 'slot' ? [] : this.classes;
    return (this.listed[role] ??= [
      ...[...this.atoms[role]]
        .filter(
          ([spelling, [first]]) => spelling !== ANY && !(first.at.source.bundled && spelling[0] === '_'),
        )
        .map(([spelling, [first]]) => named(spelling, first)),
      ...[...classes]
        .filter((one) => one && one !== ANY && !this.atoms.predicate.has(one))
        .map((one) => named(one)),
    ]);
  }
}
