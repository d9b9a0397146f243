import { refine } from "../../define/refine.js";
import * as interval from "../interval/index.js";
import * as targets from "../targets.js";

/**
 * `==` for the `Interval` of `ts-refinements/quant`, against codes and names too.
 *
 * @origin The `Interval` of the `quantitative` gem (`mwlang/quantitative`).
 */
export const Interval = refine(targets.interval, interval);
