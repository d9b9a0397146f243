import { refine, refinement } from "../../define/refine.js";
import * as object from "../object/index.js";
import * as targets from "../targets.js";

/**
 * Methods for any value, `null` and `undefined` too.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
const ObjectRefinement = refinement(refine(targets.object, object), refine(targets.nil, object));

// A constant of this name would hide the global from the `Object.defineProperty` that Expo's bundler puts in the file.
export { ObjectRefinement as Object };
