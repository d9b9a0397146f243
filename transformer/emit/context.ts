import type { Node } from "../parse/tree.js";
import { ActiveLists } from "./active-lists.js";
import { Dispatchers } from "./dispatchers.js";
import { FileContext } from "./file-context.js";
import { SplitMembers } from "./split/members.js";

/** What the rules share while one file is rewritten. */
export class Context extends FileContext {
  readonly split = new SplitMembers(this);
  readonly activeLists = new ActiveLists(this, this.split);
  readonly dispatchers = new Dispatchers(this, this.activeLists, this.split);
  /** Sites that the rewrite of an outer site has taken in, such as the `a + b` of `a + b + c`. */
  readonly rewritten = new Set<Node>();
  /** The members that have been made strict. Two refinements may share one that is written elsewhere in the file. */
  readonly madeStrict = new Set<Node>();
  /** The object literals that need a strict function around them, because a member cannot have a directive. */
  readonly strictLiterals = new Set<Node>();
}
