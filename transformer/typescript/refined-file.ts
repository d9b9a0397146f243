import { Output } from "../compile.js";
import { CompileError, withinDepth } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import type { ProjectOptions } from "../resolve/project.js";
import { analyze } from "../sites/analyze-source.js";
import { nodeSystem } from "../system/index.js";
import type { Type, Types } from "../check/checker.js";
import { copy } from "../text/code.js";
import type { Lookup } from "../check/lookup.js";
import type { Plan } from "../check/plan.js";
import { NATIVE } from "../check/queries.js";
import { planView, printView } from "../check/plan-view.js";
import { View } from "../text/view.js";
import { type Correction, correctionOf, type Questions, typesAt } from "./questions.js";

export interface OpenOptions extends Partial<ProjectOptions> {
  /**
   * An editor passes this to repair a syntax error. It gives a text of the same length that parses, and the ranges that
   * differ.
   */
  readonly recover?: (text: string, error: CompileError) => { text: string; ranges: Range[] } | undefined;
}

const MOST_CORRECTIONS = 3;

/** A source file that uses refinements, with its run view and its check view. */
export class RefinedFile {
  #view: View | undefined;
  #output: Output | undefined;
  #corrections = 0;
  #isTooDeep = false;

  private constructor(
    readonly filename: string,
    readonly text: string,
    /** The plan of the check view, which is absent if the file does not parse. */
    readonly plan: Plan | undefined,
    readonly errors: CompileError[],
  ) {}

  /**
   * Returns `undefined` for a file that has nothing to compile. Compile errors are collected in `errors`, and never
   * thrown.
   */
  static open(filename: string, text: string, { recover, ...options }: OpenOptions = {}): RefinedFile | undefined {
    const errors: CompileError[] = [];
    const read = (source: string, unfinished: Range[]): Plan | undefined => {
      const analysis = analyze(source, {
        filename,
        system: nodeSystem,
        ...options,
        onError: (error) => errors.push(error),
      });
      return analysis && withinDepth(analysis.file, () => planView(analysis, recover && { unfinished }));
    };

    try {
      const plan = read(text, []);
      return plan || errors.length > 0 ? new RefinedFile(filename, text, plan, errors) : undefined;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const recovered = error.code === "syntax" ? recover?.(text, error) : undefined;
      const plan = recovered && read(recovered.text, recovered.ranges);
      if (recovered && !plan && errors.length === 0) return undefined;
      return new RefinedFile(filename, text, plan, [error, ...errors]);
    }
  }

  /** The other files that were read to resolve this file's refinement expressions. */
  get dependencies(): string[] {
    return [...(this.plan?.analysis.project.dependencies ?? []), ...this.errors.flatMap((each) => each.dependencies)];
  }

  /** The check view, printed from the answers that the sites have so far. */
  get view(): View {
    const { plan, text } = this;
    return (this.#view ??= plan ? printView(plan, text) : new View(text, copy({ start: 0, end: text.length })));
  }

  /**
   * The run view, or `undefined` if the file has a compile error. Some errors come to light only as this view is made.
   */
  get output(): Output | undefined {
    try {
      if (this.errors.length === 0)
        this.#output ??= new Output(this.plan!.analysis, { ambientEnums: ambientEnumsIn(this.plan!) });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.errors.push(error);
    }
    return this.#output;
  }

  /** Whether some site has no answer yet, not even an assumed one. */
  get hasGuesses(): boolean {
    return this.plan !== undefined && this.plan.answers.size < this.plan.queries.size;
  }

  /** What the check view asks TypeScript, or `undefined` if it has nothing to ask. */
  get questions(): Questions | undefined {
    const { filename, text, plan } = this;
    if (!plan?.queries.size || this.#isTooDeep) return undefined;
    const { markers } = this.view;
    const assumed = [...plan.queries.keys()].map((query) => [query, plan.answers.get(query)] as const);
    return { filename, text, assumed, markers };
  }

  /**
   * Asks TypeScript for the type of every site's receiver, and answers each site by it.
   *
   * @returns whether the check view has changed
   */
  revise(types: Types, lookup: Lookup): boolean {
    const { questions } = this;
    const correction = questions && correctionOf(questions, types, lookup);
    return correction !== undefined && this.correct(correction);
  }

  /** @returns whether the check view has changed */
  correct(correction: Correction): boolean {
    const { view, hasGuesses } = this;
    if (correction instanceof CompileError) {
      this.errors.push(correction);
      this.leaveUntyped();
      return (this.#isTooDeep = true);
    }
    const { queries, answers } = this.plan!;
    [...queries.keys()].forEach((query, index) => answers.set(query, correction[index]!));

    // Wrong assumptions that depend on each other are corrected at a rate of one in each pass. Dropping all the answers
    // and starting again from guesses takes only two passes.
    if (!hasGuesses && ++this.#corrections === MOST_CORRECTIONS) answers.clear();
    this.#view = this.#output = undefined;
    return this.view.text !== view.text;
  }

  /** Leaves every site as it stands, for a build that asks nothing about types. */
  leaveUntyped(): void {
    for (const query of this.plan?.queries.keys() ?? []) this.plan!.answers.set(query, NATIVE);
    this.#view = undefined;
  }

  /**
   * Asks TypeScript for the types at the places that the check view has marked, which are receivers and the aliases of
   * parts.
   */
  markedTypes(types: Types, keys: readonly object[]): Map<object, Type> {
    return typesAt(types, this.filename, this.view.markers, keys);
  }
}

/**
 * Finds the receivers that are a `const enum`. Such an enum has no object at run time, so the run view must not pass it
 * to a function.
 */
function ambientEnumsIn({ queries, answers }: Plan): Set<number> {
  return new Set([...queries].filter(([query]) => answers.get(query)?.isConstEnum).map(([, { end }]) => end));
}
