import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Position } from "babel-plugin-downlevel-private";
import { basicSetup } from "codemirror";
import type { Problem } from "../compiler/protocol";

const setMatch = StateEffect.define<DecorationSet>();
const match = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMatch))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

interface Listeners {
  /** Absent for an editor that is read-only. */
  onChange?(): void;
  onCursor(position: Position): void;
}

export class Editor {
  private readonly view: EditorView;
  private hasHadText = false;

  constructor(parent: HTMLElement, label: string, { onChange, onCursor }: Listeners) {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state, view }) => {
      if (docChanged) onChange?.();
      if (!selectionSet || !view.hasFocus) return;
      const { head } = state.selection.main;
      const { number, from } = state.doc.lineAt(head);
      onCursor({ line: number, column: head - from });
    });
    const extensions = [
      basicSetup,
      javascript({ typescript: true }),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ "aria-label": label }),
      onChange ? lintGutter() : EditorState.readOnly.of(true),
      match,
      listener,
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo can bring back what this replaces, but not the empty editor that the page starts with. */
  set text(insert: string) {
    const { doc, readOnly } = this.view.state;
    // Without an event of its own, it would be undone together with what was typed a moment ago.
    const annotations = [Transaction.addToHistory.of(this.hasHadText && !readOnly), Transaction.userEvent.of("open")];
    this.hasHadText = true;
    if (insert !== this.text) this.view.dispatch({ changes: { from: 0, to: doc.length, insert }, annotations });
  }

  showProblems(problems: Problem[]): void {
    const marks = problems.map(({ severity, message, loc }) => ({ severity, message, ...this.tokenAt(loc) }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** Marks the token at a position, or none, and scrolls this editor alone to it. */
  mark(position: Position | undefined): void {
    const token = position && this.tokenAt(position);
    const ranges =
      token && token.to > token.from ? [Decoration.mark({ class: "match" }).range(token.from, token.to)] : [];
    this.view.dispatch({ effects: setMatch.of(Decoration.set(ranges)) });
    if (!token) return;
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(token.from);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.tokenAt(position).from }, scrollIntoView: true });
    this.view.focus();
  }

  private tokenAt({ line, column }: Position): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const start = Math.min(column, text.length);
    return {
      from: from + start,
      to: from + start + (/^(?:[.#]?[\p{L}\d_$]+|.)/u.exec(text.slice(start))?.[0].length ?? 0),
    };
  }
}
