import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compile, errorOf, evaluate } from "../support/evaluate.js";

const parses = (code) => ts.createSourceFile("main.ts", code, ts.ScriptTarget.Latest).parseDiagnostics.length === 0;

test.each([
  "class A { m(@d() ...words: string[]) {} n(@d a, @d @e ...b) {} }",
  "class A { @d!.x m() {} @d().x n() {} @d()() o() {} @new D() p() {} }",
  "export default @d abstract class A { abstract m(): void }",
  "enum E { [\"a\"] = 1, [`b`], [ 'c' ] }",
  "class A { override m() {} abstract n(): void; constructor() {} constructor() {} }",
  "type T = [a?: 1, b: 2] | readonly string | Array<>;",
  "const uninitialised; break; function f(a, a, ...b, c) {}",
  "declare class A { m() {} x = 1 } interface I { public x: 1 }",
  "export {}; delete x; var package;",
])("what TypeScript parses is compiled, and keeps its text: %s", (code) => {
  expect(parses(code)).toBe(true);
  const [, kept, site] = compile(`using Refinements.String;\n${code}\ntext.squish();`, "main.ts").split("\n");
  expect([kept, site]).toEqual([code, expect.stringMatching(/squish\(text\)/)]);
});

test.each([
  "-a ** 2;",
  "f(a + ...b);",
  "a + b = c;",
  "a<b>.squish();",
  "let a b;",
  "export {}; await.m();",
  "class A { ...m() {} }",
  "enum E { [k] }",
])("an error that a rewrite could hide, or that leaves no tree, is reported: %s", (code) =>
  expect(errorOf(`using Refinements.String;\n${code}`)).toMatchObject({ code: "syntax", line: 2 }),
);

describe("a condition may be any expression", () => {
  const run = (statement, n) =>
    evaluate(`const A = refine(String, { trim: () => "refined" }), o = { 1: 1 }; ${statement}; return "".trim();`, {
      n,
    });

  test.each([
    "0 < n",
    '"1" == n',
    "-n",
    "+n",
    "~(n - 1)",
    "[1].includes(n)",
    "/1/.test(n)",
    "`${n}` === '1'",
    "{ 1: true }[n]",
    "++n > 1",
    "delete o.x && n",
    "function () { return n; }()",
    "class { static on = n }.on",
  ])("%s", (condition) => {
    expect([0, 1].map((n) => run(`using ${condition} && A`, n))).toEqual(["", "refined"]);
  });

  test("import.meta, which makes the file a module", () => {
    const code = compile("using import.meta.env.PROD && Refinements.String;\ntext.squish();", "main.ts");
    expect(code).toMatch(/^import [^]*import\.meta\.env\.PROD/);
  });

  test.each([
    ["const using = 3; let r; using - 1 && (r = 2); return r;", 2],
    ["const using = [0]; let r = 1; using [0] && (r = 2); return r;", 1],
    ["const using = (x) => x; return Math.max(\nusing(1) ? 5 : 6\n);", 5],
  ])("and a variable named `using` keeps its meaning: %s", (code, result) => {
    expect(evaluate(code)).toBe(result);
  });
});
