import { refine, refinement } from "../../define/refine.js";
import * as pathname from "../pathname/index.js";
import * as pathnameStatic from "../pathname/static.js";
import * as targets from "../targets.js";

/**
 * Files and directories, for the `Pathname` of `ts-refinements/node`. All is synchronous, and a failure of the file
 * system is Node's own error, with its `code`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Pathname = refinement(refine(targets.pathname, pathname), refine(targets.pathnameClass, pathnameStatic));
