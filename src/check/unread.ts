// A slip may be no more than the part of the KB that could not be read.
import type { Position } from '../syntax/diagnostics.js';
import type { Token } from '../syntax/lexer.js';
import { bareText } from '../syntax/likeness.js';
import type { Clause, Query, Term } from '../syntax/tree.js';
import { eachAtomic, eachTerm } from '../syntax/walk.js';

export class Unread {
  /** The bare texts of the names that it may conclude. `undefined` if it may conclude any. */
  private words: Set<string> | undefined = new Set();
  private last: readonly Token[] | undefined;

  get isAny(): boolean {
    return !this.words;
  }

  /** Without tokens, a whole file is missing. */
  add(tokens: readonly Token[] | undefined): void {
    if (!tokens) this.words = undefined;
    else if (tokens !== this.last)
      for (const { type, text } of (this.last = tokens))
        if (type === 'constant')
          this.words?.add(text.replace(/^[^"].*[#/:](?=.)|^[_<]|>$/g, '').toLowerCase());
  }

  bearsOn({ formula }: Query): boolean {
    const { words } = this;
    let found = !words;
    if (words?.size)
      eachAtomic(formula, (atomic) =>
        eachTerm(atomic, (term) => (found ||= term.kind === 'constant' && words.has(bareText(term)))),
      );
    return found;
  }

  /** Returns a test of the places in these rules. */
  mayAccountFor(rules: readonly Clause[]): (at: Position) => boolean {
    const { words } = this;
    if (!words) return () => true;
    const doubtful = new Set<Position>();
    for (const { condition } of words.size ? rules : [])
      eachAtomic(condition, (atomic) => {
        const isUnread = (term: Term): boolean => term.kind === 'constant' && words.has(bareText(term));
        const check = (node: Term): void => {
          if (node.kind !== 'atom') return;
          const slots = node.descriptors.flatMap((one) => (one.kind === 'slot' ? one.name : []));
          if ([node.op, ...slots].some(isUnread)) doubtful.add(node.at).add(atomic.at);
        };
        if (atomic.kind === 'atom') check(atomic);
        if (atomic.kind === 'subclass' && [atomic.left, atomic.right].some(isUnread)) doubtful.add(atomic.at);
        eachTerm(atomic, check);
      });
    return (at) => doubtful.has(at);
  }
}
