// A predicate or a slot that a condition asks for and nothing concludes. A rule base is often read without its data, so
// that alone is no slip. It is one if something shows what was meant.
import { closest } from 'fastest-levenshtein';
import { findBuiltin } from '../../builtins/table.js';
import { listed } from '../../syntax/collections.js';
import { spell } from '../../syntax/constants.js';
import { where } from '../../syntax/diagnostics.js';
import { bareText, typos } from '../../syntax/likeness.js';
import { adding, rewriting, swapping } from '../../syntax/mends.js';
import { IN_LIBRARY, libraryOf } from '../../syntax/namespaces.js';
import { printTerm } from '../../syntax/printer.js';
import { soleTuple, type Constant, type Term } from '../../syntax/tree.js';
import { isSlot, type Role, type Stated } from './concluded.js';
import { SHARE_NAMES, isRenamed, type Scene, type Slip, type Told } from './slip.js';

/** `not(p(?x))`, and Prolog's `\+p(?x)`, in which `\+` reads as the start of a name. */
function negation(atom: Stated, { value }: Constant, { style }: Scene): Told | undefined {
  const args = atom.kind === 'atom' && !atom.oid ? (soleTuple(atom.descriptors) ?? []) : [];
  const isWord =
    /^(?:not|neg|\+)$/i.test(value) && args.some(({ kind }) => kind === 'expression' || kind === 'atom');
  const isSign = /^\+./.test(value) && atom.at.source.text.startsWith('\\+', atom.at.offset);
  if (!isWord && !isSign) return undefined;
  const parts = args.map((arg) => printTerm(arg, style)).join(' ');
  const formula = isSign ? `${value.slice(1)}(${parts})` : args.length > 1 ? `And(${parts})` : parts;
  const message = `${value[0] === '+' ? '\\+' : value} is an ordinary name here, and negates nothing; write Naf(${formula})`;
  return { message, mend: rewriting(`Naf(${formula})`) };
}

function fromLibrary(name: Constant, { concluded, style }: Scene): Told | undefined {
  const stem = name.type === 'iri' ? IN_LIBRARY.exec(name.value)?.[0] : undefined;
  if (!stem) return undefined;
  const shown = printTerm(name, style);
  if (![...concluded.libraries].some((address) => address.replace(/^https/, 'http') === libraryOf(stem))) {
    const directive = `Import(<${libraryOf(stem)}>)`;
    const message = `${shown} belongs to a library that is not imported, and a Prefix only shortens names; add ${directive}`;
    return { message, mend: adding([directive]) };
  }
  const own = concluded
    .names('predicate')
    .flatMap(({ name: one }) => (one.value.startsWith(stem) ? [printTerm(one, style)] : []));
  const longer = own.filter((one) => one.startsWith(shown)).slice(0, 3);
  const meant = longer.length ? longer : [closest(shown, own)];
  const isCertain = meant.length === 1 && typos(shown.toLowerCase(), meant[0].toLowerCase()) <= 1;
  const message = `the library has no ${shown}; did you mean ${listed(meant, 'or')}?`;
  return { message, mend: isCertain ? swapping(name, meant[0]) : undefined };
}

function fromNeighbour(name: Constant, role: Role, scene: Scene): Told | undefined {
  const { concluded, style } = scene;
  const wanted = bareText(name);
  let best: { other: Constant; atom: Stated | undefined; count: number } | undefined;
  let isTied = false;
  scene.steps += concluded.names(role).length;
  for (const { name: other, text, atom } of concluded.names(role)) {
    const count = other.type === 'top' ? Infinity : typos(wanted, text);
    if (count === best?.count) isTied = true;
    else if (count < (best?.count ?? Infinity)) [best, isTied] = [{ other, atom, count }, false];
  }
  if (!best) return undefined;
  const { other, atom, count } = best;
  const [shown, meant] = [name, other].map((one) => printTerm(one, style));
  const missing = `no fact or rule has ${role === 'slot' ? 'the slot ' : ''}${shown}`;
  if (!count && atom && other.type === name.type && (isRenamed(name) || isRenamed(other)))
    return { message: `${missing}, though ${where(atom.at)} has ${meant}: ${SHARE_NAMES}` };
  const place = atom && !atom.at.source.bundled ? `, as at ${where(atom.at)}` : '';
  const mend = isTied || isRenamed(other) ? undefined : swapping(name, meant, role);
  return { message: `${missing}; did you mean ${meant}${place}?`, isMisspelling: true, mend };
}

/** `age(?x ?a)` for `?x#Top(age->?a)`, as with the triples of RDF. */
function fromSlot(atom: Stated, name: Constant, { concluded, style }: Scene): Told | undefined {
  const args = atom.kind === 'atom' && !atom.oid ? soleTuple(atom.descriptors) : undefined;
  const [stated] = concluded.with('slot', spell(name));
  if (args?.length !== 2 || !stated) return undefined;
  const [shown, object, filler] = [name, ...args].map((term) => printTerm(term, style));
  const meant = `${object}#Top(${shown}->${filler})`;
  const isIndependent = stated.descriptors.some((one) => isSlot(one, name) && !one.dependent);
  return {
    message: `${shown} is a slot at ${where(stated.at)}, and no predicate; write ${meant}`,
    mend: isIndependent ? rewriting(meant) : undefined,
  };
}

/** The KB has rules for a predicate, and an import has the facts, under a name of its own. */
function fromImport(name: Constant, { concluded, style }: Scene): string | undefined {
  const isRule = (atom: Stated): boolean => concluded.clauseOf.get(atom)?.condition !== undefined;
  const twin = concluded.twinOf(name);
  if (!twin || !concluded.with('predicate', spell(name)).every(isRule)) return undefined;
  const stated = concluded.with('predicate', spell(twin));
  if (stated.some(isRule)) return undefined;
  return `no fact has ${printTerm(name, style)}, though ${where(stated[0].at)} has ${printTerm(twin, style)}: ${SHARE_NAMES}`;
}

export function checkNames(atom: Stated, scene: Scene): Slip[] {
  const check = (role: Role, name: Term): Slip[] => {
    if (name.kind !== 'constant' || (name.type !== 'local' && name.type !== 'iri')) return [];
    if (findBuiltin(name, 'formula')) return [];
    if (scene.concluded.has(role, name)) {
      const message = role === 'predicate' && fromImport(name, scene);
      return message ? [{ message, at: atom.at }] : [];
    }
    const certain =
      role === 'predicate'
        ? (negation(atom, name, scene) ?? fromLibrary(name, scene) ?? fromSlot(atom, name, scene))
        : undefined;
    const slip = certain ?? (!scene.concluded.isOpen(role, name) && fromNeighbour(name, role, scene));
    return slip ? [{ ...slip, at: atom.at, names: [name] }] : [];
  };
  const slots = atom.descriptors.flatMap((one) => (one.kind === 'slot' ? check('slot', one.name) : []));
  return [...check('predicate', atom.op), ...slots];
}
