// What a `using:` entry supplies to an array, against the same operations written out with `==`.
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../support/evaluate.js";
import { settings } from "./settings.js";

const { Box, supplied, written } = evaluate(`
  class Box { constructor(value) { this.value = value; } }
  const Boxes = refine(Box, { "=="(other) { return this.value === other.value; } });
  const Lists = refine(Array, { using: Boxes });
  using Boxes;
  // A written comparison with a missing value is \`x == null\`, which no member is shown.
  const same = (a, b) => (a instanceof Box && b != null ? a == b : a === b);
  const written = (list, other, wanted) => [
    list.length === other.length && list.every((each, index) => same(each, other[index])),
    list.some((each) => same(each, wanted)),
    list.findIndex((each) => same(each, wanted)),
    list.findLastIndex((each) => same(each, wanted)),
  ];
  using Lists;
  const supplied = (list, other, wanted) =>
    [list == other, list.includes(wanted), list.indexOf(wanted), list.lastIndexOf(wanted)];
  return { Box, supplied, written };`);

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
