import type { Node } from "../parse/tree.js";
import { Dispatchers } from "./dispatchers.js";
import { FileContext } from "./file-context.js";
import { Library } from "./library.js";
import { Operands } from "./operands.js";

/** What the rules share while one file is rewritten. */
export class Context extends FileContext {
  readonly library = new Library(this);
  readonly operands = new Operands(this, this.library);
  readonly dispatchers = new Dispatchers(this, this.operands, this.library);
  /** Sites that the rewrite of an outer site has taken in, such as the `a + b` of `a + b + c`. */
  readonly rewritten = new Set<Node>();
  /** Members from elsewhere in the file, which two refinements may share. */
  readonly madeStrict = new Set<Node>();
}
