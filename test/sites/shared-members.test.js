// Members that are written outside their `refine` call.
import { expect, test } from "vitest";
import { errorOf, evaluate, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const HEAD = 'import { refine } from "ts-refinements";';

test.each([
  // The program, and the text that the error marks.
  ["const s = { join() { return super.join(); } }; refine(Array, { ...s });", "super"],
  ["const s = { get size() { return (() => super.size)(); } }; refine(Set, s);", "super"],
  ["const s = { join() { return super.join(); } }; refine(Array, { text: s.join });", "super"],
  ["refine(Array, { ...{ join() { return super.join(); } } });", "super"],
  ['const s = { trim() { return ""; }, clean() { return this.trim(); } }; refine(String, s);', "trim"],
  ["function clean() { return this.slice(1)?.trim(); } refine(String, { clean, trim() {} });", "trim"],
  ["const s = { a() { return [1].map(() => this.g); } }; refine(String, { ...s, get g() {} });", "g"],
  ["const s = { a() { this.g = 1; }, set g(v) {} }; refine(Array, s);", "g"],
  ['const s = { twice() { return this + this; }, "+"() {} }; refine(Array, s);', "this + this"],
  ['const s = { first() { return this[0]; }, "[]"() {} }; refine(Array, s);', "this[0]"],
  ['const s = { isBelow(x) { return this < x; }, "<=>"() {} }; refine(Array, s);', "this < x"],
  ["const s = { text() { return `${this}`; }, toString() {} }; refine(Array, s);", "this"],
])("%s is refused", (program, marked) => {
  const source = `${HEAD} ${program}`;
  const { code, range } = errorOf(source);
  expect([code, source.slice(range.start, range.end)]).toEqual(["shared-member", marked]);
});

test.each([
  ["its own name, for the native method", 'const s = { trim() { return this.trim() + "!"; } };', '" a".trim()', "a!"],
  ["a sibling's function", 'const s = { a() { return s.b.call(this); }, b() { return "b"; } };', '"".a()', "b"],
  [
    "a name of another `this`",
    'const s = { a() { return { c() { return this.b(); }, b: () => "own" }.c(); }, b() {} };',
    '"".a()',
    "own",
  ],
  [
    "a sibling that is active where it is written",
    'const B = refine(String, { b() { return "active"; } }); using B; const s = { a() { return this.b(); }, b() {} };',
    '"".a()',
    "active",
  ],
])("a shared member may use %s", (_, shared, call, expected) => {
  expect(evaluate(`${shared} const R = refine(String, s); using R; return ${call};`)).toBe(expected);
});

test.each([
  ["this == null", false],
  ["this != undefined", true],
  ["String.raw`${this}`", ""],
])("`%s` asks no refinement, so a shared member may have it", (expression, expected) => {
  const members = `{ ...s, "=="() { return "refined"; }, toString() { return "refined"; } }`;
  const shared = `const s = { a() { return ${expression}; } };`;
  expect(evaluate(`${shared} const R = refine(Array, ${members}); using R; return [].a();`)).toBe(expected);
});

test("`super` is Object.prototype in a member shared with Object", () => {
  const shared = "const s = { tag() { return super.toString(); } };";
  expect(evaluate(`${shared} const R = refine(Object, s); using R; return [].tag();`)).toBe("[object Array]");
});

test("in another file the error is placed there, unless that file activates the sibling", () => {
  const methods = "export function a() { return this.b(); }\nexport function b() {}";
  const project = new Project({ "methods.js": methods, "b.js": `${HEAD} export default refine(String, { b() {} });` });
  const source = `${HEAD} import * as methods from "./methods.js"; refine(String, methods);`;
  const compile = () => transform(source, { filename: project.path("main.js") });
  expect(compile).toThrow(/methods\.js:1:35 shared-member: /);

  project.write({ "methods.js": `import B from "./b.js"; using B; ${methods}` });
  expect(compile().code).toContain('"call a"');
});
