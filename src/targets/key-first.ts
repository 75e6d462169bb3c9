// The provers look an atom up by its first arguments. An atom whose join variables come late is found
// only by a scan, so the join reads a copy of its predicate with those arguments first.
import { compound, variablesOf, type Compound, type Term } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';

const [KEY, GROUND, FREE] = [0, 1, 2];

/** The places of the atom, with those first that its partner binds. */
function keyOrder({ args }: Compound, partner: Compound): number[] {
  const key = variablesOf(partner.args);
  const rank = (arg: Term): number => {
    const own = [...variablesOf([arg])];
    return own.some((variable) => key.has(variable)) ? KEY : own.length ? FREE : GROUND;
  };
  const ranks = args.map(rank);
  const places = [...ranks.keys()];
  return ranks.includes(KEY) && ranks.includes(FREE) ? places.sort((a, b) => ranks[a] - ranks[b]) : places;
}

export function isKeyFirst(atom: Compound, partner: Compound): boolean {
  return keyOrder(atom, partner).every((place, index) => place === index);
}

export class Copies {
  private readonly made = new Map<string, DefiniteClause>();

  /** The atom, or the same from a copy. */
  keyFirst(atom: Compound, partner: Compound): Compound {
    return isKeyFirst(atom, partner) ? atom : this.copy(atom, keyOrder(atom, partner), '');
  }

  /** The same from a copy that repeats its first argument. Its name ends in the predicate that it works for. */
  padded(atom: Compound, partner: Compound, repeats: number, owner: string): Compound {
    const order = keyOrder(atom, partner);
    return this.copy(atom, [...order, ...Array<number>(repeats).fill(order[0])], `_${owner}`);
  }

  private copy(atom: Compound, order: readonly number[], suffix: string): Compound {
    const name = `${atom.symbol} ${order.join()}`;
    if (!this.made.has(name)) {
      const places = atom.args.map((_, place) => place);
      this.made.set(name, {
        head: compound(`v${this.made.size}${suffix}`, order),
        body: [compound(atom.symbol, places)],
      });
    }
    return compound(
      this.made.get(name)!.head.symbol,
      order.map((place) => atom.args[place]),
    );
  }

  get clauses(): DefiniteClause[] {
    return [...this.made.values()];
  }
}
