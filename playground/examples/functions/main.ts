import { refine } from "ts-refinements";
import * as lists from "./lists.js";

// x.m(a) is m(x, a).
const Lists = refine.functions(Array, lists);

using Lists;
const heights = [3, 7, 4];
console.log(heights.pairs().sumBy(([a, b]) => Math.abs(b - a))); // => 7

// A whole module hides no method that the receiver has.
console.log(heights.join()); // => 3,7,4

// A name that is written out does.
const Prose = refine.functions(Array, { join: lists.join });
using Prose;
console.log(heights.join()); // => 3 and 7 and 4
