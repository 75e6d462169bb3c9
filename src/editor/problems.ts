// Diagnostics as an editor shows them: each under a stretch of the text, with its fix.
import { isError } from '../check/checks.js';
import { mendOf, offsetAt, type Diagnostic } from '../syntax/diagnostics.js';
import { endOf } from '../syntax/lexer.js';
import { editsOf, swapEdits } from './fixes.js';
import { itemAt, termAt, tokenIndexAt, type Edit, type Item, type Span } from './outline.js';
import type { Study } from './study.js';

export interface Problem extends Span, Pick<Diagnostic, 'severity' | 'message'> {
  readonly fix?: { readonly title: string; readonly edits: readonly Edit[] };
  /** For one in an import or in the data. */
  readonly origin?: Diagnostic;
}

/** More would only slow the editor down. */
const MOST = 500;

function spanOf(found: Diagnostic, item: Item, offset: number): Span {
  const [swap] = mendOf(found)?.swaps ?? [];
  const [swapped] = swap?.kind === 'constant' ? swapEdits(swap, item, offset) : [];
  if (swapped) return { from: swapped.from, to: swapped.to };
  const index = tokenIndexAt(item, offset);
  const token = item.tokens[index];
  const isOfVariable = found.message.split(/[\s;,]/).includes(token.text) && token.type === 'variable';
  const isTerm = !isError(found) && !isOfVariable && token.offset === offset;
  return isTerm
    ? termAt(item.tokens, index)
    : { from: offset < endOf(token) ? offset : token.offset, to: endOf(token) };
}

function own(found: Diagnostic, study: Study): Problem {
  const { severity, message, line = 1, column = 1 } = found;
  const { text } = study.source;
  const offset = offsetAt(study.source, line, column);
  const item = itemAt(study.outline(), offset);
  const { from, to } = item ? spanOf(found, item, offset) : { from: offset, to: text.length };
  const mend = mendOf(found);
  // A query has its prefixes from the KB.
  const edits =
    item &&
    mend &&
    !(study.isQuery && mend.directives?.length) &&
    editsOf(mend, study.outline(), item, offset);
  const end = text.indexOf('\n', from);
  return {
    severity,
    message,
    from,
    to: end < 0 ? to : Math.min(to, end),
    ...(edits && { fix: { title: mend.title, edits } }),
  };
}

/** At the `Import` that leads to its file. That of a table has no stretch. */
function foreign(origin: Diagnostic, study: Study): Problem {
  const { parts = [] } = study.draft.loaded?.contents ?? {};
  let part = parts.find(({ source }) => source.name === origin.file);
  while (part?.importedAt && part.importedAt.source !== parts[0].source)
    part = parts.find(({ source }) => source === part!.importedAt!.source);
  const item = part?.importedAt && itemAt(study.outline(), part.importedAt.offset);
  const { severity, message } = origin;
  const { from, to } = item ?? { from: 0, to: 0 };
  return { severity, message, from, to, origin };
}

/** The warnings about an import's clauses show when that file is opened. */
export function problemsOf(study: Study): Problem[] {
  const isOwn = ({ file = study.source.name }: Diagnostic): boolean => file === study.source.name;
  const ofLoading = new Set(study.draft.loaded?.warnings);
  const shown = study.diagnostics().filter((one) => isOwn(one) || isError(one) || ofLoading.has(one));
  return [...shown.filter(isError), ...shown.filter((one) => !isError(one))]
    .slice(0, MOST)
    .map((one) => (isOwn(one) ? own(one, study) : foreign(one, study)))
    .sort((a, b) => a.from - b.from);
}
