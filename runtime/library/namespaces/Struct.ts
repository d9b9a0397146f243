import { refine, refinement } from "../../define/refine.js";
import * as struct from "../struct/index.js";
import * as structStatic from "../struct/static.js";
import * as targets from "../targets.js";

/**
 * Merging and comparing, for records with fixed members: class instances, and plain objects that are not frozen.
 * Their members are their own enumerable keys.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Struct = refinement(refine(targets.struct, struct), refine(targets.fn, structStatic));
