// Databases number each table from 1, and rows with one id are one object. That is meant where tables add different
// columns to it, and seldom where they give one column different values.
import { groupBy } from '../../syntax/collections.js';
import { spell } from '../../syntax/constants.js';
import { warning, where, type Diagnostic } from '../../syntax/diagnostics.js';
import type { Atom, Constant, Slot, Term } from '../../syntax/tree.js';
import type { Part } from '../linking.js';

interface Seen {
  readonly atom: Atom;
  readonly part: Part;
  /** The key that it is nested under. */
  readonly under: string;
}

const slotsOf = ({ descriptors }: Atom): readonly Slot[] => descriptors as readonly Slot[];
const nameOf = ({ name }: Slot): string => (name as Constant).value;

/** A nested object stands for its id. */
function spelling(term: Term | undefined): string {
  if (term?.kind === 'atom') return spelling(term.oid);
  return term?.kind === 'constant' ? spell(term) : '';
}

/** A slot that both have, with other values. */
function clash(a: Atom, b: Atom): string | undefined {
  const [first, second] = [a, b].map((one) => groupBy(slotsOf(one), nameOf));
  const values = (slots: readonly Slot[]): string =>
    slots
      .map(({ filler }) => spelling(filler))
      .sort()
      .join();
  return [...first].find(
    ([name, slots]) => second.has(name) && values(slots) !== values(second.get(name)!),
  )?.[0];
}

/** One warning at most for each part from `firstNew` on. A CSV file reports its own repeats as it is read. */
export function checkSharedIds(parts: readonly Part[], firstNew: number): Diagnostic[] {
  const tables = parts.filter(({ role }) => role === 'table');
  const isJson = ({ source }: Part): boolean => /^\s*\[/.test(source.text);
  if (tables.length < 2 && !tables.some(isJson)) return [];
  const byId = new Map<string, Seen[]>();
  const warnings: Diagnostic[] = [];
  for (const part of tables) {
    let isQuiet = parts.indexOf(part) < firstNew;
    const checksItself = isJson(part);
    const visit = (atom: Atom, under: string): void => {
      for (const slot of slotsOf(atom)) if (slot.filler.kind === 'atom') visit(slot.filler, nameOf(slot));
      const id = (atom.oid as Constant | undefined)?.value;
      if (!id) return;
      const earlier = byId.get(id);
      if (!earlier) return void byId.set(id, [{ atom, part, under }]);
      for (const other of earlier) {
        const isCompared = !isQuiet && (checksItself || other.part !== part);
        const name = isCompared && spelling(atom) === spelling(other.atom) && clash(atom, other.atom);
        if (!name) continue;
        isQuiet = true;
        const way = `--type ${under ? `${under}.` : 'NAME:'}id=iri:START`;
        const message = `the row at ${where(other.atom.at)} has the same id and another ${name}, so the two are one object with both values; if they are two, keep their ids apart with ${way}`;
        warnings.push(warning(message, atom.at));
      }
      if (!earlier.some((one) => one.part === part && one.under === under))
        earlier.push({ atom, part, under });
    };
    for (const { conclusion } of part.document.clauses) visit(conclusion as Atom, '');
  }
  return warnings;
}
