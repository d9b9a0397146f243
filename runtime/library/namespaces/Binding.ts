import { refine } from "../../define/refine.js";
import * as binding from "../binding/index.js";
import * as targets from "../targets.js";

/**
 * Reads and assigns local variables by name, through what `binding()` returns. That is a live view of the variables,
 * parameters, functions and classes around the call, without imports or globals, and outlives its function.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Binding = refine(targets.binding, binding);
