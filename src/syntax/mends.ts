// How to mend what a diagnostic tells of, where that is certain. An editor offers it as a quick fix.
import { libraryOf } from './namespaces.js';
import type { Constant } from './tree.js';

/** An `argument` is any term but a predicate, a function or a slot's name. */
export type Place = 'predicate' | 'slot' | 'argument';

/** Trees have no ends and constants no places, so most swaps leave it to the editor to find the text. */
export type Swap = { readonly text: string } & (
  | { readonly kind: 'span'; readonly from: number; readonly to: number }
  /** The atom or the term that starts at the diagnostic. */
  | { readonly kind: 'term' }
  /** The constant's one use in that atom, or the arrow after it. With `each`, all its uses there or in the clause. */
  | {
      readonly kind: 'constant' | 'arrow' | 'call';
      readonly constant: Constant;
      readonly place?: Place;
      readonly each?: 'atom' | 'clause';
    }
);

export interface Mend {
  readonly title: string;
  readonly swaps?: readonly Swap[];
  /** To be added to the clause's `Forall`. */
  readonly variables?: readonly string[];
  /** To be added at the top of the file. */
  readonly directives?: readonly string[];
}

export function replacing(from: number, to: number, text: string): Mend {
  return { title: `Write ${text}`, swaps: [{ kind: 'span', from, to, text }] };
}

export function rewriting(text: string): Mend {
  return { title: `Write ${text}`, swaps: [{ kind: 'term', text }] };
}

export function swapping(constant: Constant, text: string, place?: Place, each?: 'atom'): Mend {
  return { title: `Write ${text}`, swaps: [{ kind: 'constant', constant, text, place, each }] };
}

export function adding(directives: readonly string[]): Mend {
  return { title: `Add ${directives.join(' ')}`, directives };
}

/** What a KB needs to use a prefix: its declaration, and the import of a bundled library. */
export function directivesFor(prefix: string, namespace: string): string[] {
  const library = libraryOf(namespace);
  return [`Prefix(${prefix}: <${namespace}>)`, ...(library ? [`Import(<${library}>)`] : [])];
}
