import { refine, refinement } from "../../define/refine.js";
import * as hash from "../hash/index.js";
import * as hashMapStatic from "../hash/map-static.js";
import * as hashObjectStatic from "../hash/object-static.js";
import * as targets from "../targets.js";

/**
 * Merging, rekeying and transforming, for hashes: plain objects and `Map`s. A result is of the receiver's kind.
 * The deep methods enter hashes only, never arrays or class instances.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Hash = refinement(
  refine(targets.plainObject, hash),
  refine(targets.map, hash),
  refine.static(targets.object, hashObjectStatic),
  refine.static(targets.map, hashMapStatic),
);
