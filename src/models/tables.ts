// The true atoms and the function values of a finite structure.
import { compound, key, signature, type Compound } from '../logic/terms.js';

/** An atom or a function term whose arguments are things. */
export interface Entry extends Compound {
  readonly args: readonly string[];
}

export function entry({ symbol }: Compound, args: readonly string[]): Entry {
  return compound(symbol, args) as Entry;
}

export function renamed(one: Entry, rename: (thing: string) => string): Entry {
  return entry(one, one.args.map(rename));
}

export class Tables {
  private readonly relations = new Map<string, Map<string, Entry>>();
  readonly functions = new Map<string, readonly [term: Entry, value: string]>();

  get atoms(): Entry[] {
    return [...this.relations.values()].flatMap((relation) => [...relation.values()]);
  }

  add(atom: Entry): void {
    const relation = this.relations.get(signature(atom)) ?? new Map<string, Entry>();
    this.relations.set(signature(atom), relation.set(key(atom), atom));
  }

  has(atom: Entry): boolean {
    return this.relations.get(signature(atom))?.has(key(atom)) ?? false;
  }

  *rows(atom: Compound): Generator<readonly string[]> {
    for (const { args } of this.relations.get(signature(atom))?.values() ?? []) yield args;
  }

  valueOf(term: Entry): string | undefined {
    return this.functions.get(key(term))?.[1];
  }

  /** With other things in the place of some. `onClash` hears of two values that one term gets so. */
  renamed(rename: (thing: string) => string, onClash?: (a: string, b: string) => void): Tables {
    const tables = new Tables();
    for (const atom of this.atoms) tables.add(renamed(atom, rename));
    for (const [old, value] of this.functions.values()) {
      const term = renamed(old, rename);
      const earlier = tables.valueOf(term);
      if (earlier === undefined) tables.functions.set(key(term), [term, rename(value)]);
      else onClash?.(earlier, rename(value));
    }
    return tables;
  }
}

/** What a function gives where no table says: a thing of its own. */
export function freeValue(term: Entry): string {
  return `!${key(term)}`;
}
