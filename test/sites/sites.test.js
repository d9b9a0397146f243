// The fine points of what is rewritten. Each row is a program and what it returns.
import { describe, expect, test } from "vitest";
import { compile, evaluate } from "../support/evaluate.js";

const PRELUDE = `
  const A = refine(String, { trim() { return "A"; } }), B = refine(String, { trim() { return "B"; } });
  const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };
  class Cell { raw = 1 }
  const Cells = refine(Cell, {
    get value() { return this.raw; }, set value(raw) { this.raw = raw; }, get only() { return "only"; },
    get Maker() { return Map; }, get action() { return function (a) { return [this.raw, a]; }; },
    "[]"(key) { return key + this.raw; }, "[]="(key, value) { this.raw = [key, value]; },
  });`;

const rows = (table) =>
  test.each(table)("%s", (_, source, expected) => expect(evaluate(PRELUDE + source)).toEqual(expected));

describe("activation", () => {
  rows([
    ["a line break ends it before (", 'using A\n(function () {})()\nreturn "".trim()', "A"],
    ["a line break ends it before [", 'let x; using A // note\n[x] = ["".trim()]\nreturn x', "A"],
    ["a line break ends it before a backtick", 'using A\n`x`.length\nreturn "".trim()', "A"],
    ["a list and a condition may span lines", 'using A,\n  1 > 0 &&\n  B\nreturn "".trim()', "B"],
    ["tabs and comments", 'using\t/* a */A/* b */,\tB/* c */;return "".trim()', "B"],
    ["a comment for a space", 'using/**/A; return "".trim()', "A"],
    ["a condition in parentheses", 'using (0 || 1) && A; return "".trim()', "A"],
    [
      "conditions that only begin with parentheses",
      'const f = (n) => { using (n % 2) === 1 && A; class C { using (n && n) > 1 ? B : null; static s = "".trim(); } return C.s; }; return [0, 1, 2].map(f)',
      ["", "A", "B"],
    ],
    [
      "a function called using keeps its call",
      'let n = 0; const using = () => ++n; using (1) && A; return [n, "".trim()]',
      [1, ""],
    ],
    ["a negated condition", 'using !0 && A; using typeof A === "x" && B; return "".trim()', "A"],
    [
      "a regular expression and a template in a condition",
      'const s = "};"; using s.match(/[};"]/) && s === `${"}"};` && A; return "".trim()',
      "A",
    ],
    ["nested conditions, and nothing as a branch", 'using 0 ? A : 1 ? (1 && B) : null; return "".trim()', "B"].map(
      (each) => each.replace("using 0", "const no = 0; using no"),
    ),
    ["a condition sees what is active", 'using A; const s = ""; using s.trim() === "A" && B; return s.trim()', "B"],
    [
      "an if chain without braces",
      'const f = (n) => { if (n === 0) using A; else if (n === 1) using B; return "".trim(); }; return [0, 1, 2].map(f)',
      ["A", "B", ""],
    ],
    [
      "a condition that is off leaves the later one its place",
      'const f = (on) => { using on && A; using B; using A; return "".trim(); }; return [f(true), f(false)]',
      ["B", "A"],
    ],
    [
      "each turn of a loop has its own answer",
      'const all = []; for (const on of [true, false]) { using on && A; all.push(() => "".trim()); } return all.map((f) => f())',
      ["A", ""],
    ],
    [
      "a conditional one is off until control has passed it",
      'const early = f(); const on = true; using on && A; function f() { return "".trim(); } return [early, f()]',
      ["", "A"],
    ],
    [
      "a case reaches the end of the switch",
      'const f = (n) => { switch (n) { case 0: using A; case 1: return "".trim(); } }; return [f(0), f(1)]',
      ["A", "A"],
    ],
    [
      "a condition in a case that is jumped over",
      'const f = (n) => { out: switch (n) { case 0: using n === 0 && A; case 1: return "".trim(); } }; return [f(0), f(1)]',
      ["A", ""],
    ],
    [
      "a list in a class body",
      'const on = true; class C { using A, on && B\n *all() { yield "".trim(); } } return [...new C().all()]',
      ["B"],
    ],
    [
      "each class from a mixin has its own answer",
      'const make = (on) => class { using on && A; run() { return "".trim(); } }; const all = [make(true), make(false)]; return all.map((C) => new C().run())',
      ["A", ""],
    ],
    [
      "a shadowed operand",
      'using A; function f(A, Array, undefined, String) { return ["".trim(), [] == undefined]; } return f(1, 2, [])',
      ["A", false],
    ],
    [
      "a shadowed operand under a local one",
      'using A; { const A = refine(Number, { trim() { return "N"; } }); using A; return ["".trim(), (1).trim()]; }',
      ["A", "N"],
    ],
    ["operands named like a helper's variables", 'const x = A, site = B; using x, site; return "".trim()', "B"],
    [
      "a refinement made afresh by each call",
      'const f = (C, n) => { const R = refine(C, { a() { return this.b(); }, b() { return n; } }); using R; return (v) => attempt(() => v.a()); }; const [s, n] = [f(String, 1), f(Number, 2)]; return [s(""), s(0), n(""), n(0)]',
      [1, "TypeError", "TypeError", 2],
    ],
    ["a part that is active already keeps its place", 'const G = refinement(A); using A, B, G; return "".trim()', "B"],
    [
      "the library under two names keeps its place",
      'const { Refinements } = require("ts-refinements"); const G = refinement(Refinements.String), U = refine(String, { up() { return "U"; } }); using Refinements.String, U, G; return "a".up()',
      "U",
    ],
    [
      "prose in a comment does not swallow the next line",
      'const x = // sorted (once) using A.\n  String("kept");\nusing B; return x',
      "kept",
    ],
    [
      "a key that looks like the statement",
      'const K = refine(String, { "; using A;"() { return 1; } }); using K; return ""["; using A;"]()',
      1,
    ],
  ]);

  test("resource management keeps its meaning", () => {
    const source =
      "async function f() { using a = g(); await using b = g(); for (using c of []) {} using d: T = g(); }";
    expect(compile(`using Refinements.String; ${source}`, "main.ts")).toContain(source);
  });
});

