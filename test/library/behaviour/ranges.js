// The methods that take a range for its values. Those that take one as indices are tested with RubyArray.
import { Refinements, using } from "ts-refinements";
import { expect, test } from "vitest";

test.each([
  [3, { from: 1, to: 5 }, true],
  [5, { from: 1, to: 5 }, true],
  [5, { from: 1, until: 5 }, false],
  [4.5, { from: 1, until: 5 }, true],
  [0, { from: 1 }, false],
  [9n, { from: 1 }, true],
  [-9, { to: 0 }, true],
  [3, { from: undefined, to: undefined }, true],
  [3, { from: 5, to: 1 }, false],
  [NaN, { from: 1, to: 5 }, false],
  [null, { from: 1 }, false],
  ["3", { from: 1, to: 5 }, false],
  ["cat", { from: "a", to: "e" }, true],
  [Symbol("c"), { from: Symbol("a"), to: Symbol("e") }, true],
  [new Date(5), { from: new Date(0), until: new Date(9) }, true],
  [[1, 5], { from: [1, 0], to: [2, 0] }, true],
  [{ from: 2, until: 6 }, { from: 1, to: 5 }, true],
  [{ from: 2.5, until: 5.5 }, { from: 1, until: 5.5 }, true],
  [{ from: 2, to: 5 }, { from: 1, until: 5 }, false],
  [{ from: 3, until: 3 }, { from: 1, to: 5 }, false],
  [{ from: 2 }, { from: 1, to: 5 }, false],
  [{ from: 2 }, { from: 1 }, true],
  [{ to: 2 }, { from: 1 }, false],
  ["to", { from: "here", to: "there" }, true],
  ["x", { from: null, to: null }, false],
  [3, { from: 1, to: 5, subject: "a hash" }, false],
  [3, {}, false],
])("%o.isIn(%o) is %s", (value, range, expected) => {
  using(Refinements.Object);
  expect(value.isIn(range)).toBe(expected);
});

test.each([
  ["a", "d", "a b c d"],
  ["9", "<", "9 : ; <"],
  ["08", "11", "08 09 10 11"],
  ["8", "11", "8 9 10 11"],
  ["az", "bb", "az ba bb"],
  ["1.8", "2.1", "1.8 1.9 2.0 2.1"],
  ["a-8", "b-1", "a-8 a-9"],
  ["a!", "c!", "a! b! c!"],
  ["!#", "!%", "!# !$ !%"],
  ["α", "γ", "α β γ"],
  ["aa", "b", "aa"],
  ["y", "ab", ""],
  ["25", "5", ""],
])("the strings from %s to %s", (from, to, expected) => {
  using(Refinements.RubyArray);
  expect(Array.range({ from, to }).join(" ")).toBe(expected);
});

test("Array.range takes bigints and symbols, and can leave the end out", () => {
  using(Refinements.RubyArray);
  expect(Array.range({ from: 2n ** 64n, to: 2n ** 64n + 1n })).toEqual([2n ** 64n, 2n ** 64n + 1n]);
  expect(Array.range({ from: Symbol("a"), until: Symbol("c") })).toEqual([Symbol.for("a"), Symbol.for("b")]);
  expect(Array.range({ from: "a", until: "ab" }).slice(-2)).toEqual(["z", "aa"]);
  expect(() => Array.range({ from: "a", to: 5 })).toThrow(TypeError);
  expect(() => Array.range({ from: 1, to: Infinity })).toThrow(RangeError);
});

test("Array.convert lists a range of numbers, and gives the pairs of any other object", () => {
  using(Refinements.RubyArray);
  expect([Array.convert({ from: 1, to: 3 }), Array.convert({ from: 1, until: 3 })]).toEqual([
    [1, 2, 3],
    [1, 2],
  ]);
  expect(Array.convert({ from: "Ada", to: "Lin" })).toEqual([
    ["from", "Ada"],
    ["to", "Lin"],
  ]);
});

test("zip takes ranges, endless ones too, and plain objects", () => {
  using(Refinements.RubyArray);
  expect([0, 0].zip({ from: 5, to: 5 }, { from: 1, to: Infinity }, { from: "z" }, { from: 1n }, { k: 1 })).toEqual([
    [0, 5, 1, "z", 1n, ["k", 1]],
    [0, undefined, 2, "aa", 2n, undefined],
  ]);
  expect(() => [0].zip({ to: 3 })).toThrow(new TypeError("zip: expected a range with a start, got {to: 3}"));
});

test("pluck and pick index an array or a string as [] does", () => {
  using(Refinements.Array);
  const rows = [[1, 2, 3], "a🌱c", []];
  expect([rows.pluck(-2), rows.pluck({ from: 1 })]).toEqual([
    [2, "🌱", undefined],
    [[2, 3], "🌱c", undefined],
  ]);
  expect(rows.pick(-1, { until: 2 })).toEqual([3, [1, 2]]);
});
