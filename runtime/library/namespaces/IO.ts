import { refine, refinement } from "../../define/refine.js";
import * as io from "../io/index.js";
import * as ioStatic from "../io/static.js";
import * as targets from "../targets.js";

/**
 * Redirects, silences and reads back Node's writable streams. `IO` is Node's `Writable`, from `ts-refinements/node`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const IO = refinement(refine(targets.stream, io), refine(targets.streamClass, ioStatic));
