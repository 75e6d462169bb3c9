// Tells which Skolem terms are one object, so that it gets one name in the answers.
import { isGenerated } from '../logic/clauses.js';
import { neighbours, swap } from '../logic/encoding.js';
import { canonical, compound, isGround, key, type Term } from '../logic/terms.js';

/** A key that does not depend on the order of descriptors. */
function bagKey(term: Term): string {
  if (typeof term !== 'object') return key(term);
  let keys = term.args.map(bagKey);
  const pairs = neighbours(term.symbol);
  for (let pass = 0; pass < pairs.length; pass++) {
    for (const pair of pairs) {
      const swapped = swap(keys, pair);
      if (swapped.join(' ') < keys.join(' ')) keys = swapped;
    }
  }
  return `${term.symbol}(${keys.join(' ')})`;
}

export class CreatedObjects {
  private readonly merged = new Map<string, string>();

  /** The same for the terms of one object, whatever their variables are called. */
  identity(skolem: Term): string {
    let identity = bagKey(canonical(compound('', [skolem])).variant);
    while (this.merged.has(identity)) identity = this.merged.get(identity)!;
    return identity;
  }

  /** Notes an equation that the engine derived. A rule makes one object for all the names of its values. */
  identify(left: Term, right: Term): void {
    if (typeof left !== 'object' || typeof right !== 'object') return;
    if (!isGenerated(left.symbol) || left.symbol !== right.symbol || !isGround(left) || !isGround(right))
      return;
    const [first, second] = [this.identity(left), this.identity(right)];
    if (first !== second) this.merged.set(first, second);
  }
}
