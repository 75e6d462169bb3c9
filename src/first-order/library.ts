// The bundled libraries as definitions. Their rules only say when a comparison is true, but one that is assumed must
// also tell something. So `math:lessThan` and its like are true exactly if one of their rules applies.
import type { Compound } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import { printClause, printTerm } from '../syntax/printer.js';
import { soleTuple, type Atom, type Clause } from '../syntax/tree.js';
import type { Definitions } from './translation.js';

const CONSTRUCTOR = /^(?:<http:\/\/psoa\.ruleml\.org\/lib\/phys#(?:date|time|datetime)>|_List)(?:\(|$)/;

/** Whether a term is a list, or a date or a time of the physics library. These differ if their parts do. */
export function isConstructor({ symbol, args: [op] }: Compound): boolean {
  return CONSTRUCTOR.test(symbol.startsWith('apply') && typeof op === 'string' ? op : symbol);
}

function predicateOf({ op, descriptors }: Atom): string | undefined {
  return op.kind === 'constant' ? `${printTerm(op)}/${soleTuple(descriptors)?.length}` : undefined;
}

/** Without the renaming of its local names, and the names of the variables that were anonymous. */
function plainText(clause: Clause): string {
  return printClause(clause)
    .replace(/_{2,}\d+\(/g, '(')
    .replace(/\?\d+\b/g, '?')
    .replace(/Exists[ ?]+\((.*)\)\)$/, '$1)');
}

export interface Separated {
  readonly own: readonly Clause[];
  /** Those of each library predicate. */
  readonly rules: readonly (readonly Clause[])[];
  readonly definitions: Definitions;
}

/**
 * Parts a KB into its own clauses and those of the libraries. RuleML/XML has no imports, and holds a copy of a
 * library instead; so a run of clauses that is one of the `bundled` counts as that.
 */
export function separateLibraries(
  clauses: readonly Clause[],
  bundled: readonly (readonly Clause[])[],
): Separated {
  const inLibrary = new Set(clauses.filter(({ at }) => at.source.bundled));
  for (const texts of bundled.map((library) => library.map(plainText)))
    clauses.forEach((clause, start) => {
      const isCopy =
        clause.condition &&
        texts.every(
          (text, place) => start + place < clauses.length && plainText(clauses[start + place]) === text,
        );
      if (isCopy) for (const one of clauses.slice(start, start + texts.length)) inLibrary.add(one);
    });
  const byPredicate = groupBy(inLibrary, ({ conclusion }) => predicateOf(conclusion as Atom));
  return {
    own: clauses.filter((clause) => !inLibrary.has(clause)),
    rules: [...byPredicate.values()],
    definitions: (atom) => (byPredicate.size ? byPredicate.get(predicateOf(atom)) : undefined),
  };
}
