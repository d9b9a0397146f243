// The compiled code, with the lines that differ from the source marked. The compiler keeps each line's number.
import { standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, Text } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import type { CompiledFile } from "../compiler/result.js";
import { byId } from "./dom.js";
import { editorBasics } from "./editor-basics.js";

const CHANGED = Decoration.line({ class: "changed" });

export class CompiledView {
  readonly #view: EditorView;
  readonly #changedLines = new Compartment();
  readonly #pane = byId("compiled", HTMLDivElement);
  readonly #remark = byId("remark", HTMLSpanElement);
  #name: string | undefined;

  constructor() {
    const extensions = [
      editorBasics(() => "Compiled code"),
      EditorState.readOnly.of(true),
      // It takes the focus, to be read by keyboard, but a phone must not offer to type in it.
      EditorView.contentAttributes.of({ inputmode: "none" }),
      keymap.of(standardKeymap),
      this.#changedLines.of([]),
    ];
    this.#view = new EditorView({ parent: this.#pane, extensions });
  }

  /** @param file absent until the compiler has answered */
  show(name: string, source: string, file: CompiledFile | undefined): void {
    const code = file?.output?.code;
    // Half-typed code seldom compiles, so the last that did stays, faded.
    if (code !== undefined) this.#setText(code, source);
    else if (!file || name !== this.#name) this.#setText("", "");
    this.#name = name;

    this.#pane.classList.toggle("outdated", code === undefined);
    if (code === undefined) this.#remark.textContent = file ? "Out of date until the error is fixed" : "";
    else this.#remark.textContent = code === source ? "Unchanged: nothing here is refined" : "Changed lines are marked";
  }

  /** Brings a line into sight. CodeMirror's own way would scroll the page too, away from the source on a phone. */
  reveal(line: number): void {
    const { state, scrollDOM, documentPadding } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(state.doc.line(Math.min(line, state.doc.lines)).from);
    const least = bottom + documentPadding.top + documentPadding.bottom - scrollDOM.clientHeight;
    scrollDOM.scrollTop = Math.min(top, Math.max(scrollDOM.scrollTop, least));
  }

  #setText(code: string, source: string): void {
    const [text, sourceLines] = [Text.of(code.split("\n")), source.split("\n")];
    const changed = Array.from({ length: text.lines }, (_, index) => text.line(index + 1))
      .filter((line) => line.text !== (sourceLines[line.number - 1] ?? ""))
      .map(({ from }) => CHANGED.range(from));

    const { scrollTop } = this.#view.scrollDOM;
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      effects: this.#changedLines.reconfigure(EditorView.decorations.of(Decoration.set(changed))),
    });
    this.#view.scrollDOM.scrollTop = scrollTop;
  }
}
