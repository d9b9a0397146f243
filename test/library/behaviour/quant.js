import { Refinements, using } from "ts-refinements";
import { Attributes, Interval } from "ts-refinements/quant";
import { expect, test } from "vitest";

test("each name has a factory and a test", () => {
  const names = Object.keys(Interval.MAPPINGS);
  const passing = (interval) => names.filter((name) => interval[`is${name[0].toUpperCase()}${name.slice(1)}`]());
  expect(names).toHaveLength(22);
  for (const name of names) {
    expect(passing(Interval[name]())).toEqual(/^(?:minute|oneMinute)$/.test(name) ? ["minute", "oneMinute"] : [name]);
  }
});

test("an interval and its table cannot be changed", () => {
  expect([Interval.hour(), Interval.MAPPINGS, Interval.MAPPINGS.hour].every(Object.isFrozen)).toBe(true);
});

test("an inherited name is no interval, and the error lists the codes", () => {
  expect(() => new Interval("constructor")).toThrow(/na, 1s, .* 1M, got "constructor"/);
  expect([Interval.fromMappings("toString"), Interval.na().equals("__proto__")]).toEqual([undefined, false]);
  expect(() => Interval.ensureValidResolution(5)).toThrow(RangeError);
});

test("ticksTo rounds a half away from zero, and never gives -0", () => {
  const ticks = (milliseconds) => Interval.second().ticksTo(new Date(milliseconds), { now: new Date(0) });
  expect([2004, 2005, -1994, -1995, -500].map(ticks)).toEqual([2, 3, -1, -2, 0]);
  expect(() => Interval.na().ticksTo(new Date())).toThrow(RangeError);
});

test("define leaves its base as it was", () => {
  const Base = Attributes.define({ a: { key: "a", default: 1 } });
  const Child = Base.define({ a: { default: 2 }, b: { key: "b", default: 3 } });
  expect([new Base().toH(), new Child().toH(), Attributes.attributes()]).toEqual([{ a: 1 }, { b: 3, a: 2 }, {}]);
  expect(new Child()).toBeInstanceOf(Base);
});

test("an attribute may be named after its source in the tick", () => {
  const Bar = Attributes.define({ close: { defaultFrom: "close" } });
  expect(new Bar({ tick: { close: () => 4 } }).close).toBe(4);
});

test("no name or key pollutes a prototype", () => {
  const Odd = Attributes.define(JSON.parse('{"__proto__": {"key": "__proto__"}, "constructor": {"key": "c"}}'));
  const record = new Odd(JSON.parse('{"__proto__": {"mark": 1}, "constructor": 2}'));
  expect([JSON.stringify(record), "mark" in record]).toEqual(['{"__proto__":{"mark":1},"c":2}', false]);
});

test("a value for no attribute, or a misspelt definition, is a TypeError", () => {
  class Order extends Attributes.define({ lots: {} }) {}
  expect(() => new Order({ lot: 1 })).toThrow(new TypeError('Order: unknown option "lot"; the options are tick, lots'));
  expect(() => Attributes.define({ lots: { defualt: 1 } })).toThrow(TypeError);
});

test("intervals of one code are one object, unless they are of a subclass", () => {
  class Labelled extends Interval {
    label = "bars";
  }
  expect(new Set([Interval.hour(), new Interval("1h"), Interval.fromResolution(60)]).size).toBe(1);
  expect([new Labelled("1h") === Interval.hour(), new Labelled("1h").label]).toEqual([false, "bars"]);
});

test("== compares an interval with intervals, codes, names and whatever has an interval", () => {
  using(Refinements.Interval, Refinements.RubyArray);
  class Labelled extends Interval {}
  const day = Interval.daily();
  const equal = [new Labelled("1d"), "1d", "daily", Symbol("daily"), { interval: "1d" }, { interval: () => day }];
  expect(equal.filter((other) => day != other)).toEqual([]);
  expect([Interval.hour(), "1h", Symbol("hour"), {}, 1, null].filter((other) => day == other)).toEqual([]);
  expect([[day].isEql([new Labelled("1d")]), [day, new Labelled("1d")].uniq().length]).toEqual([true, 1]);
});

test("an interval is made from a symbol, a number or another interval", () => {
  const made = [Interval.from(Symbol("daily")), Interval.fromMappings(Symbol("hour")), new Interval(Symbol("5m"))];
  expect([...made, new Interval(15), new Interval(Interval.weekly())].join()).toBe("1d,1h,5m,15,1w");
  expect([Interval.fromMappings(Symbol("1d")), Interval.fromMappings(null)]).toEqual([undefined, undefined]);
});

test("symbols name attributes, keys and the sources of defaults", () => {
  const Bar = Attributes.define({
    [Symbol("high")]: { key: Symbol("h"), default: Symbol("highPrice") },
    top: { key: "t", defaultFrom: Symbol("high") },
    side: { key: "s", default: Symbol.for("buy") },
  });
  expect(new Bar({ tick: { highPrice: 9 } }).toH()).toEqual({ h: 9, t: 9, s: Symbol.for("buy") });
});

test("deregister removes one class's attributes, for its subclasses too, and frees their keys", () => {
  class Top extends Attributes.define({ a: { key: "a", default: 1 } }) {}
  class Middle extends Top.define({ a: { default: 5 }, b: { key: "b", default: 2 } }) {}
  class Plain extends Middle {}
  const Bottom = Middle.define({ c: { key: "c", default: 3 } });

  expect([Attributes.deregister(Plain), Attributes.deregister(Date), Attributes.deregister()]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(Object.keys(Attributes.deregister(Middle))).toEqual(["a", "b"]);
  expect([Middle.deregister(), new Bottom().toH(), "b" in new Middle()]).toEqual([undefined, { c: 3, a: 1 }, false]);
  expect(new (Middle.define({ other: { key: "b", default: 4 } }))().toH()).toEqual({ b: 4, a: 1 });
  expect(() => Attributes.deregister("Middle")).toThrow(new TypeError('deregister: expected a class, got "Middle"'));
});
