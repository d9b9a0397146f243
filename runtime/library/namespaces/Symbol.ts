import { refine, refinement } from "../../define/refine.js";
import * as symbol from "../symbol/index.js";
import * as targets from "../targets.js";

/**
 * Turns the name of a method, as a symbol or a string, into a function.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Symbol = refinement(refine(targets.symbol, symbol), refine(targets.string, symbol));
