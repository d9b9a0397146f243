import { refine } from "../../define/refine.js";
import * as array from "../array/index.js";
import * as targets from "../targets.js";

/**
 * Filtering, plucking, replacing and listing, for arrays.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Array = refine(targets.array, array);
