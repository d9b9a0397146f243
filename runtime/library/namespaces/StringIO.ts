import { refine } from "../../define/refine.js";
import * as stringIO from "../string-io/index.js";
import * as targets from "../targets.js";

/**
 * Reads the `StringIO` of `ts-refinements/node`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const StringIO = refine(targets.stringIO, stringIO);
