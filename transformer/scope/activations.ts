import type * as t from "@babel/types";
import type { Range } from "../text/positions.js";
import type { Path } from "../parse/tree.js";
import type { Part, Refinement } from "../resolve/refinements.js";

/** One refinement, or group, made active over some text. */
export interface Activation {
  /**
   * - `using`: `expression` is a name or a dotted path in a `using`.
   * - `entry`: `expression` is in the `using:` entry of `definition`.
   * - `self`: `expression` is the `refine` call of `definition`, or the `refinement` call that it stands in.
   */
  readonly kind: "using" | "entry" | "self";
  readonly expression: Path;
  readonly refinement: Refinement;
  /** Where the refinement is active. The ranges of any two activations are nested or apart. */
  readonly ranges: readonly Range[];
  readonly isConditional: boolean;
  readonly definition?: Definition;
}

/** One `using`, in any of its forms. */
export interface Using {
  /** The statement, the class member or the decorator. */
  readonly path: Path;
  /** The expressions in its list, conditions included. */
  readonly expressions: readonly Path[];
  readonly activations: readonly Activation[];
}

/** A `refine` call in the file that is being compiled. */
export interface Definition {
  readonly part: Part;
  /** The `refinement` call that it stands directly in. */
  readonly group?: Path<t.CallExpression>;
  /** The members, where they are written in the call. */
  readonly literal?: Path<t.ObjectExpression>;
}
