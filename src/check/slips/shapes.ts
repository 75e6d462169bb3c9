// A condition whose names the KB has, but in another shape: with more or fewer arguments, or with the other arrow.
import { listed } from '../../syntax/collections.js';
import { spell } from '../../syntax/constants.js';
import { where } from '../../syntax/diagnostics.js';
import { rewriting } from '../../syntax/mends.js';
import { printFormula, printTerm } from '../../syntax/printer.js';
import {
  isDependent,
  isTop,
  type Atom,
  type Constant,
  type Descriptor,
  type Slot,
  type Tuple,
} from '../../syntax/tree.js';
import { ANY, isSlot, type Stated } from './concluded.js';
import type { Scene, Slip, Told } from './slip.js';

/** For each shape that a name is concluded in, the first atom. */
type Examples = ReadonlyMap<string, Stated>;

const classOf = ({ op }: Stated): string => (op.kind === 'constant' ? spell(op) : ANY);
const signOf = (dependent: boolean): string => (dependent ? '+' : '-');

const oidOf = (atom: Stated): string =>
  atom.kind === 'atom' && atom.oid?.kind === 'constant' ? spell(atom.oid) : '';

function slotsNamed({ descriptors }: Stated, name: Constant): Descriptor[] {
  return descriptors.filter((one) => isSlot(one, name));
}

/** The rows of a table have one shape, and need only one look. */
function isSameShape(a: Stated, b: Stated): boolean {
  if (a.op !== b.op || a.kind !== 'atom' || b.kind !== 'atom' || !a.oid !== !b.oid) return false;
  const isAlike = (one: Descriptor, index: number): boolean => {
    const other = b.descriptors[index];
    if (one.dependent !== other.dependent) return false;
    return one.kind === 'slot'
      ? other.kind === 'slot' && one.name === other.name
      : other.kind === 'tuple' && one.terms.length === other.terms.length;
  };
  return a.descriptors.length === b.descriptors.length && a.descriptors.every(isAlike);
}

export class Shapes {
  private readonly known = new Map<string, Examples>();

  constructor(private readonly scene: Scene) {}

  private examples(
    role: 'predicate' | 'slot',
    name: Constant,
    shapesOf: (atom: Stated) => string[],
  ): Examples {
    const key = `${role} ${spell(name)}`;
    if (!this.known.has(key)) {
      const examples = new Map<string, Stated>();
      const { concluded } = this.scene;
      concluded.with(role, spell(name)).forEach((atom, index, atoms) => {
        if (index && isSameShape(atom, atoms[index - 1]) && !concluded.clauseOf.has(atom)) return;
        for (const shape of shapesOf(atom)) if (!examples.has(shape)) examples.set(shape, atom);
      });
      this.known.set(key, examples);
    }
    return this.known.get(key)!;
  }

  /** `+2` is a dependent tuple of two terms, and `#` an atom with an OID. */
  private tuplesOf(predicate: Constant): Examples {
    return this.examples('predicate', predicate, (atom) => [
      ...atom.descriptors.flatMap((one) =>
        one.kind === 'tuple' ? [signOf(one.dependent) + one.terms.length] : [],
      ),
      ...(atom.kind === 'atom' && !atom.oid ? [] : ['#']),
    ]);
  }

  private tuple(atom: Stated, predicate: Constant, { dependent, terms }: Tuple): Told | undefined {
    const examples = this.tuplesOf(predicate);
    const name = printTerm(predicate, this.scene.style);
    if (examples.has(signOf(dependent) + terms.length)) return undefined;
    const toggled = examples.get(signOf(!dependent) + terms.length);
    // An independent tuple may come from any of the object's predicates.
    if (toggled && (dependent || !this.scene.concluded.hasIndependentTuples))
      return {
        message: `this tuple is ${dependent ? '' : 'in'}dependent, but ${where(toggled.at)} gives ${name} ${dependent ? 'an in' : 'a '}dependent one; write ${signOf(!dependent)}[...] here, or ${signOf(dependent)}[...] there`,
      };
    if (!dependent) return undefined;
    const others = [...examples].filter(([shape]) => shape[0] === '+');
    if (others.length) {
      const counts = others.map(([shape]) => shape.slice(1)).sort((a, b) => Number(a) - Number(b));
      const place = others[0][1].at.source.bundled ? '' : ` at ${where(others[0][1].at)}`;
      const advice =
        terms.length > Number(counts.at(-1))
          ? 'give both the same number'
          : 'write ? for one that does not matter';
      return {
        message: `${name} has ${listed(counts, 'or')} argument${String(counts) === '1' ? '' : 's'}${place}, but ${terms.length} here; ${advice}`,
      };
    }
    const member = examples.get('#');
    if (!member || terms.length !== 1 || (atom.kind === 'atom' && atom.oid)) return undefined;
    const meant = printFormula(
      { kind: 'atom', oid: terms[0], op: predicate, descriptors: [], at: atom.at },
      this.scene.style,
    );
    const message = `${name} is a class at ${where(member.at)}, and takes no argument; write ${meant}`;
    return { message, mend: atom.descriptors.length === 1 ? rewriting(meant) : undefined };
  }

