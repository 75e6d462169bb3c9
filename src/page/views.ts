// CodeMirror, as every editor and viewer on the page has it.
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';

const underline = (colour: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy var(${colour})`,
  textDecorationSkipInk: 'none',
});

/** In the colours of page.css. */
const THEME = EditorView.theme({
  '&': { fontSize: '0.88rem' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '0' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { color: 'var(--muted)', background: 'var(--pane)', border: 'none' },
  // A line that wraps goes on further right, so that it does not read as a new clause.
  '.cm-gutters + .cm-content .cm-line': { paddingLeft: 'calc(6px + 12ch)', textIndent: '-12ch' },
  '.cm-line *': { textIndent: '0' },
  '.cm-activeLine': { background: 'color-mix(in srgb, var(--accent) 9%, transparent)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--chosen)', outline: '1px solid var(--edge)' },
  '.cm-lintRange-error': underline('--bad'),
  '.cm-lintRange-warning': underline('--warn'),
  '.cm-tooltip, .cm-panels': { color: 'var(--text)', background: 'var(--soft)', borderColor: 'var(--edge)' },
  '.cm-tooltip-lint': { maxWidth: 'min(34rem, 90vw)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', maxHeight: 'none' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { color: 'var(--on-accent)', background: 'var(--accent)' },
  '.cm-button, .cm-textfield': {
    background: 'var(--pane)',
    border: '1px solid var(--edge)',
    fontSize: '0.85rem',
  },
});

export function basics(label: string): Extension {
  return [
    THEME,
    EditorView.cspNonce.of(document.querySelector('script')!.nonce!),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    highlightSpecialChars(),
    bracketMatching(),
    EditorView.lineWrapping,
    keymap.of(defaultKeymap),
  ];
}

/** For a whole file. */
export const WITH_LINES: Extension = [lineNumbers(), highlightActiveLine(), keymap.of(searchKeymap)];

export function readOnly(doc: string, label: string, language: Extension): EditorState {
  return EditorState.create({
    doc,
    extensions: [basics(label), WITH_LINES, language, EditorState.readOnly.of(true)],
  });
}

export function reveal(view: EditorView, offset: number): void {
  view.dispatch({
    selection: { anchor: offset },
    effects: EditorView.scrollIntoView(offset, { y: 'center' }),
  });
  view.focus();
  view.dom.scrollIntoView({ block: 'nearest' });
}

/** The first character of a line that is no space, or the one in a column. */
export function offsetIn({ doc }: EditorState, line: number, column?: number): number {
  const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return Math.min(to, from + (column === undefined ? text.search(/\S|$/) : column - 1));
}
