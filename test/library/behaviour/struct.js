// Data is tested here too: it and Struct share their class instances, and divide the plain objects between them.
import { Refinements, using } from "ts-refinements";
import { expect, test } from "vitest";

class Point {
  x = 1;
  y = 2;
}

const BUILT_INS = [
  [],
  () => {},
  new Map(),
  new Date(),
  new Error(),
  /a/,
  new Uint8Array(),
  new URL("file:///"),
  Promise.resolve(),
];

test("Data takes instances and frozen plain objects", () => {
  using(Refinements.Data);
  class Tagged extends Point {
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }
  expect([Object.freeze({ a: 1 }).diff({ a: 2 }), new Tagged().diff(new Tagged())]).toEqual([{ a: [1, 2] }, {}]);
  for (const value of [{ a: 1 }, ...BUILT_INS]) expect(() => value.diff({})).toThrow(/diff is not a function/);
});

test("Struct takes instances and plain objects that are not frozen", () => {
  using(Refinements.Struct);
  expect(Object.freeze(new Point()).merge({ x: 5 })).toEqual({ x: 5, y: 2 });
  expect(() => Object.freeze(new Point()).mergeInPlace({})).toThrow(/^mergeInPlace: .* frozen/);
  for (const value of [Object.freeze({}), ...BUILT_INS]) expect(() => value.merge()).toThrow(/merge is not a function/);
  expect([1, 2].with(0, 9)).toEqual([9, 2]);
});

test("Struct changes nothing unless it can change all", () => {
  using(Refinements.Struct);
  const point = Object.defineProperty(new Point(), "y", { writable: false });
  expect(() => point.mergeInPlace({ x: 9, z: 9 })).toThrow(
    new RangeError('mergeInPlace: "z" is no member of an instance of Point'),
  );
  expect(() => point.mergeInPlace({ x: 9, y: 9 })).toThrow(new TypeError('mergeInPlace: "y" is read-only'));
  expect(() => point.revalueInPlace((value) => (value === 2 ? value.no.such : 9))).toThrow(TypeError);
  expect(() => point.mergeInPlace([9])).toThrow(TypeError);
  expect(point).toEqual({ x: 1, y: 2 });
});

test("withPositions needs a class", () => {
  using(Refinements.Struct);
  const arrow = () => {};
  expect(() => arrow.withPositions()).toThrow(new TypeError("withPositions: arrow is no class"));
});
