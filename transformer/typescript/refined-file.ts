import { Output } from "../compile.js";
import { CompileError, withinDepth } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import type { ProjectOptions } from "../resolve/project.js";
import { analyze } from "../scope/analyze.js";
import { nodeSystem } from "../system/index.js";
import { nodesAt, type Type, type Types } from "../check/checker.js";
import { copy } from "../text/code.js";
import type { Lookup } from "../check/lookup.js";
import type { Plan } from "../check/plan.js";
import { isSameAnswer, NATIVE } from "../check/queries.js";
import { planView, printView } from "../check/plan-view.js";
import { View } from "../text/view.js";

export interface OpenOptions extends Partial<ProjectOptions> {
  /** For an editor: a text of the same length that parses, and the ranges in which it differs. */
  readonly recover?: (text: string, error: CompileError) => { text: string; ranges: Range[] } | undefined;
}

const MOST_CORRECTIONS = 3;

/** A source file that uses refinements, with its two views. */
export class RefinedFile {
  #view: View | undefined;
  #output: Output | undefined;
  #corrections = 0;
  #isTooDeep = false;

  private constructor(
    readonly filename: string,
    readonly text: string,
    /** Absent if the file does not parse. */
    readonly plan: Plan | undefined,
    readonly errors: CompileError[],
  ) {}

  /** `undefined` for a file that has nothing to compile. Compile errors are collected, never thrown. */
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

  /** The other files that were read for its operands. */
  get dependencies(): string[] {
    return [...(this.plan?.analysis.project.dependencies ?? []), ...this.errors.flatMap((each) => each.dependencies)];
  }

  /** The check view, by the answers so far. */
  get view(): View {
    const { plan, text } = this;
    return (this.#view ??= plan ? printView(plan, text) : new View(text, copy({ start: 0, end: text.length })));
  }

  /** The run view. `undefined` if the file has a compile error, which may be one that only now comes to light. */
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

  /** Asks for the type of every receiver. @returns whether the view has changed */
  revise(types: Types, lookup: Lookup): boolean {
    const { plan, view, hasGuesses } = this;
    if (!plan?.queries.size || this.#isTooDeep) return false;

    let typeOf: Map<object, Type>;
    try {
      // In the order of the text, so that the checker knows each variable by the time that the next depends on it.
      typeOf = withinDepth(this, () => this.probedTypes(types, [...view.probes.keys()]));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.errors.push(error);
      this.leaveUntyped();
      return (this.#isTooDeep = true);
    }

    let isChanged = false;
    for (const query of plan.queries.keys()) {
      // Where an accessor answers for `x["g"]`, the view has no key for the index to ask about.
      const receiver = !query.key || typeOf.has(query.key) ? typeOf.get(query) : undefined;
      const answer = receiver ? lookup.answer(query, receiver, (alias) => typeOf.get(alias)!) : NATIVE;
      isChanged ||= !isSameAnswer(plan.answers.get(query), answer);
      plan.answers.set(query, answer);
    }
    if (!isChanged) return false;
    this.#output = undefined;

    // Wrong assumptions that depend on each other are corrected one a pass. Starting again from guesses takes two in
    // all.
    if (!hasGuesses && ++this.#corrections === MOST_CORRECTIONS) plan.answers.clear();
    this.#view = undefined;
    return this.view.text !== view.text;
  }

  /** Leaves every site as it stands, for a build that asks nothing about types. */
  leaveUntyped(): void {
    for (const query of this.plan?.queries.keys() ?? []) this.plan!.answers.set(query, NATIVE);
    this.#view = undefined;
  }

  /** The types of some sites' receivers, and of part aliases. */
  probedTypes(types: Types, keys: readonly object[]): Map<object, Type> {
    const tree = types.treeOf(this.filename);
    const found = tree
      ? types.typesOf(
          nodesAt(
            tree,
            keys.map((key) => this.view.probes.get(key)!),
          ),
        )
      : [];
    return new Map(found.map((type, index) => [keys[index]!, type]));
  }
}

/** The run view must not pass a `const enum` to a function, for it has no object. */
function ambientEnumsIn({ queries, answers }: Plan): Set<number> {
  return new Set([...queries].filter(([query]) => answers.get(query)?.isConstEnum).map(([, { end }]) => end));
}
