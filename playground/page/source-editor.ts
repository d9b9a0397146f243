// The editor of a program's files. Each file keeps its own cursor, scroll position and undo history.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { EditorState, type StateEffect } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap } from "@codemirror/view";
import type { Problem, Result } from "../compiler/result.js";
import { MAIN, type Program } from "../program.js";
import { editorBasics } from "./editor-basics.js";
import { problemDisplay, type ProblemKind, setProblems } from "./problems.js";
import { scopeDisplay, setAnnotations } from "./scopes.js";
import { typeAssistance } from "./types.js";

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
  readonly #scrolls = new Map<string, StateEffect<unknown>>();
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
    this.#states = new Map(Object.entries(program).map(([name, text]) => [name, this.#createState(text)]));
    this.#scrolls.clear();
    this.#open(MAIN);
  }

  add(name: string): void {
    this.#states.set(name, this.#createState(""));
    this.show(name);
  }

  remove(name: string): void {
    this.#states.delete(name);
    this.#scrolls.delete(name);
    this.#open(MAIN);
  }

  /** Renames the file that is shown, which keeps its place among the others. */
  rename(name: string): void {
    this.#states = new Map([...this.#states].map(([each, state]) => [each === this.#shown ? name : each, state]));
    this.#scrolls.delete(this.#shown);
    this.#shown = name;
    this.#view.dispatch({});
  }

  show(name: string): void {
    this.#scrolls.set(this.#shown, this.#view.scrollSnapshot());
    this.#open(name);
  }

  #open(name: string): void {
    this.#shown = name;
    this.#view.setState(this.#states.get(name)!);
    this.#view.scrollDOM.scrollTop = 0;
    this.#view.dispatch({ effects: this.#scrolls.get(name) });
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
    for (const [name, file] of Object.entries(result)) {
      this.#apply(name, setAnnotations.of(file));
      this.mark(name, "run", file.problems);
    }
  }

  mark(name: string, kind: ProblemKind, problems: readonly Problem[]): void {
    this.#apply(name, setProblems.of({ kind, problems }));
  }

  #apply(name: string, effects: StateEffect<unknown>): void {
    if (name === this.#shown) this.#view.dispatch({ effects });
    else this.#states.set(name, this.#states.get(name)!.update({ effects }).state);
  }

  #createState(doc: string): EditorState {
    const extensions = [
      editorBasics(() => `Source of ${this.#shown}`),
      typeAssistance(
        () => this.#shown,
        () => this.program,
      ),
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
        this.#states.set(this.#shown, state);
        if (docChanged) this.listener.onEdit();
        this.listener.onUpdate(state);
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
