import { refine, refinement } from "../../define/refine.js";
import * as activeSupport from "../active-support/index.js";
import * as activeSupportStatic from "../active-support/static.js";
import * as targets from "../targets.js";

/**
 * Grouping, blanks, deep copies and serialising, for arrays.
 *
 * @origin ActiveSupport 6.1, from Ruby on Rails, with a few array methods from `gorillib` and other Ruby libraries.
 */
export const ActiveSupport = refinement(
  refine(targets.array, activeSupport),
  refine.static(targets.array, activeSupportStatic),
);
