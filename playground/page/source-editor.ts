// The editor of a program's files. Each file keeps its own cursor and undo history.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { EditorState, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap } from "@codemirror/view";
import type { Result } from "../compiler/result.js";
import { MAIN, type Program } from "../program.js";
import { editorBasics } from "./editor-basics.js";
import { problemDisplay, setProblems } from "./problems.js";
import { scopeDisplay, setAnnotations } from "./scopes.js";

export interface SourceListener {
  onEdit(): void;
  /** After any change of the text, the cursor, the marks or the file that is shown. */
  onUpdate(state: EditorState): void;
}

/** The page takes Ctrl+Enter for running. Tab is not bound either, so it leaves the editor as it leaves any field. */
const KEYS = [...closeBracketsKeymap, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap];

export class SourceEditor {
  readonly #view: EditorView;
  #states = new Map<string, EditorState>();
  #shown = MAIN;

  constructor(
    parent: HTMLElement,
    private readonly listener: SourceListener,
  ) {
    this.#view = new EditorView({ parent });
  }

  get shown(): string {
    return this.#shown;
  }

  get program(): Program {
    return Object.fromEntries([...this.#states].map(([name, { doc }]) => [name, doc.toString()]));
  }

  load(program: Program): void {
    this.#states = new Map(Object.entries(program).map(([name, text]) => [name, this.#createState(name, text)]));
    this.show(MAIN);
  }

  add(name: string): void {
    this.#states.set(name, this.#createState(name, ""));
    this.show(name);
  }

  remove(name: string): void {
    this.#states.delete(name);
    this.show(MAIN);
  }

  show(name: string): void {
    this.#shown = name;
    this.#view.setState(this.#states.get(name)!);
    this.listener.onUpdate(this.#view.state);
  }

  /** Gives the editor the focus, and its cursor an offset if there is one. */
  focus(offset?: number): void {
    const { length } = this.#view.state.doc;
    if (offset !== undefined)
      this.#view.dispatch({ selection: { anchor: Math.min(offset, length) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param result that of the program as it is now */
  annotate(result: Result): void {
    for (const [name, state] of this.#states) {
      const file = result[name]!;
      const change: TransactionSpec = { effects: [setAnnotations.of(file), setProblems.of(file.problems)] };
      if (name === this.#shown) this.#view.dispatch(change);
      else this.#states.set(name, state.update(change).state);
    }
  }

  #createState(name: string, doc: string): EditorState {
    const extensions = [
      editorBasics(`Source of ${name}`),
      scopeDisplay,
      problemDisplay,
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      highlightActiveLineGutter(),
      keymap.of(KEYS),
      EditorView.updateListener.of(({ state, docChanged, transactions }) => {
        if (transactions.length === 0) return;
        this.#states.set(name, state);
        if (docChanged) this.listener.onEdit();
        this.listener.onUpdate(state);
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
