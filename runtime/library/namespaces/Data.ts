import { refine } from "../../define/refine.js";
import * as data from "../data/index.js";
import * as targets from "../targets.js";

/**
 * Compares records: class instances, and frozen plain objects. Their members are their own enumerable keys.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Data = refine(targets.data, data);
