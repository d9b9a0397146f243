import { refine } from "../../define/refine.js";
import * as logger from "../logger/index.js";
import * as targets from "../targets.js";

/**
 * Writes to and reads back a `Console` of Node's, or the global `console`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Logger = refine(targets.logger, logger);