describe("accessors and indexing", () => {
  rows([
    [
      "logical assignment",
      "using Cells; const c = new Cell(); c.value ??= 5; c.value &&= 2; c.value ||= 9; return c.raw",
      2,
    ],
    [
      "a bigint is incremented as one",
      "using Cells; const c = new Cell(); c.value = 1n; return [c.value++, c.raw]",
      [1n, 2n],
    ],
    [
      "a[k]++ reads, adds natively and writes",
      "using Cells; const c = new Cell(); return [c[2]++, c.raw]",
      [3, [2, 4]],
    ],
    ["a?.[k]", "using Cells; return [new Cell()?.[2], null?.[2]]", [3, undefined]],
    [
      'x["g"] is the getter before it is an index',
      'using Cells; return [new Cell()["value"], new Cell()["other"]]',
      [1, "other1"],
    ],
    [
      "a method under its key hides `[]` from a call",
      'using Cells; const c = new Cell(), k = "valueOf"; return c[k]() === c',
      true,
    ],
    [
      "assigning where only a getter is refined",
      "using Cells; const c = new Cell(); c.only = 1; return Object.keys(c)",
      ["raw", "only"],
    ],
    [
      "a string's own length hides a getter, and not a method",
      'const G = refine(String, { get length() { return -1; } }), M = refine(String, { length() { return "m"; } }); using G, M; return ["ab".length, "ab".length()]',
      [2, "m"],
    ],
    [
      "a value in a tagged template is read, not called",
      "using Cells; const c = new Cell(); return ((_, ...values) => values)`${c.value}${c[1]}`",
      [1, 2],
    ],
    ["calling what a getter gives", "using Cells; return new Cell().action(2)", [1, 2]],
    [
      "constructing what a getter gives",
      "using Cells; const c = new Cell(); return new c.Maker() instanceof Map",
      true,
    ],
    [
      "a failed write is silent or throws as the site would",
      'using Cells; const o = Object.freeze({ value: 1 }), k = "value"; class S { static f() { o.value = 2; } static g() { o[k]++; } } return [attempt(() => o.value = 2), attempt(() => o[k] = 2), attempt(S.f), attempt(S.g)]',
      [2, 2, "TypeError", "TypeError"],
    ],
    [
      "a spread keeps accessors",
      "const shared = { get twice() { return this * 2; } }; const N = refine(Number, { one() { return 1; }, ...shared, two() { return this.twice; } }); using N; return [(2).twice, (3).two(), (0).one()]",
      [4, 6, 1],
    ],
    [
      "a default parameter that calls itself",
      'const P = refine(Array, { "+"() {} }); using P; const os = [{ n: 1 }, { n: 10 }]; const f = (i, r = (os[i][key(i)] += 1)) => r; const key = (i) => (i || f(1), "n"); f(0); return os',
      [{ n: 2 }, { n: 11 }],
    ],
    [
      "a declaration as the whole body of a loop",
      'const P = refine(Array, { "+"() {} }); using P; const o = { n: 0 }; for (const _ of "ab") var n = o[String("n")] += 1; return n',
      2,
    ],
    [
      "an anonymous class stays anonymous",
      "using Cells; const S = refine(String, { same() { return this; } }); using S; return (class {})?.name.same()",
      "",
    ],
  ]);
});

