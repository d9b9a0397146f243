import { refine } from "../../define/refine.js";
import * as logDevice from "../log-device/index.js";
import * as targets from "../targets.js";

/**
 * Reads back a writable stream that a `Console` writes to.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const LogDevice = refine(targets.stream, logDevice);
