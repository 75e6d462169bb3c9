// Which atoms of a condition must hold together, and which are alternatives.
import type { Position } from '../../syntax/diagnostics.js';
import { printTerm } from '../../syntax/printer.js';
import type { Formula } from '../../syntax/tree.js';
import { eachAtomic, eachFormula } from '../../syntax/walk.js';
import { atomsIn, type Stated } from './concluded.js';

/** What an atom asks about: its slots, or else its predicate. */
function topicOf({ op, descriptors }: Stated): string {
  const slots = descriptors.flatMap((one) => (one.kind === 'slot' ? [printTerm(one.name)] : []));
  return slots.length ? slots.sort().join(' ') : printTerm(op);
}

export class Scopes {
  /** For each `Or`, the branch of each atom in it. */
  private readonly disjunctions: Map<Position, number>[] = [];
  private readonly bound = new Map<Position, readonly string[]>();

  constructor(private readonly condition: Formula) {
    eachFormula(condition, (formula) => {
      if (formula.kind !== 'or') return;
      const branches = formula.formulas.flatMap((branch, index) =>
        atomsIn(branch).map(({ at }) => [at, index] as const),
      );
      this.disjunctions.push(new Map(branches));
    });
    eachAtomic(condition, ({ at }, bound) => this.bound.set(at, bound));
  }

  private areAlternatives(a: Position, b: Position): boolean {
    return this.disjunctions.some(
      (branch) => branch.has(a) && branch.has(b) && branch.get(a) !== branch.get(b),
    );
  }

  /** Whether the variable must have one value in both atoms. */
  joins(name: string, a: Position, b: Position): boolean {
    const [first, second] = [a, b].map((at) => this.bound.get(at));
    const isRebound = first !== second && (first?.includes(name) || second?.includes(name));
    return !isRebound && !this.areAlternatives(a, b);
  }

  /** The atoms in other branches of an `Or` that ask the same in another way. */
  variantsOf(at: Position): Position[] {
    const atoms = this.disjunctions.length ? atomsIn(this.condition) : [];
    const own = atoms.find((atom) => atom.at === at);
    const others = atoms.filter(
      (atom) => own && this.areAlternatives(at, atom.at) && topicOf(atom) === topicOf(own),
    );
    return others.map((atom) => atom.at);
  }
}
