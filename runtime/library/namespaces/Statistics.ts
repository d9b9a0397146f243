import { refine } from "../../define/refine.js";
import * as statistics from "../statistics/index.js";
import * as targets from "../targets.js";

/**
 * Averages, medians and percentiles, for arrays. Nothing here sorts: the caller does.
 *
 * @origin The array statistics of the `gorillib` gem (`infochimps-labs/gorillib`).
 */
export const Statistics = refine(targets.array, statistics);