  private membership({ oid }: Atom, predicate: Constant, inRule: boolean): Told | undefined {
    const examples = this.tuplesOf(predicate);
    const relationship = examples.get('+1');
    // A query may well ask for the OIDs of a relationship.
    const isNamed = oid?.kind === 'constant' ? !/^\d+$/.test(oid.value) : inRule && oid?.kind === 'variable';
    if (!relationship || examples.size > 1 || !oid || !isNamed) return undefined;
    if (this.scene.concluded.subclasses.has(spell(predicate))) return undefined;
    const [name, object] = [predicate, oid].map((term) => printTerm(term, this.scene.style));
    const meant = `${name}(${object})`;
    const message = `${name} takes an argument at ${where(relationship.at)}, and is no class of named objects; write ${meant}`;
    return { message, mend: rewriting(meant) };
  }

  /** A slot's shape is its sign and its atom's class. A `-` alone may reach an object of any class. */
  private slotsOf(name: Constant): Examples {
    return this.examples('slot', name, (stated) =>
      slotsNamed(stated, name).flatMap((one) => {
        const dependent = isDependent(stated, one);
        const isGeneral =
          !dependent && (isTop(stated.op) || this.scene.concluded.clauseOf.get(stated)?.condition);
        return [signOf(dependent) + classOf(stated), ...(isGeneral ? ['-'] : [])];
      }),
    );
  }

  private slot(atom: Stated, slot: Slot, name: Constant): Told | undefined {
    const examples = this.slotsOf(name);
    const dependent = isDependent(atom, slot);
    const own = classOf(atom);
    const any = (sign: string): Stated | undefined => [...examples].find(([shape]) => shape[0] === sign)?.[1];
    if (examples.has(signOf(dependent) + own) || examples.has(dependent ? `+${ANY}` : '-')) return undefined;
    const lower = dependent ? [...this.scene.concluded.below(own)] : [];
    this.scene.steps += examples.size + lower.length;
    const below = lower.map((one) => examples.get(`+${one}`)).find(Boolean);
    if (below) {
      const [shown, there] = [name, below.op].map((term) => printTerm(term, this.scene.style));
      return {
        message: `${shown}+> holds only under its own class, which is ${there} at ${where(below.at)}; ask under ${there}, or write ${shown}-> in both`,
      };
    }
    const isAbsent = !any(signOf(dependent));
    const other = examples.get(signOf(!dependent) + own) ?? (isAbsent ? any(signOf(!dependent)) : undefined);
    // Another class may give the same objects the independent slot too.
    if (!other || (!isAbsent && !dependent && this.sharesObjects(own, name)) || (own === ANY && !isAbsent))
      return undefined;
    return this.otherArrow(name, dependent, other);
  }

  private otherArrow(name: Constant, dependent: boolean, other: Stated): Told {
    const [shown, there] = [name, other.op].map((term) => printTerm(term, this.scene.style));
    const message = dependent
      ? `${shown}+> asks for a dependent slot, but ${where(other.at)} has the independent ${shown}->; write the same arrow in both`
      : `${shown}-> asks for an independent slot, but ${where(other.at)} has ${shown}+>, which depends on ${there}; write the same arrow in both`;
    const text = dependent ? '->' : '+>';
    return {
      message,
      mend: {
        title: `Write ${shown}${text} here`,
        swaps: [{ kind: 'arrow', constant: name, text, place: 'slot' }],
      },
    };
  }

  /** Others have the slot as it is asked, but the named object has it only with the other arrow. */
  private slotOfObject(atom: Stated, slot: Slot, name: Constant): Told | undefined {
    const { concluded } = this.scene;
    const [object, dependent] = [oidOf(atom), isDependent(atom, slot)];
    if (!object || !this.slotsOf(name).has(signOf(!dependent) + classOf(atom))) return undefined;
    this.scene.steps += concluded.with('slot', spell(name)).length;
    const own = concluded
      .with('slot', spell(name))
      .filter((one) => oidOf(one) === object || concluded.clauseOf.has(one));
    const fits = (one: Stated): boolean =>
      slotsNamed(one, name).some((stated) => isDependent(one, stated) === dependent);
    const other = own.find((one) => oidOf(one) === object);
    return other && !own.some(fits) ? this.otherArrow(name, dependent, other) : undefined;
  }

  /** Whether the class could have a member that gets the slot from an atom of another class. */
  private sharesObjects(own: string, slot: Constant): boolean {
    const { concluded } = this.scene;
    const members = concluded.with('predicate', own);
    this.scene.steps += members.length + concluded.with('slot', spell(slot)).length;
    if (concluded.subclasses.has(own) || members.some((atom) => concluded.clauseOf.get(atom)?.condition))
      return true;
    const named = new Set(members.map(oidOf).filter(Boolean));
    const isGiver = (atom: Stated): boolean =>
      classOf(atom) !== own && (atom.kind === 'default' || named.has(oidOf(atom)));
    return concluded.with('slot', spell(slot)).some(isGiver);
  }

  check(atom: Stated, inRule: boolean): Slip[] {
    const { concluded } = this.scene;
    const { op, descriptors, at } = atom;
    const predicate =
      op.kind === 'constant' && !isTop(op) && !concluded.isOpen('predicate', op) ? op : undefined;
    const found = descriptors.map((one) => {
      if (one.kind === 'tuple') return predicate && this.tuple(atom, predicate, one);
      if (one.name.kind !== 'constant' || concluded.isOpen('slot', one.name)) return undefined;
      return op.kind === 'constant' && concluded.isEquated(op)
        ? undefined
        : (this.slot(atom, one, one.name) ?? this.slotOfObject(atom, one, one.name));
    });
    if (predicate && atom.kind === 'atom' && !descriptors.length)
      found.push(this.membership(atom, predicate, inRule));
    return found.flatMap((told) => (told ? [{ ...told, at }] : []));
  }
}
