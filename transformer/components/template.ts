// The code in a component's markup, as each framework's parser describes it.
import type { Code } from "../text/code.js";
import type { Range } from "../text/positions.js";

/** One piece of code in a template. Its range is the text that its compiled form replaces. */
export interface TemplateCode extends Range {
  /**
   * - `expression`: a value.
   * - `statements`: the body of an event handler.
   * - `parameters`: patterns that declare variables, which may have default values.
   * - `target`: a place that the framework reads and assigns to.
   */
  readonly form: "expression" | "statements" | "parameters" | "target";
  /** The JavaScript that the range stands for, which as a rule is a copy of it. */
  readonly code: Code;
  /** The characters that must be written as character references here. */
  readonly escapes?: RegExp;
  /** Why compiled code cannot stand here. It is an error only if the piece has something to compile. */
  readonly obstacle?: Obstacle;
  /** Why the piece cannot be put in a function of its own, which it needs if it is to have a variable. */
  readonly functionObstacle?: Obstacle;
}

/** What opens and closes an interpolation, where Vue's option `delimiters` has replaced `{{` and `}}`. */
export type Delimiters = readonly [opening: string, closing: string];

export interface Obstacle {
  readonly reason: string;
  readonly hint: string;
}

/** Markup inside JavaScript, as in Astro, with the expressions that are inside that markup in turn. */
export interface Markup extends Range {
  readonly expressions: readonly MarkupExpression[];
}

export interface MarkupExpression extends Range {
  readonly markup: readonly Markup[];
}

export interface Template {
  readonly pieces: readonly TemplateCode[];
  /** The whole template, where it runs in the scope of the script itself. */
  readonly markup?: Markup;
  /** The names that the template declares anywhere. One too many costs only speed. */
  readonly variables?: readonly string[];
  /** Whether a name that the script declares may hold another value in the template. */
  changes?(isImported: boolean): boolean;
  /** Whether the template sees only the component's instance and not the script's names, as in Vue's Options API. */
  readonly seesOnlyInstance?: boolean;
}

export const MOVE_TO_SCRIPT =
  "Compute the value in the script, and use its name here. If nothing here is meant to be refined, move the `using` into the function or block that needs it.";

/** All that could be a name in some code. */
export function wordsIn(code: string): string[] {
  return code.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? [];
}

/** A node of a framework's tree, in which the markup and its JavaScript are mixed. */
export interface TreeNode extends Range {
  readonly type: string;
  readonly [key: string]: unknown;
}

/** The nodes directly below one, in the order of its keys. */
export function childrenOf(node: object): TreeNode[] {
  return Object.values(node)
    .flat()
    .filter((value): value is TreeNode => typeof (value as Partial<TreeNode> | null)?.type === "string");
}
