import type { Node } from "../parse/tree.js";
import { findSites } from "../sites/find-sites.js";
import { FileContext } from "./file-context.js";
import { Helpers } from "./helpers.js";
import { Library } from "./library.js";
import { Operands } from "./operands.js";

/** What the rules share while one file is rewritten. */
export class Context extends FileContext {
  readonly sites = findSites(this.analysis);
  readonly library = new Library(this);
  readonly operands = new Operands(this, this.library);
  readonly helpers = new Helpers(this, this.operands);
  /** Sites that the rewrite of an outer site has taken in, such as the `a + b` of `a + b + c`. */
  readonly rewritten = new Set<Node>();
  /** Members from elsewhere in the file, which two refinements may share. */
  readonly madeStrict = new Set<Node>();
}
