import { refine, refinement } from "../../define/refine.js";
import * as rubyArray from "../ruby-array/index.js";
import * as rubyArrayStatic from "../ruby-array/static.js";
import * as rubyArrayString from "../ruby-array/string.js";
import * as targets from "../targets.js";

/**
 * Ruby's own `Array`, with its operators, and the methods of `String` that make arrays. A range is `{ from, to }`, or
 * `{ from, until }` to leave the end out; either end may be missing, and a negative one counts from the back.
 *
 * @origin The core library of Ruby 3.1, and a few methods from Ruby 1.8.
 */
export const RubyArray = refinement(
  refine(targets.array, rubyArray),
  refine.static(targets.array, rubyArrayStatic),
  refine(targets.string, rubyArrayString),
);
