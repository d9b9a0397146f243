// A refined file in a build. A build has thousands, so each keeps only the texts of its views. Its tree is made again
// for the few purposes that need one: to correct an answer, or to place a diagnostic.
import type { Types } from "../check/checker.js";
import type { Lookup } from "../check/lookup.js";
import type { Answer } from "../check/queries.js";
import { CompileError, type Source } from "../parse/errors.js";
import type { View } from "../text/view.js";
import { hash } from "./inputs.js";
import type { Views } from "./memory.js";
import { correctionOf, type Questions } from "./questions.js";
import type { RefinedFile } from "./refined-file.js";

/** A tree and its plan take about a hundred times the memory of their source. */
const MOST_OPEN_CHARACTERS = 400_000;

/** The files of one compilation that have a tree at present, the oldest first. */
export class OpenFiles {
  readonly #files = new Map<ProjectFile, RefinedFile>();
  #characters = 0;

  get(owner: ProjectFile): RefinedFile | undefined {
    return this.#files.get(owner);
  }

  add(owner: ProjectFile, file: RefinedFile): void {
    for (const oldest of this.#files.keys()) if (this.#characters > MOST_OPEN_CHARACTERS) this.drop(oldest);
    this.#files.set(owner, file);
    this.#characters += owner.text.length;
  }

  drop(owner: ProjectFile): void {
    if (this.#files.delete(owner)) this.#characters -= owner.text.length;
  }
}

export interface Opening {
  /** Analyses the file again. Within one compilation, that always has the same result. */
  open(): RefinedFile;
  readonly openFiles: OpenFiles;
  readonly needsRunView: boolean;
  readonly needsSourceMaps: boolean;
}

/** The views with no more than a source map needs. */
interface Segments {
  readonly check: View;
  readonly run: View | undefined;
}

export class ProjectFile implements Source {
  readonly filename: string;
  readonly text: string;
  #views: Views = { check: "", run: undefined, stamp: "", corrections: [], answers: [] };
  #questions: Questions | undefined;
  #segments: Segments | undefined;
  /** A file with a compile error keeps its tree, and is never remembered. */
  #faulty: RefinedFile | undefined;

  /** @param from the file as it has just been analysed, or the views of an earlier compilation */
  constructor(
    { filename, text }: Source,
    from: RefinedFile | Views,
    private readonly opening: Opening,
  ) {
    [this.filename, this.text] = [filename, text];
    if ("corrections" in from) this.#views = from;
    else this.#takeViews(from);
  }

  get views(): Views {
    return this.#views;
  }

  get errors(): readonly CompileError[] {
    return this.#faulty?.errors ?? [];
  }

  /** A file that does not parse has its source for a check view. */
  get parses(): boolean {
    return !this.#faulty || this.#faulty.plan !== undefined;
  }

  get hasGuesses(): boolean {
    return this.#questions?.assumed.some(([, answer]) => !answer) ?? false;
  }

  /** The file with its tree and its plan. */
  get opened(): RefinedFile {
    const { open, openFiles } = this.opening;
    let file = this.#faulty ?? openFiles.get(this);
    if (file) return file;
    // Printing a view may make up names that later views keep, so the corrections are repeated one by one.
    const { corrections, answers } = this.#views;
    file = open();
    for (const indexes of corrections) file.correct(indexes.map((index) => answers[index]!));
    openFiles.add(this, file);
    return file;
  }

  get segments(): Segments {
    if (this.#segments) return this.#segments;
    const { view, output } = this.opened;
    return { check: view, run: output?.view };
  }

  /** @returns whether the check view has changed */
  revise(types: Types, lookup: Lookup): boolean {
    const correction = this.#questions && correctionOf(this.#questions, types, lookup);
    if (!correction) return false;
    const file = this.opened;
    const isChanged = file.correct(correction);
    if (!(correction instanceof CompileError)) this.#addCorrection(correction);
    this.#takeViews(file);
    return isChanged;
  }

  /** Drops what was kept only to revise the file. */
  finish(): void {
    this.#questions = undefined;
    this.opening.openFiles.drop(this);
  }

  /** Runs a further check, which may add to the errors of the opened file. */
  checkWith(check: (file: RefinedFile) => void): void {
    const file = this.opened;
    check(file);
    if (file.errors.length > 0) this.#faulty = file;
  }

  #addCorrection(correction: readonly Answer[]): void {
    const answers = [...new Set([...this.#views.answers, ...correction])];
    const indexes = new Map(answers.map((answer, index) => [answer, index]));
    const corrections = [...this.#views.corrections, correction.map((answer) => indexes.get(answer)!)];
    this.#views = { ...this.#views, corrections, answers };
  }

  #takeViews(file: RefinedFile): void {
    const { openFiles, needsRunView, needsSourceMaps } = this.opening;
    // Of all the answers, only that of a `const enum` has a bearing on the run view.
    const keepsRunView = this.#views.run !== undefined && !this.#views.answers.some(({ isConstEnum }) => isConstEnum);
    const output = needsRunView && !keepsRunView ? file.output : undefined;
    const [check, run] = [file.view.text, keepsRunView ? this.#views.run : output?.code];
    this.#views = { ...this.#views, check, run, stamp: hash(`${check}\0${run}`) };
    this.#questions = file.questions;
    if (needsSourceMaps) {
      this.#segments = { check: file.view.segmentsOnly(), run: output?.view.segmentsOnly() ?? this.#segments?.run };
    }
    if (file.errors.length > 0) this.#faulty = file;
    openFiles.drop(this);
    // A guess is sure to be corrected, and that needs the tree.
    if (this.hasGuesses) openFiles.add(this, file);
  }
}
