// What both readings of a KB share: named queries, and the warnings of loading.
import type { LoadedKb } from '../load/load.js';
import type { Input } from '../load/read.js';
import { warning, where, type Diagnostic, type Source } from '../syntax/diagnostics.js';
import { stem } from '../targets/file-names.js';
import type { NamedQuery } from './translation.js';

export interface CheckedQuery extends NamedQuery {
  readonly warnings: readonly Diagnostic[];
}

/** A query given as text without a name is called by its text. */
export function nameOf(input: Input, source: Source): string {
  return 'text' in input && input.name === undefined ? input.text.trim().replace(/\s+/g, ' ') : source.name;
}

/** The KB's own `Query(...)` items. */
export function ownQueriesOf({ source, document }: LoadedKb): NamedQuery[] {
  return document.queries.map((query, index) => ({
    name: where(query.at),
    stem: `${stem(source.name)}-query${index + 1}`,
    query,
  }));
}

/** What loading found, under either reading. */
export function loadingWarnings({ warnings, clauses, source }: LoadedKb): readonly Diagnostic[] {
  return clauses.length ? warnings : [...warnings, warning(`${source.name} has no fact or rule`)];
}
