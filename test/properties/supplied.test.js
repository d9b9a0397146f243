// What a `using:` entry supplies to an array, against the same operations written out with `==`.
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../support/evaluate.js";
import { settings } from "./settings.js";

const { Box, sorted, supplied, written } = evaluate(`
  class Box { constructor(value) { this.value = value; } }
  const valueOf = (each) => (each instanceof Box ? each.value : each.valueOf());
  const Boxes = refinement(
    refine(Box, { "=="(other) { return this.value === valueOf(other); }, "<=>"(other) { return this.value - valueOf(other); } }),
    refine.right(Box, { "=="(other) { return this.value === valueOf(other); } }),
  );
  const Lists = refine(Array, { using: Boxes });
  using Boxes;
  // A written comparison with a missing value is \`x == null\`, which no member is shown.
  const same = (a, b) => ((a instanceof Box || b instanceof Box) && a != null && b != null ? a == b : a === b);
  const written = (list, other, wanted) => [
    list.length === other.length && list.every((each, index) => same(each, other[index])),
    list.some((each) => same(each, wanted)),
    list.findIndex((each) => same(each, wanted)),
    list.findLastIndex((each) => same(each, wanted)),
  ];
  using Lists;
  const supplied = (list, other, wanted) =>
    [list == other, list.includes(wanted), list.indexOf(wanted), list.lastIndexOf(wanted)];
  return { Box, supplied, written, sorted: (list) => list.toSorted() };`);

test("supplied operations keep the rules of the written ones", () => {
  const element = fc.oneof(
    fc.constantFrom(null, undefined, 0, 1, ""),
    fc.nat(1).map((value) => new Box(value)),
  );
  const list = fc.array(element, { maxLength: 3 });
  const agrees = fc.property(list, list, element, (...values) => {
    expect(supplied(...values)).toEqual(written(...values));
  });
  fc.assert(agrees, settings(300));
});

test("a supplied sort gives one order wherever the elements start, with the missing ones last", () => {
  const box = fc.nat(20).map((value) => new Box(value));
  // Two elements that have no member are ordered by their texts, so only one digit may stand for a number.
  const lists = [fc.oneof(box, fc.constantFrom(null, undefined)), fc.oneof(box, fc.nat(9))].map((each) =>
    fc.array(each),
  );
  const rank = (each) => (each === undefined ? 100 : each === null ? 99 : (each.value ?? each));
  const isOrdered = fc.property(fc.oneof(...lists), (list) => {
    expect(sorted(list).map(rank)).toEqual(list.map(rank).sort((a, b) => a - b));
  });
  fc.assert(isOrdered, settings(300));
});
