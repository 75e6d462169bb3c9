// The names in a tree, with their roles. For the files that have no outline, and for completion.
import type { Position } from '../syntax/diagnostics.js';
import {
  valuesOf,
  type Atomic,
  type Clause,
  type Constant,
  type Descriptor,
  type Term,
} from '../syntax/tree.js';
import { eachInClause, mapChildren } from '../syntax/walk.js';
import type { Role } from './outline.js';

export interface Mention {
  readonly constant: Constant;
  readonly role: Role;
  readonly isConcluded: boolean;
  /** That of its atomic formula. */
  readonly at: Position;
  /** What it is the predicate of, or a slot in. */
  readonly within?: { readonly op: Term; readonly descriptors: readonly Descriptor[] };
}

export const isNamed = ({ type, value }: Constant): boolean =>
  (type === 'local' || type === 'iri') && value !== '';

export function eachMention(clause: Clause, visit: (mention: Mention) => void): void {
  eachInClause(clause, (atomic, side) => {
    const note = (term: Term | Atomic, role: Role, within?: Mention['within']): void => {
      if (term.kind === 'constant') {
        if (isNamed(term))
          visit({ constant: term, role, within, isConcluded: side === 'conclusion', at: atomic.at });
      } else if ('descriptors' in term) {
        if (term.kind === 'atom' && term.oid) note(term.oid, 'object');
        note(term.op, term.kind === 'expression' ? 'function' : 'predicate', term);
        for (const one of term.descriptors) {
          if (one.kind === 'slot') note(one.name, 'slot', term);
          for (const value of valuesOf(one)) note(value, 'value');
        }
      } else
        mapChildren(term, (part) => (note(part, term.kind === 'subclass' ? 'predicate' : 'value'), part));
    };
    note(atomic, 'value');
  });
}
