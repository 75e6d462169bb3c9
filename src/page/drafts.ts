// What the user has made of one sample: its text, query and tables.
import { OWN, type Sample, type Table } from '../playground/protocol.js';
import { keep, onKept, recall } from './storage.js';

/** FNV-1a. */
function digest(text: string): number {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return sum;
}

export class Draft {
  private readonly scope: string;
  /** An edit is another tab's, which may be further on by now. */
  private isFollowing = false;

  /** The examples' drafts are the same whatever KB was named. */
  constructor(
    readonly sample: Sample,
    key: string,
  ) {
    this.scope = sample.id === OWN ? key : sample.id;
  }

  /** A text that was not edited gives way to the file as it is now. */
  get text(): string {
    const kept = recall('text', this.scope);
    return kept && digest(kept.text) !== kept.base ? kept.text : this.sample.text;
  }

  set text(text: string) {
    if (!this.isFollowing) keep('text', { text, base: digest(this.sample.text) }, this.scope);
  }

  get query(): string {
    return recall('query', this.scope) ?? this.sample.queries[0] ?? '';
  }

  set query(query: string) {
    keep('query', query, this.scope);
  }

  get tables(): readonly Table[] {
    return recall('tables', this.scope) ?? this.sample.tables;
  }

  set tables(tables: readonly Table[]) {
    if (!this.isFollowing) keep('tables', tables, this.scope);
  }

  /** The file has changed since the text was edited. */
  get isOutdated(): boolean {
    return this.text !== this.sample.text && recall('text', this.scope)!.base !== digest(this.sample.text);
  }

  /** Without this, the next key in one tab would wipe out what was written in another. */
  static follow(current: () => Draft, onText: (text: string) => void, onTables: () => void): void {
    onKept((is) => {
      const draft = current();
      draft.isFollowing = true;
      if (is('text', draft.scope)) onText(recall('text', draft.scope)!.text);
      if (is('tables', draft.scope)) onTables();
      draft.isFollowing = false;
    });
  }
}
