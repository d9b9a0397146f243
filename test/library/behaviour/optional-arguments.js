// The arguments, options and blocks that an original may be given, or may go without.
import { Console } from "node:console";
import { mkdtempSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Refinements, send, using } from "ts-refinements";
import { Pathname, StringIO } from "ts-refinements/node";
import { expect, test } from "vitest";

const freshDirectory = () => new Pathname(mkdtempSync(fileURLToPath(new URL("tmp-", import.meta.url))));

test("transmute needs no key map and no source, and transformWith no operations", () => {
  using(Refinements.Struct, Refinements.Hash);
  const point = { x: 1 };
  for (const copy of [point.transmute({ x: 7 }), point.transmute(null, { x: "x" }), point.transformWith()]) {
    expect([copy, copy === point]).toEqual([{ x: 1 }, false]);
  }
  expect(point.transmuteInPlace({ x: 7 }).transformWithInPlace()).toBe(point);
  expect(point).toEqual({ x: 1 });
});

test("a function wins over a value that is given with it", () => {
  using(Refinements.RubyArray, Refinements.ActiveSupport, Refinements.Hash);
  expect([[].fetch(3, "no", String), Array.new(2, "no", String)]).toEqual(["3", ["0", "1"]]);
  expect([1, 2, 3].split(1, (n) => n === 2)).toEqual([[1], [3]]);
  expect([{}.fetchValue("k", "no", String), { k: null }.fetchValue("k", "last", () => null)]).toEqual(["k", "last"]);
});

test.each([
  "collect",
  "collectInPlace",
  "mapInPlace",
  "deleteIf",
  "reject",
  "rejectInPlace",
  "select",
  "index",
  "rindex",
])("%s without an argument gives an iterator", (name) => {
  using(Refinements.RubyArray);
  const list = [1, 2];
  expect([[...send(list, name)], list]).toEqual([name === "rindex" ? [2, 1] : [1, 2], [1, 2]]);
});

test("an explicit undefined is still an argument", () => {
  using(Refinements.RubyArray);
  expect([1, null].index(undefined)).toBe(1);
  expect(() => [1].select(undefined)).toThrow(new TypeError("select: expected a function, got undefined"));
});

test.each([
  ["a\r\nb\r", [], ["a\r\n", "b\r"]],
  ["a\r\n\nb\r", [{ chomp: true }], ["a", "", "b\r"]],
  ["a. b. ", [". "], ["a. ", "b. "]],
  ["a;b\n", [";", { chomp: true }], ["a", "b\n"]],
  ["a;b", [{ toStr: () => ";" }], ["a;", "b"]],
  ["a\n\n\n\nb\nc\n", [""], ["a\n\n", "b\nc\n"]],
  ["a\r\n\r\n\r\nb", ["", { chomp: true }], ["a", "b"]],
  ["a\nb\n", [null], ["a\nb\n"]],
  ["", [";"], []],
])("the lines of %j with %j", (text, args, expected) => {
  using(Refinements.RubyArray);
  expect(text.lines(...args)).toEqual(expected);
});

test("bytes, chars, lines and scan pass their items to a function, and return the string", () => {
  using(Refinements.RubyArray);
  const seen = [];
  const note = (...args) => seen.push(...args);
  expect(
    "a;b"
      .bytes(note)
      .chars(note)
      .lines(note)
      .lines(";", { chomp: true }, note)
      .scan(/(a)(;)/, note),
  ).toBe("a;b");
  expect(seen).toEqual([97, 59, 98, "a", ";", "b", "a;b", "a", "b", ["a", ";"]]);
  expect(() => "a".lines(5)).toThrow(new TypeError("lines: expected a string, got 5"));
});

test.each(["", "<", ">", "!", "_>"])("pack writes j%s and J as it does q and Q", (modifiers) => {
  using(Refinements.RubyArray);
  expect([-2, 258n].pack(`j${modifiers} J${modifiers}`)).toEqual([-2, 258n].pack(`q${modifiers} Q${modifiers}`));
});

test("pack starts from a buffer, and takes bytes for a string", () => {
  using(Refinements.RubyArray);
  const buffer = new Uint8Array([255]);
  expect([[...[1].pack("@3C", { buffer })], [...buffer]]).toEqual([[255, 0, 0, 1], [255]]);
  expect([[...[1].pack("C", { buffer: "a" })], [...[buffer].pack("a2")]]).toEqual([
    [97, 1],
    [255, 0],
  ]);
  expect(new TextDecoder().decode([buffer].pack("m0"))).toBe("/w==");
});

test("asJson and toJson select keys at any depth, and hand their options on", () => {
  using(Refinements.ActiveSupport);
  const rows = [{ a: 1, b: { a: 2, c: 3 }, c: 4 }];
  expect(rows.toJson({ only: ["b", Symbol("a")], except: "a" })).toBe('[{"b":{"a":2},"a":1}]');
  expect(rows.asJson({ except: "a" })).toEqual([{ b: { c: 3 }, c: 4 }]);
  expect([{ asJson: ({ unit }) => unit }].asJson({ unit: "cm" })).toEqual(["cm"]);
  expect(() => rows.asJson("a")).toThrow(TypeError);
});

test("toSentence takes the one locale there is, and toQuery a null key", () => {
  using(Refinements.ActiveSupport);
  expect([[1, 2].toSentence({ locale: Symbol("en") }), [1].toQuery(null)]).toEqual(["1 and 2", "%5B%5D=1"]);
  expect(() => [1, 2].toSentence({ locale: "es" })).toThrow(RangeError);
});

test("any takes a program's name before a function, and needs no message", () => {
  using(Refinements.Logger);
  const logger = new Console(new StringIO());
  logger.any("mail", () => "sent");
  logger.any();
  expect(logger.reread().match(/ANY.*/g)).toEqual(["ANY -- mail: sent", "ANY -- : nil"]);
});

test("the methods of Refinements.Pathname take seconds, lists of globs, hashes and more options", () => {
  using(Refinements.Pathname);
  const root = freshDirectory();
  expect(root.join("b.md").deepTouch(1.5).mtime()).toEqual(new Date(1500));
  const secret = String(root.join("a.txt").write("é", { perm: 0o600, encoding: "latin1" }));
  expect([statSync(secret).mode & 0o077, [...readFileSync(secret)]]).toEqual([0, [0xe9]]);
  expect(root.files(["*.md", "*.txt"])).toEqual([root.join("b.md"), root.join("a.txt")]);
  expect(String(new Pathname("%a%/%b%x").gsub(/%\w%/, { "%a%": 1 }))).toBe("1/x");
});

test("basename takes a suffix", () => {
  const names = [".gz", ".*", ".md", "a.tar.gz", "z"].map((suffix) => new Pathname("dist/a.tar.gz").basename(suffix));
  expect(names.map(String)).toEqual(["a.tar", "a.tar", "a.tar.gz", "a.tar.gz", "a.tar.g"]);
});

test("open takes a function, read a length and an offset, and children a flag", () => {
  const file = freshDirectory().join("file");
  const stream = file.open("w", 0o600, (opened) => (opened.write("abcd"), opened));
  expect([stream.writableEnded, statSync(String(file)).mode & 0o077]).toEqual([true, 0]);
  expect([file.read(2), file.read(2, 3), file.read(null, 1), file.read(1, 4), file.read(0)]).toEqual([
    "ab",
    "d",
    "bcd",
    undefined,
    "",
  ]);
  expect(file.parent().children(false)).toEqual([new Pathname("file")]);
});