describe("operators", () => {
  const NUMBERS =
    'const N = refine(Number, { "-@"() { return "neg"; }, "+"(o) { return "sum"; }, "=="() { return "eq"; }, "<=>"() { return "x"; } }); using N;';
  rows([
    ["-1 is a literal", `${NUMBERS} return [-1, -(1), -1 + 1]`, [-1, "neg", "sum"]],
    ["<=> must give a number", `${NUMBERS} return attempt(() => 1 < 2)`, "TypeError"],
    [
      "a literal nil on either side",
      `${NUMBERS} return [null == 1, 1 == (undefined), 1 == void 0]`,
      [false, false, "eq"],
    ],
    [
      "send",
      `${NUMBERS} return [send(1, "+", 2), send("a", "+", 2), send(1, "!=", 2), send([7], "[]", 0), send([1], Symbol.iterator).next().value]`,
      ["sum", "a2", false, 7, 1],
    ],
    ["a private field", `${NUMBERS} return new (class { #n = 1; f() { return this.#n += 1; } })().f()`, "sum"],
    [
      "a string interpolates as itself",
      'const T = refine(Object, { toString() { return "T"; } }), S = refine(String, { toString() { return "S"; } }); using T, S; return `${"s"}${{}}${1}${Object("")}`',
      "sT1S",
    ],
    [
      "a refinement's own ordering beats its <=>",
      'const O = refine(String, { "<=>"() { return 1; }, "<"() { return "own"; } }); using O; return ["a" < "b", "a" <= "b"]',
      ["own", false],
    ],
  ]);
});

describe("members", () => {
  rows([
    [
      "this stays primitive in a sloppy file",
      "function kind() { return typeof this; } const more = { other() { return typeof this; } }; const K = refine(Number, { kind, own() { return typeof this; }, ...more }); using K; return [(1).kind(), (1).own(), (1).other()]",
      ["number", "number", "number"],
    ],
    [
      "a nullish this stays as it is",
      "const N = refine(null, { self() { return [this]; } }); using N; return [null.self(), undefined.self(), attempt(() => (null?.self)())]",
      [[null], [undefined], "TypeError"],
    ],
    [
      "a const string as a key",
      'const KEY = "shout"; const S = refine(String, { [KEY]() { return "!"; } }); using S; return "".shout()',
      "!",
    ],
    [
      "a wrapped function sees its refinement, and the wrapping does not",
      'const keep = (f, text) => function () { return text + f.call(this); }; const W = refine(String, { trim() { return "W"; }, both: keep(function () { return this.trim(); }, " x ".trim()) }); using W; return "".both()',
      "xW",
    ],
    [
      "members from elsewhere see what is active there",
      'function seen() { return "".trim(); } using A; const S = refine(String, { seen, trim() { return "S"; } }); using S; return "".seen()',
      "",
    ],
    [
      "names that Object.prototype has",
      "const P = refine(Number, { __proto__() { return 1; }, constructor() { return 2; } }); using P; return [(0).__proto__(), (0).constructor(), (0).toString()]",
      [1, 2, "0"],
    ],
    [
      "the target is evaluated once",
      "let n = 0; const T = refine((n++, String), { count() { return n; } }); using T; return ''.count()",
      1,
    ],
    [
      "a target under another name",
      'const Kind = [Number][0]; const T = refine(Kind, { "+"() { return "sum"; }, one() { return typeof this; } }); using T; return [1 + 1, (1).one()]',
      ["sum", "number"],
    ],
    [
      "a class covers what its own Symbol.hasInstance accepts",
      "class Liar { static [Symbol.hasInstance]() { return true; } } const L = refine(Liar, { lie() { return 1; } }); using L; return [attempt(() => ({}).lie()), new Liar().lie()]",
      [1, 1],
    ],
  ]);
});

