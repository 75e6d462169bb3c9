// Which atoms are relationships that can do without an OID (paper, section 6): those whose predicate occurs in
// the KB only in oidless atoms with one dependent tuple.
import { spell } from '../syntax/constants.js';
import { soleTuple, type Atom, type Clause, type Term } from '../syntax/tree.js';
import { eachInClause } from '../syntax/walk.js';

/** A large KB has few predicates, each many times. */
const spellings = new WeakMap<Term, string>();

function nameOf({ op }: Atom): string | undefined {
  if (op.kind !== 'constant' || (op.type !== 'local' && op.type !== 'iri')) return undefined;
  return spellings.get(op) ?? spellings.set(op, spell(op)).get(op);
}

export class Relations {
  private readonly relational = new Map<string, boolean>();
  /** Lengths of the dependent tuples that a conclusion gives to a variable predicate, which may be any. */
  private readonly openLengths = new Set<number>();
  /** One concluded atom for each predicate and tuple length. */
  private readonly concluded = new Map<string, Atom>();
  /** A conclusion equates terms, so a predicate may be another's alias. */
  private equality = false;
  /** A condition of the KB has a predicate variable. */
  ranged = false;

  constructor(
    clauses: readonly Clause[],
    private readonly isAliased: (spelling: string) => boolean = () => true,
  ) {
    for (const clause of clauses) {
      eachInClause(clause, (atomic, side) => {
        this.equality ||= atomic.kind === 'equal' && side === 'conclusion';
        if (atomic.kind === 'atom') this.note(atomic, side === 'conclusion');
      });
    }
  }

  private note(atom: Atom, concluded: boolean): void {
    const name = nameOf(atom);
    if (name !== undefined) {
      const terms = atom.oid ? undefined : soleTuple(atom.descriptors);
      this.relational.set(name, terms !== undefined && this.relational.get(name) !== false);
      if (terms && concluded) this.concluded.set(`${terms.length} ${name}`, atom);
    } else if (atom.op.kind === 'variable' || atom.op.kind === 'external') {
      this.ranged ||= !concluded;
      for (const one of concluded ? atom.descriptors : []) {
        if (one.kind === 'tuple' && one.dependent) this.openLengths.add(one.terms.length);
      }
    }
  }

  isRelationship(atom: Atom): boolean {
    const terms = atom.oid ? undefined : soleTuple(atom.descriptors);
    if (!terms || this.openLengths.has(terms.length)) return false;
    const name = nameOf(atom) ?? '';
    return this.relational.get(name) === true && !(this.equality && this.isAliased(name));
  }

  /** One relationship for each relation that an oidful atom could ask for. */
  seenBy(asking: readonly Atom[] | 'all'): Atom[] {
    const any = asking === 'all' || asking.some(({ op }) => op.kind === 'variable' || op.kind === 'external');
    const names = new Set(any ? [] : asking.map(nameOf));
    if (!any && !names.size) return [];
    return [...this.concluded.values()].filter(
      (atom) => this.isRelationship(atom) && (any || names.has(nameOf(atom))),
    );
  }
}
