// What the editor layer finds, in the protocol's shapes.
import {
  CodeActionKind,
  CompletionItemKind,
  DiagnosticSeverity,
  SymbolKind,
  type CodeAction,
  type CompletionItem,
  type Diagnostic,
  type DocumentSymbol,
  type Hover,
} from 'vscode-languageserver';
import { candidatesOf } from '../editor/candidates.js';
import { complete, type Kind } from '../editor/completion.js';
import { hoverAt } from '../editor/hover.js';
import type { Span } from '../editor/outline.js';
import { problemsOf, type Problem } from '../editor/problems.js';
import type { Study } from '../editor/study.js';
import { entriesOf, type Entry } from '../editor/symbols.js';
import { rangeOf, textEdit } from './documents.js';
import type { Workspace } from './workspace.js';

const COMPLETION_KINDS: Record<Kind, CompletionItemKind> = {
  predicate: CompletionItemKind.Class,
  slot: CompletionItemKind.Field,
  function: CompletionItemKind.Constructor,
  value: CompletionItemKind.Constant,
  'built-in predicate': CompletionItemKind.Function,
  'built-in function': CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  prefix: CompletionItemKind.Module,
  keyword: CompletionItemKind.Keyword,
};

const SYMBOL_KINDS: Record<Entry['kind'], SymbolKind> = {
  prefix: SymbolKind.Namespace,
  import: SymbolKind.Module,
  query: SymbolKind.Event,
  rule: SymbolKind.Function,
  fact: SymbolKind.Constant,
  subclass: SymbolKind.Class,
};

function diagnostic({ source }: Study, problem: Problem): Diagnostic {
  const severity = problem.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  const { origin, message } = problem;
  return {
    range: rangeOf(source, problem),
    severity,
    message: origin ? `${origin.file}:${origin.line}: ${message}` : message,
    source: 'psoa2tptp',
  };
}

export function diagnostics(study: Study, workspace: Workspace): Promise<Diagnostic[]> {
  const { parts = [] } = study.draft.loaded?.contents ?? {};
  return Promise.all(
    problemsOf(study).map(async (problem) => {
      const { file, line = 1, column = 1, message = '' } = problem.origin ?? {};
      const path = parts.find(({ source }) => source.name === file)?.path;
      if (!path) return diagnostic(study, problem);
      const start = { line: line - 1, character: column - 1 };
      const location = { uri: await workspace.uriOf(path), range: { start, end: start } };
      return { ...diagnostic(study, problem), relatedInformation: [{ location, message }] };
    }),
  );
}

/** For a cursor, those of its whole line. */
export function quickFixes(study: Study, uri: string, { from, to }: Span, lineEnd: string): CodeAction[] {
  const { source } = study;
  const isThere = (problem: Problem): boolean =>
    !source.text.slice(Math.min(to, problem.to), Math.max(from, problem.from)).includes('\n');
  const actions = problemsOf(study)
    .filter((problem) => problem.fix && isThere(problem))
    .sort((a, b) => Number(b.from <= to && b.to >= from) - Number(a.from <= to && a.to >= from))
    .map((problem): CodeAction => {
      const { title, edits } = problem.fix!;
      const edit = { changes: { [uri]: edits.map((one) => textEdit(source, one, lineEnd)) } };
      return { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic(study, problem)], edit };
    });
  return [...new Map(actions.map((action) => [JSON.stringify(action.edit), action])).values()];
}

export function completions(study: Study, offset: number, lineEnd: string): CompletionItem[] {
  const { source } = study;
  const offers = complete(study.outline(), offset, candidatesOf(study), study.isQuery);
  return offers.map(({ label, kind, detail, rank, edits, ...own }) => ({
    label,
    kind: COMPLETION_KINDS[kind],
    detail: detail ? `${kind} ${detail}` : kind,
    sortText: `${rank} ${label}`,
    textEdit: textEdit(source, own, lineEnd),
    ...(edits.length && { additionalTextEdits: edits.map((edit) => textEdit(source, edit, lineEnd)) }),
  }));
}

export function hover(study: Study, offset: number): Hover | null {
  const found = hoverAt(study, offset);
  if (!found) return null;
  const { code, note } = found;
  // Longer than any run in the code, which is the user's.
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const value = `${fence}psoa\n${code}\n${fence}\n\n${note}`;
  return { contents: { kind: 'markdown', value }, range: rangeOf(study.source, found) };
}

export function symbols({ source, outline }: Study): DocumentSymbol[] {
  return entriesOf(outline()).map((entry) => ({
    name: entry.name,
    detail: entry.detail,
    kind: SYMBOL_KINDS[entry.kind],
    range: rangeOf(source, entry),
    selectionRange: rangeOf(source, entry.label),
  }));
}
