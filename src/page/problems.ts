// Errors and warnings: those found as the user types, and those that come with a result.
import type { Problem } from '../editor/problems.js';
import { counted } from '../syntax/collections.js';
import type { Diagnostic } from '../syntax/diagnostics.js';
import { pointsToProve } from '../syntax/syntax-errors.js';
import { button, element } from './dom.js';
import type { Editor } from './editor.js';
import { reveal } from './views.js';

const MOST_LISTED = 100;

export type GoTo = (place: Pick<Diagnostic, 'file' | 'line' | 'column'>) => void;

function entry(
  { severity, message }: Pick<Diagnostic, 'severity' | 'message'>,
  place?: HTMLElement,
  more?: HTMLElement | false,
): HTMLElement {
  return element(
    'li',
    { className: 'problem' },
    element('b', { className: severity }, severity),
    ' ',
    place,
    ' ',
    message,
    ' ',
    more,
  );
}

function placeOf(one: Diagnostic, goTo?: GoTo): HTMLElement | undefined {
  if (one.file === undefined) return undefined;
  const label = `${one.file}:${one.line}`;
  return goTo ? button(label, () => goTo(one), { className: 'link' }) : element('code', {}, label);
}

export function diagnosticList(diagnostics: readonly Diagnostic[], goTo?: GoTo): HTMLElement {
  const entries = diagnostics
    .slice(0, MOST_LISTED)
    .map((one) =>
      entry(
        one,
        placeOf(one, goTo),
        pointsToProve(one) && element('span', {}, '(Here, that is the Prove button.)'),
      ),
    );
  return element('ul', { hidden: !entries.length }, ...entries);
}

export function showProblems(
  editor: Editor,
  list: HTMLElement,
  problems: readonly Problem[],
  goTo: GoTo,
): void {
  const { doc } = editor.view.state;
  editor.mark(problems);
  const entries = problems.slice(0, MOST_LISTED).map((problem) => {
    const { from, fix, origin } = problem;
    if (origin) return entry(problem, placeOf(origin, goTo));
    const go = (): void => reveal(editor.view, Math.min(from, editor.view.state.doc.length));
    const mend = (): void => {
      // The places are those of the text that was checked.
      if (!editor.view.state.doc.eq(doc)) return;
      editor.edit(fix!.edits);
      go();
    };
    const place = button(`line ${doc.lineAt(Math.min(from, doc.length)).number}`, go, { className: 'link' });
    return entry(problem, place, fix && button(`Fix: ${fix.title}`, mend, { className: 'link' }));
  });
  list.replaceChildren(...entries);
}

export function health(problems: readonly Pick<Problem, 'severity'>[]): string {
  const counts = ['error', 'warning'].map(
    (kind) => [problems.filter(({ severity }) => severity === kind).length, kind] as const,
  );
  return counts.flatMap(([count, kind]) => (count ? counted(count, kind) : [])).join(', ') || 'No problems';
}
