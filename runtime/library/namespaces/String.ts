import { refine } from "../../define/refine.js";
import * as string from "../string/index.js";
import * as targets from "../targets.js";

/**
 * Case, spacing, cutting and inflection, for strings. Lengths count code points.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const String = refine(targets.string, string);
