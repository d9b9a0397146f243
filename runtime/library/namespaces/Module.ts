import { refine } from "../../define/refine.js";
import * as moduleMethods from "../module/index.js";
import * as targets from "../targets.js";

/**
 * Names classes and other functions.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Module = refine(targets.fn, moduleMethods);
