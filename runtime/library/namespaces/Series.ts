import { refine } from "../../define/refine.js";
import * as series from "../series/index.js";
import * as targets from "../targets.js";

/**
 * Bounded buffers, running extrema and moving averages, for arrays of numbers. It overrides `push`.
 *
 * @origin The array refinement of the `quantitative` gem (`mwlang/quantitative`).
 */
export const Series = refine(targets.array, series);
