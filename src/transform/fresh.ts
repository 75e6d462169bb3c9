// Names that nothing else uses. Each supply looks at the names in use only when first asked.
import { append } from '../syntax/collections.js';
import { local } from '../syntax/constants.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Clause, Constant } from '../syntax/tree.js';
import { eachFormula, eachInClause, eachTerm } from '../syntax/walk.js';

/** Gives the variable names `1`, `2`, ... that the clause does not have. */
export function freshVariables(clause: Clause): () => string {
  let used: Set<string> | undefined;
  let count = 0;
  return () => {
    if (!used) {
      const names = (used = new Set(clause.variables));
      eachInClause(clause, (atomic) =>
        eachTerm(atomic, (term) => term.kind === 'variable' && names.add(term.name)),
      );
      for (const side of [clause.conclusion, clause.condition]) {
        eachFormula(
          side,
          (formula) =>
            (formula.kind === 'exists' || formula.kind === 'forall') &&
            formula.variables.forEach((name) => names.add(name)),
        );
      }
    }
    while (used.has(String(++count)));
    return String(count);
  };
}

/** The OIDs that a KB generated, by the places that got them, for a KB with more data to use again. */
export interface Numbering {
  readonly names: ReadonlyMap<Position, readonly string[]>;
  readonly last: number;
}

export class FreshConstants {
  /** The spellings of the OIDs made so far. */
  readonly oids = new Set<string>();
  private names: Set<string> | undefined;
  private readonly counts = new Map<string, number>();

  /** Where each of `oids` went. */
  private readonly places: Position[] = [];
  private readonly symbolPlaces = new Map<string, Position>();
  private readonly reused = new Map<Position, number>();

  constructor(
    private readonly clauses: readonly Clause[],
    private readonly earlier?: Numbering,
  ) {
    if (earlier) this.counts.set('', earlier.last);
  }

  numbering(): Numbering {
    const names = new Map<Position, string[]>();
    [...this.oids].forEach((oid, index) => append(names, this.places[index], oid.slice(1)));
    return { names, last: this.counts.get('') ?? 0 };
  }

  /** Whether the clauses have this local name. */
  isWritten(name: string): boolean {
    if (!this.names) {
      const names = (this.names = new Set());
      for (const clause of this.clauses) {
        eachInClause(clause, (atomic) =>
          eachTerm(
            atomic,
            (term) => term.kind === 'constant' && term.type === 'local' && names.add(term.value),
          ),
        );
      }
    }
    return this.names.has(name);
  }

  private next(stem: string): string {
    let count = this.counts.get(stem) ?? 0;
    while (this.isWritten(`${stem}${++count}`));
    this.counts.set(stem, count);
    return `${stem}${count}`;
  }

  private kept(at: Position): string | undefined {
    const names = this.earlier?.names.get(at);
    if (!names) return undefined;
    const index = this.reused.get(at) ?? 0;
    this.reused.set(at, index + 1);
    return index < names.length && !this.isWritten(names[index]) ? names[index] : undefined;
  }

  /** `_1`, `_2`, ...: the least unused, or the one that this place had before. */
  oid(at: Position): Constant {
    const name = this.kept(at) ?? this.next('');
    this.places.push(at);
    this.oids.add(`_${name}`);
    return local(name);
  }

  /** A symbol that no KB or query can name. */
  symbol(stem: string, at?: Position): Constant {
    const value = this.next(stem);
    if (at) this.symbolPlaces.set(value, at);
    return { kind: 'constant', type: 'skolem', value };
  }

  /** Tells the atom that got a generated OID, or the clause that got a Skolem symbol. */
  origins(): (constant: Constant) => Position | undefined {
    const oidPlaces = new Map([...this.oids].map((oid, index) => [oid.slice(1), this.places[index]]));
    return ({ type, value }) =>
      type === 'skolem' ? this.symbolPlaces.get(value) : type === 'local' ? oidPlaces.get(value) : undefined;
  }

  /** The function of virtual OIDs: `_oidcons`, unless the KB has that name. */
  oidcons(): Constant {
    let name = 'oidcons';
    while (this.isWritten(name)) name += '_';
    return local(name);
  }
}
