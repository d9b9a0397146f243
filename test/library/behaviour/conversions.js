// Wherever an original asks an object to convert itself, the library does.
import { Refinements, using } from "ts-refinements";
import { Pathname, StringIO } from "ts-refinements/node";
import { Attributes } from "ts-refinements/quant";
import { expect, test } from "vitest";

/** An instance with no keys, whose one method gives `result`. */
function withMethod(name, result) {
  return new (class {
    [name]() {
      return result;
    }
  })();
}

test("Struct reads a source through toH, or as a list of pairs", () => {
  using(Refinements.Struct);
  const sources = [
    withMethod("toH", { y: 5 }),
    withMethod("toH", new Map([["y", 5]])),
    { toH: () => ({ y: 5 }) },
    [["y", 5]],
  ];
  for (const source of sources) {
    const point = () => ({ x: 1, y: 2 });
    expect([point().merge(source), point().with(source), point().mergeInPlace(source)]).toEqual(
      Array(3).fill({ x: 1, y: 5 }),
    );
    expect(point().revalue(source, (mine, theirs) => mine + theirs)).toEqual({ x: 1, y: 7 });
    expect(point().transmuteInPlace(source, { x: "y" })).toEqual({ x: 5, y: 2 });
  }
  expect(() => ({}).merge(withMethod("toH", 5))).toThrow(
    new TypeError("merge: expected toH() to return a plain object or a Map, got 5"),
  );
});

test("revalue without a source goes by the receiver's members, not by its toH", () => {
  using(Refinements.Struct);
  const record = Object.assign(withMethod("toH", { other: 0 }), { x: 1 });
  expect({ ...record.revalue((value) => value * 2) }).toEqual({ x: 2 });
});

test("diff compares what toH gives", () => {
  using(Refinements.Data);
  const Bar = Attributes.define({ open: { key: "o" }, close: { key: "c" } });
  expect(new Bar({ open: 1 }).diff(new Bar({ open: 2, close: 3 }))).toStrictEqual({ o: [1, 2], c: [undefined, 3] });
  expect(new Bar({ open: 1 }).diff(null)).toStrictEqual({ o: [1, undefined] });
});

test("a hash argument converts through toHash, and not through toH", () => {
  using(Refinements.Hash);
  const other = withMethod("toHash", { a: { c: 2 } });
  expect([{ a: { b: 1 } }.deepMerge(other), { z: 1 }.deepMergeInPlace(other)]).toEqual([
    { a: { b: 1, c: 2 } },
    { z: 1, a: { c: 2 } },
  ]);
  expect({ n: 1 }.transformWith(withMethod("toHash", { n: String }))).toEqual({ n: "1" });
  expect(() => ({}).deepMerge(withMethod("toH", {}))).toThrow(TypeError);
});

test("an array argument converts through toAry", () => {
  using(Refinements.RubyArray, Refinements.Array);
  const pair = withMethod("toAry", [2, 3]);
  expect([[1] + pair, [1, 2] - pair, [1, 2] & pair, [1, 2] | pair]).toEqual([[1, 2, 3], [1], [2], [1, 2, 3]]);
  expect([[1].concatInPlace(pair), [1].replace(pair), Array.new(pair), [1].zip(pair)]).toEqual([
    [1, 2, 3],
    [2, 3],
    [2, 3],
    [[1, 2]],
  ]);
  expect([[2, 4].compare(pair), [3, 2].isCombinatorial(pair)]).toEqual([1, true]);
  expect([[1].including(pair), [1, 2].excluding(pair)]).toEqual([[1, 2, 3], [1]]);
  const list = [0, 1];
  list[{ from: 1 }] = pair;
  expect(list).toEqual([0, 2, 3]);
});

test("an element converts through toAry", () => {
  using(Refinements.RubyArray);
  const pair = withMethod("toAry", [2, 3]);
  expect([[1, [pair]].flatten(), [pair].flattenInPlace(), [pair, [4, 5]].transpose()]).toEqual([
    [1, 2, 3],
    [2, 3],
    [
      [2, 4],
      [3, 5],
    ],
  ]);
  expect([[1, pair].joinDeep("-"), [1, pair].assoc(2), [pair].rassoc(3)]).toEqual(["1-2-3", [2, 3], [2, 3]]);
  expect([[pair]].flatten(1)[0]).toBe(pair);

  const unwilling = withMethod("toAry", null);
  expect([unwilling].flatten()[0]).toBe(unwilling);
  expect([unwilling].flattenInPlace()).toBe(undefined);
  expect(() => [withMethod("toAry", 5)].flatten()).toThrow(
    new TypeError("flatten: expected toAry() to return an array, got 5"),
  );
  const endless = { toAry: () => [endless] };
  expect(() => [endless].flatten()).toThrow(/contains itself/);
});

test("only Array.convert asks toA", () => {
  using(Refinements.RubyArray);
  const listed = withMethod("toA", [1]);
  expect([Array.convert(listed), Array.convert({ toAry: () => [2], toA: () => [1] })]).toEqual([[1], [2]]);
  expect(() => [] + listed).toThrow(TypeError);
});

test("a string converts through toStr, and a path through toPath", () => {
  using(Refinements.RubyArray, Refinements.String, Refinements.Object, Refinements.Pathname);
  const s = withMethod("toStr", "s");
  expect([[1, s].joinDeep(s), [1, 2] * s, "ask".scan(s), s.isIn("ask")]).toEqual(["1ss", "1s2", ["s"], true]);
  expect(["cat".pluralize(s), "cats".singularize(s), new StringIO(s).string()]).toEqual(["cats", "cat", "s"]);
  expect([...[s].pack(withMethod("toStr", "a"))]).toEqual([115]);
  expect(String(Pathname.from(withMethod("toPath", "a")).join(s))).toBe("a/s");
});

test("an element's own toS, inspect, isEmpty and isBlank are asked", () => {
  using(Refinements.RubyArray, Refinements.Array, Refinements.Hash);
  const [empty, full, blank] = [withMethod("isEmpty", true), withMethod("isEmpty", false), withMethod("isBlank", true)];
  const shown = [withMethod("inspect", "<x>")];
  expect([[withMethod("toS", "x")].joinDeep(), shown.inspect(), shown.toUsage()]).toEqual(["x", "[<x>]", "<x>"]);
  expect([[empty, full, blank].compress().length, Object.keys({ empty, full }.compress())]).toEqual([2, ["full"]]);
  using(Refinements.ActiveSupport);
  expect([empty, blank, 1].compactBlank()).toEqual([1]);
});

test("asJson and toWire convert what their originals do", () => {
  using(Refinements.ActiveSupport);
  const hashLike = withMethod("toHash", { a: 1 });
  expect([hashLike, new Error("lost")].asJson()).toEqual([{ a: 1 }, "lost"]);
  expect([{ w: withMethod("toWire", "w"), hashLike }, new Map([[1, new Date(1500)]])].toWire()).toEqual([
    { w: "w", hashLike: { a: 1 } },
    new Map([[1, "1970-01-01T00:00:01Z"]]),
  ]);
});
