import { expect, test } from "vitest";
import { compile, errorOf, evaluate, requireFromProject, transform } from "../support/evaluate.js";

const HEAD =
  'import { refine, refinement, using as activate } from "ts-refinements";\nconst Shout = refine(String, { shout() {} }), Text = { Shout };\n';

test.each([
  // The third line of the file, the error's name, the text that it marks, and a part of its reason or hint.
  ["using Text.Shuot;", "unresolved-refinement", "Shuot", "Did you mean `Text.Shout`?"],
  ["using Shuot;", "unresolved-refinement", "Shuot", "Did you mean `Shout`?"],
  ["using Refinements.Strnig;", "unresolved-refinement", "Strnig", "Did you mean `Refinements.String`?"],
  ["using Refinement.String;", "unresolved-refinement", "Refinement", "Did you mean `Refinements`?"],
  ["using Refinements;", "unresolved-refinement", "Refinements", "Name one of its members"],
  ["activate(Refinements.String);", "unresolved-refinement", "Refinements", "Import it"],
  ["let Late = Shout; using Late;", "unresolved-refinement", "Late", "Declare it with `const`"],
  ["var Old = Shout; using Old;", "unresolved-refinement", "Old", "is a `var`"],
  ["const Made = make(); using Made;", "unresolved-refinement", "Made", "`make()` is a call"],
  ["using make().Shout;", "unresolved-refinement", "make().Shout", "a call"],
  ["using Text[name];", "unresolved-refinement", "name", "computed key"],
  ["using Shout || Shout;", "unresolved-refinement", "Shout || Shout", "not a name or a dotted path"],
  ["activate(...[Shout]);", "unresolved-refinement", "...[Shout]", "not a name or a dotted path"],
  ["const a = b, b = a; using a;", "unresolved-refinement", "a", "itself"],
  ["const Loop = refine(Array, { using: Loop });", "unresolved-refinement", "Loop", "its own definition"],
  ["function f(P) { return refinement(P, refine(String, {})); }", "unresolved-refinement", "P", "parameter"],
  ['import type { T } from "./t.js"; using T;', "unresolved-refinement", "T", "not defined"],
  ['import { readFile } from "node:fs"; using readFile;', "unresolved-refinement", "readFile", "node:fs"],
  ["refine(String, make());", "dynamic-members", "make()", "object literal"],
  ["refine(String, { ...more });", "dynamic-members", "more", "cannot be known"],
  ["refine(String, { [Symbol.iterator]() {} });", "dynamic-members", "Symbol.iterator", "symbol"],
  ["refine(String, { __proto__: Text });", "dynamic-members", "__proto__", "inherited"],
  ["refine(String);", "dynamic-members", "refine(String)", "target and its members"],
  ["refine(String, {}, {});", "dynamic-members", "{}", "two arguments"],
  ['refine(String, { "&&"() {} });', "unrefinable-operator", '"&&"', "named method"],
  ['refine(String, { "&&="() {} });', "unrefinable-operator", '"&&="', "Write a named method"],
  ['refine(String, { "++"() {} });', "unrefinable-operator", '"++"', "x += 1"],
  ["flag && activate(Shout);", "misplaced-using", "activate(Shout)", "using(flag && A)"],
  ["const f = () => activate(Shout);", "misplaced-using", "activate(Shout)", "no value"],
  ["while (flag) if (flag) using Shout;", "misplaced-using", "using Shout;", "braces"],
  ["do activate(Shout); while (flag);", "misplaced-using", "activate(Shout);", "braces"],
  // Babel's parser gives no position for these, or no error.
  ["using Shout; { namespace const a = 1; }", "syntax", "c", "Unexpected token"],
  ["using Shout; namespace A { namespace export const b = 1; }", "syntax", "e", "Unexpected token"],
  ["using Shout; if (flag) module throw 1;", "syntax", "t", "Unexpected token"],
  ["using Shout; type Size = -1px;", "syntax", "p", "Identifier directly after number"],
  ['using Shout; namespace import from "./a.js";', "syntax", '"', "Unexpected token"],
  ["using Shout Text;", "syntax", " ", "using A, B"],
])("%s", (line, code, marked, advice) => {
  const error = errorOf(HEAD + line);
  expect({ code: error.code, line: error.line }).toEqual({ code, line: 3 });
  expect(line.slice(error.column - 1, error.column - 1 + error.range.end - error.range.start)).toBe(marked);
  expect(`${error.reason} ${error.hint}`).toContain(advice);
});

test("the report has the place, the name, a frame and a hint, and no stack", () => {
  const error = errorOf(`${HEAD}\tusing Text.Shuot;\r\n`);
  expect(error.stack.replace(error.file, "main.ts").split("\n")).toEqual([
    "CompileError: main.ts:3:13 unresolved-refinement: `Text` has no member `Shuot`.",
    "  3 | \tusing Text.Shuot;",
    "    | \t           ^^^^^",
    "hint: Did you mean `Text.Shout`?",
  ]);
});

test.each([
  "const using = 1; using; // using A;",
  'import { when } from "ts-refinements"; socket.send(1); schema.refine(check);',
  'import { refine } from "./mine.js"; refine(a, b);',
  "/*\nusing A;\n*/ const text = `\nusing B;\n`;",
  "this file is using nothing, and does not parse",
])("left alone: %s", (source) => {
  expect(transform(source, { filename: "main.ts" })).toBeNull();
});

test("a `super` outside any method is the host's to refuse", () => {
  expect(compile(`${HEAD} using Shout; function f() { super.shout(); }`, "main.ts")).toContain("super.shout()");
});

test("compiled code is left alone", () => {
  const once = compile(`${HEAD} using Shout, Refinements.String; "a".shout().up();`, "main.ts");
  expect(transform(once, { filename: "main.ts" })).toBeNull();
});

test("transform checks its arguments", () => {
  expect(() => transform(Buffer.from(""), { filename: "a.ts" })).toThrow(/as a string/);
  expect(() => transform("")).toThrow(/filename/);
});

test.each(["using", "send", "binding", "activeRefinements"])("%s() in a file that was not transformed", (name) => {
  expect(requireFromProject("ts-refinements")[name]).toThrow(/did not transform.*ts-refinements init/);
});

test.each([
  ["refine(undefined, {})", /takes a class.*undefined/],
  ["refine(() => {}, {})", /takes a class/],
  ["refine.static(Math, {})", /takes a class, but got an object/],
  ["refine(String, { size: 5 })", /"size" must be a function/],
  ["refinement(1)", /takes refinements, but got 1/],
  ["when()", /takes a function/],
])("%s throws a TypeError when it runs", (source, message) => {
  expect(() => evaluate(source)).toThrow(
    expect.objectContaining({ name: "TypeError", message: expect.stringMatching(message) }),
  );
});