describe("super", () => {
  rows([
    [
      "accessors",
      "using Cells; const Next = refine(Cell, { get value() { return super.value * 10; }, set value(v) { super.value = v; super.value++; } }); using Next; const c = new Cell(); c.value = 2; return c.value",
      30,
    ],
    [
      "a computed name, an optional call and a tag",
      'using A; const S = refine(String, { all(name) { return [super[name](), super.none?.(), super.concat`t`]; }, trim() {} }); using S; return "s".all("trim")',
      ["A", undefined, "st"],
    ],
    [
      "it goes on from the target, not from the receiver",
      'class P { m() { return "P"; } } class Q extends P { m() { return "Q"; } } const S = refine(P, { up() { return super.m(); } }); using S; return new Q().up()',
      "P",
    ],
    [
      "a superclass's refinement in the same group",
      'class P {} class Q extends P {} const G = refinement(refine(Q, { m() { return "Q" + super.m(); } }), refine(P, { m() { return "P"; } })); using G; return new Q().m()',
      "QP",
    ],
    [
      "an earlier part of the group, and not a later",
      'const G = refinement(refine(String, { trim() { return "1" + super.trim(); } }), refine(String, { trim() { return "2" + super.trim(); } })); using G; return " ".trim()',
      "21",
    ],
    [
      "the using entry",
      'const S = refine(String, { using: A, trim() { return "S" + super.trim(); } }); using S; return "".trim()',
      "SA",
    ],
    [
      "from a guard to Object",
      'const O = refine(Object, { m() { return "O"; } }); using O; const W = refine(when(() => true), { m() { return "W" + super.m(); } }); using W; return (1).m()',
      "WO",
    ],
    [
      "another object's super is its own",
      'const S = refine(String, { inner() { return { __proto__: { trim: () => "proto" }, f() { return super.trim(); } }.f(); } }); using S; return "".inner()',
      "proto",
    ],
  ]);
});

describe("nesting", () => {
  const LOOSE =
    'const Loose = refine(String, { "=="(o) { return typeof o === "string" && this.toLowerCase() === o.toLowerCase(); }, toString() { return "<" + this + ">"; } });';
  rows([
    [
      "objects in arrays, through the group",
      `${LOOSE} const G = refinement(refine(Array, { using: Loose }), refine(PlainObject, { using: Loose })); using G; return [[{ a: ["x"] }] == [{ a: ["X"] }], ({ a: 1 }) == { A: 1 }, [] == {}, ({}) == []]`,
      [true, false, false, false],
    ],
    [
      "searches keep their start, NaN and holes",
      `${LOOSE} const R = refine(Array, { using: Loose }); using R; const l = ["a", NaN, , "A"]; return [l.includes(NaN), l.indexOf(NaN), l.indexOf("a", 1), l.lastIndexOf("a", -2), l.includes(undefined), l.indexOf(undefined)]`,
      [true, -1, 3, 0, true, -1],
    ],
    [
      "sets need a match both ways",
      `${LOOSE} const S = refine(Set, { using: Loose }); using S; return [new Set(["a", "A"]) == new Set(["a", "b"]), new Set() == new Map()]`,
      [false, false],
    ],
    [
      "a cycle joins as nothing",
      `${LOOSE} const R = refine(Array, { using: Loose }); using R; const l = ["a", null, ["b", 1]]; l.push(l); return [l.join("-"), \`\${l}\`]`,
      ["<a>--<b>,1-", "<a>,,<b>,1,"],
    ],
    [
      "a written member beats a supplied one",
      `${LOOSE} const R = refine(Array, { using: Loose, includes() { return "own"; } }); using R; return [[].includes(), ["a"].indexOf("A")]`,
      ["own", 0],
    ],
    [
      "what is active in a member",
      `${LOOSE} using A; const R = refine(Array, { using: [Loose, A], list() { return activeRefinements(); } }); using R; return [].list().map((each) => [R, Loose, A].indexOf(each))`,
      [0, 1, 2],
    ],
  ]);
});

test("binding() sees locals, innermost first", () => {
  const source =
    "function f(p, { q }) { let a = 1; { const p = 2; var v; return binding(); } function g() {} } return f(0, {});";
  const { variables } = evaluate(source);
  expect([...variables.keys()].slice(0, 6)).toEqual(["p", "q", "a", "v", "g", "refine"]);
  variables.get("a").set(5);
  expect([variables.get("a").get(), variables.get("p").get(), variables.get("p").set]).toEqual([5, 2, undefined]);
});
