// An editor for PSOA: the KB's, or the query's.
import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { indentService, type IndentContext } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { complete, type Candidate, type Offer } from '../editor/completion.js';
import { outlineOf, type Edit } from '../editor/outline.js';
import type { Problem } from '../editor/problems.js';
import { PSOA } from './highlighting.js';
import { basics } from './views.js';

const changesOf = (edits: readonly Edit[]): { from: number; to: number; insert: string }[] =>
  edits.map(({ from, to, text }) => ({ from, to, insert: text }));

/** One level more after an open bracket or a `:-`. */
function indentation(context: IndentContext, offset: number): number {
  const { text, from } = context.lineAt(offset, -1);
  const opens = /(?:[([{]|:-)\s*$/.test(text) && !/^\s*[)\]}]/.test(context.textAfterPos(offset));
  return context.lineIndent(from, -1) + (opens ? context.unit : 0);
}

/** Chromium would do this with inline styles, which the page's policy forbids. */
function typeOver({ inputType, data }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  const { from, to, empty } = state.selection.main;
  if (inputType !== 'insertText' || !data || empty) return false;
  const typed = state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, () => typed)))
    view.dispatch(typed);
  return true;
}

export class Editor {
  readonly view: EditorView;
  /** From the last check. */
  candidates: readonly Candidate[] = [];
  private readonly extensions: Extension;
  private readonly states = new Map<string, EditorState>();
  private name = '';

  constructor(
    parent: HTMLElement,
    label: string,
    own: Extension,
    private readonly isQuery = false,
  ) {
    this.extensions = [
      own,
      keymap.of([...closeBracketsKeymap, ...historyKeymap]),
      basics(label),
      PSOA,
      history(),
      EditorView.domEventHandlers({ beforeinput: typeOver }),
      closeBrackets(),
      indentService.of(indentation),

      autocompletion({
        override: [(context) => this.complete(context)],
        icons: false,
        maxRenderedOptions: 10,
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Each name has a history of its own. */
  open(name: string, doc: string): void {
    this.states.set(this.name, this.view.state);
    const earlier = this.states.get((this.name = name));
    this.view.setState(
      earlier?.doc.toString() === doc ? earlier : EditorState.create({ doc, extensions: this.extensions }),
    );
  }

  /** Undo takes it back. */
  edit(edits: readonly Edit[]): void {
    this.view.dispatch({ changes: changesOf(edits), annotations: isolateHistory.of('full') });
  }

  replace(text: string): void {
    this.edit([{ from: 0, to: this.view.state.doc.length, text }]);
  }

  mark(problems: readonly Problem[]): void {
    const { length } = this.view.state.doc;
    const marks = problems
      .filter(({ origin, to }) => !origin || to)
      .map(({ from, to, severity, message }) => ({
        from: Math.min(from, length),
        to: Math.min(to, length),
        severity,
        message,
      }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  private offers(offset: number): Offer[] {
    return complete(outlineOf({ name: '', text: this.text }), offset, this.candidates, this.isQuery);
  }

  private complete({ pos, explicit, state }: CompletionContext): CompletionResult | null {
    const offers = this.offers(pos);
    const start = offers[0]?.from ?? pos;
    if (!offers.length || (start === pos && !explicit && state.sliceDoc(pos - 1, pos) !== '#')) return null;
    const option = ({ label, kind, detail, rank }: Offer): Completion => ({
      label,
      detail: detail || kind,
      boost: -10 * rank,
      apply: (view, picked, _, end) => {
        // The text may have grown since, and moved the places of the other edits.
        const offer = this.offers(end).find((one) => one.label === label && one.detail === detail);
        if (!offer) return;
        const changes = view.state.changes(changesOf([...offer.edits, offer]));
        view.dispatch({
          changes,
          selection: { anchor: changes.mapPos(offer.to, 1) },
          annotations: pickedCompletion.of(picked),
          userEvent: 'input.complete',
        });
      },
    });
    const typed = state.sliceDoc(start, pos);
    // What is typed whole needs no offer, which would take the Enter that follows.
    if (!explicit && offers.some(({ text, edits }) => text === typed && !edits.length)) return null;
    return { from: start, options: offers.map(option) };
  }
}
