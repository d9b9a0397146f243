// Wherever an original reads a symbol by its name, the library reads its description.
import { Console } from "node:console";
import { mkdtempSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Refinements, using } from "ts-refinements";
import { Pathname, StringIO } from "ts-refinements/node";
import { expect, test } from "vitest";

const [a, b, c] = ["a", "b", "c"].map(Symbol.for);

test("RubyArray writes a symbol as its name", () => {
  using(Refinements.RubyArray);
  expect([[a, [b]].joinDeep(", "), [a, b] * "|", Array.words`x${a} ${b}`]).toEqual(["a, b", "a|b", ["xa", "b"]]);
  expect(Array.symbols`${a}${b}`).toEqual([Symbol.for("ab")]);
  expect(new TextDecoder().decode([null, a, 1.5].pack("MMM"))).toBe("a=\n1.5=\n");
  expect([Symbol.for("on"), "of"].abbrev()).toEqual({ on: Symbol.for("on"), of: "of" });
});

test("ActiveSupport writes a symbol as its name", () => {
  using(Refinements.ActiveSupport);
  expect([a, b, c].toSentence()).toBe("a, b, and c");
  expect([a, b].toSentence({ twoWordsConnector: c })).toBe("acb");
  expect([[a, b].toTsv(), [{ id: a }].toFormattedS("db")]).toEqual(["a\tb", "a"]);
  expect([a, { k: b }, { toParam: () => c }].toParam()).toBe("a/k=b/c");
  expect(decodeURI([a, { [b]: c }].toQuery("q"))).toBe("q[]=a&q[][b]=c");
});

test("symbols are ordered by name, and not against strings", () => {
  using(Refinements.RubyArray, Refinements.Array);
  expect([[c, a, b].sorted(), [b, a].sortInPlace(), [a].compare([b]), [a].compare(["a"])]).toEqual([
    [a, b, c],
    [a, b],
    -1,
    undefined,
  ]);
  expect([{ k: a }, { k: c }].maximum("k")).toBe(c);
  using(Refinements.Series);
  expect([b].push(a, c).minimum()).toBe(a);
});

test("Array reads a symbol as the name of a member", () => {
  using(Refinements.Array);
  class Row {
    a = 1;
  }
  expect([["xy", "x"].maximum(Symbol("length")), [{ a: 1, [a]: 2 }].minimum(a)]).toEqual([2, 2]);
  expect([[new Row()].pluck(a), [new Row()].pick(a, b), [{ a: 1 }].pluck(a)]).toEqual([
    [1],
    [1, undefined],
    [undefined],
  ]);
  expect(() => [{}].maximum(a)).toThrow(new TypeError("maximum: {} has no property Symbol(a)"));
});

test("Array writes symbols in sentences, nested ones too, and takes an empty one for empty", () => {
  using(Refinements.Array);
  const cycle = [a];
  cycle.push(cycle);
  expect([[[a, b], cycle].toSentence(), [a, Symbol("a b")].toUsage()]).toEqual(["a,b and a,", ':a and :"a b"']);
  expect([a, Symbol("")].compress()).toEqual([a]);
});

test("Struct reads a symbol as the name of a member", () => {
  using(Refinements.Struct);
  const record = { a: 1, b: 2 };
  expect([record.merge({ [a]: 5 }), record.revalue({ [b]: 5 }, (mine, theirs) => mine + theirs)]).toEqual([
    { a: 5, b: 2 },
    { a: 1, b: 7 },
  ]);
  expect(record.transmute({ c: 9 }, { [a]: c })).toEqual({ a: 9, b: 2 });
  expect({ a: 1, [a]: 2 }.merge({ [a]: 3 })).toEqual({ a: 1, [a]: 3 });
  expect(() => record.merge({ [c]: 1 })).toThrow(new RangeError("merge: Symbol(c) is no member of {a: 1, b: 2}"));
});

test("an argument that the original interpolates may be a symbol or a number", () => {
  using(Refinements.Hash, Refinements.Module, Refinements.String, Refinements.Pathname);
  expect({ x: { y: 1 } }.flattenKeys({ delimiter: a })).toEqual({ xay: 1 });
  expect([class {}.pseudonym(1, b, { delimiter: a }).name, "wxyz".truncate(3, { trailer: a })]).toEqual(["1ab", "wxa"]);
  expect(String(new Pathname("a-1.md").deletePrefix(a).deleteSuffix(1))).toBe("-.md");

  const file = new Pathname(mkdtempSync(fileURLToPath(new URL("tmp-", import.meta.url)))).join("file");
  expect([file.puts(a).read(), file.write(b).read(), file.rewrite(() => 42).read()]).toEqual(["a\n", "b", "42"]);
});

test("a logged symbol is in Ruby's notation", () => {
  using(Refinements.Logger);
  const logger = new Console(new StringIO());
  logger.any(a);
  expect(logger.reread()).toMatch(/ ANY -- : :a\n$/);
});
