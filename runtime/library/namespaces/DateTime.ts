import { refine } from "../../define/refine.js";
import * as dateTimeStatic from "../date-time/static.js";
import * as targets from "../targets.js";

/**
 * A static method for `Date` and its subclasses.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const DateTime = refine.static(targets.date, dateTimeStatic);
