// Where the text proves that no active refinement applies, an expression stays as it is, for other tools to read.
import { build } from "esbuild";
import { expect, test } from "vitest";
import { compile, evaluate, requireFromProject } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const isKept = (target, expression) => {
  const source = `import { PlainObject, refine, when } from "ts-refinements"; import*as tools from "tools"; class Own {}
    using R; export const R = refine(${target}, { mean() {}, "+"() {}, "[]"() {}, get MODE() {} });
    export const result = ${expression};`;
  return compile(source, "main.mjs").includes(`result = ${expression};`);
};

test.each([
  // An expression, a target that leaves it native, and one that does not.
  ["tools.mean(x)", "Array", "Object"],
  ["tools.mean(x)", "Own", "when((x) => x)"],
  ['process.env["KEY"]', "Array", "PlainObject"],
  ["process.env.MODE", "String", "Object"],
  ["import.meta.env.MODE", "Own", "when((x) => x)"],
  ["import.meta.hot?.mean(x)", "Array", "Object"],
  ["module.hot.mean(x)", "Own", "PlainObject"],
  ['import("./pages/" + name + ".js")', "Own", "String"],
  ["`${x}` + y", "Number", "Object"],
  ["2 * 3 + x", "String", "Number"],
  ["[1, 2].mean()", "String", "Array"],
  ["({ a: 1 })[key]", "Array", "PlainObject"],
])("%s stays native under a refinement of %s, but not of %s", (expression, unrelated, related) => {
  expect([isKept(unrelated, expression), isKept(related, expression)]).toEqual([true, false]);
});

const underVectors = (body, head = "") =>
  compile(`const { binding, refine } = require("ts-refinements"); class Vector {} ${head}
    const R = refine(Vector, { "+"() {}, "*"() {}, "<=>"() {} }); using R; function f(list, other) { ${body} }`);

test.each([
  "for (let i = 0; i < list.length; i++) list[i] = i * 2;",
  "let sum = 0; for (const each of list) sum += each; return sum * 2;",
  "let hash = 7; list.forEach((code) => { hash = (hash * 31 + code) | 0; });",
  'const base = "./pages/", path = base + other; return path + ".js";',
  "let n = 1; { let n = other; n = list; } return n + 1;",
])("a variable that holds only numbers and strings is no receiver: %s", (body) => {
  expect(underVectors(body)).toContain(`{ ${body} }`);
});

test.each([
  ["an assignment", "let n = 1; n = other;"],
  ["one in a closure", "let n = 1; list.forEach(() => { n = other; });"],
  ["a pattern", "let n = 1; [n] = list;"],
  ["a loop's head", "let n = 1; for (n of list);"],
  ["a logical assignment", "let n = 0; n ||= other;"],
  ["another variable", "let n = 1, m = 2; n = m; m = n; m = other;"],
  ["no initialiser", "let n; n = 1;"],
  ["hoisting", "var n = 1;"],
  ["eval", 'let n = 1; eval("n = other");'],
  ["binding()", "let n = 1; list.push(binding());"],
  ["with", "const n = 1; with (other)"],
  ["a function in a block", "{ function n() {} }", "const n = 1;"],
  ["another script or a template", "", "let n = 1;"],
])("but it is one where %s could give it another value", (_, body, head) => {
  expect(underVectors(`${body} return n + 1;`, head)).toContain("return __add(n, 1);");
});

test.each([
  ["let n = 1; (n as unknown) = other;"],
  ["let n = 1; [n as unknown] = [other];"],
  ["const n = 1; enum E { n = other, m = other(n + 1) }"],
])("or where TypeScript's syntax could: %s", (body) => {
  const source = `import { refine } from "ts-refinements"; class Vector {}
    const R = refine(Vector, { "+"() {} }); using R; function f(other: any) { ${body} return n + 1; }`;
  expect(compile(source, "main.ts")).not.toContain("n + 1");
});

test("a long line of variables compiles", () => {
  const names = Array.from({ length: 3000 }, (_, index) => `n${index + 1} = n${index}`);
  expect(underVectors(`const n0 = 1, ${names}; return n3000 + 1;`)).toMatch(/n3000( \+|,) 1/);
});

test("`require.resolve` stays native under any refinement, unless `require` is the file's own", () => {
  const code = compile(`const { refine } = require("ts-refinements"); const R = refine(Object, { resolve() {} });
    using R; require.resolve("./a"); (require) => require.resolve("./b");`);
  expect(code).toContain('require.resolve("./a"); (require) => R.call.resolve(require, "./b");');
});

test("so do the calls that a test runner hoists", () => {
  const source = `import { refine } from "ts-refinements"; import { vi as runner } from "vitest";
    const R = refine(Object, { mock() {} }); using R; jest.mock("./a"); runner.mock("./b"); other.mock("./c");`;
  expect(compile(source, "a.mjs")).toMatch(/ jest\.mock\(".\/a"\); runner\.mock\(".\/b"\); R\.call\.mock\(other,/);
});

test("a local that is named like the platform's object is refined", () => {
  const program = 'const R = refine(Array, { "[]"() { return "refined"; } }); using R; const process = { env: [] };';
  expect(evaluate(`${program} return process.env["KEY"];`)).toBe("refined");
});

test.each([
  ["an escape in its name", String.raw`"a".\u0075p()`],
  ["an escape in its key", String.raw`"a"["\x75\p"]()`],
  ["a comment before its name", '"a"./* */\nup()'],
])("a site is found with %s", (_, expression) => {
  const project = new Project({
    "up.js": 'import { refine } from "ts-refinements"; export default refine(String, { up() {} });',
  });
  const source = `import Up from "./up.js"; using Up; function f() { return ${expression}; }`;
  const { code } = requireFromProject("ts-refinements/compiler").transform(source, { filename: project.path("a.js") });
  expect(code).toContain('Up.call.up("a"');
});

async function bundle(files, options) {
  const plugins = [requireFromProject("ts-refinements/esbuild")()];
  const entryPoints = [new Project(files).path("main.ts")];
  const { outputFiles } = await build({ entryPoints, plugins, bundle: true, minify: true, write: false, ...options });
  return outputFiles[0].text;
}

test("a bundler drops a namespace's other exports, and puts in a defined constant", async () => {
  const files = {
    "tools.ts": 'export const mean = () => "used"; export const median = () => "unused";',
    "main.ts": `import * as tools from "./tools.js"; using Refinements.Array, Refinements.RubyArray;
      console.log(tools.mean([1]), process.env["KEY"]);`,
  };
  const code = await bundle(files, { define: { "process.env.KEY": '"defined"' } });
  expect(code.match(/"(used|unused|defined)"/g)).toEqual(['"used"', '"defined"']);
});

test("a refinement that nothing activates is dropped from a bundle, with the runtime", async () => {
  const code = await bundle({
    "kit.ts": `import { refine, refinement, when } from "ts-refinements";
      const shared = { b() {} };
      export const A = refine(String, { ...shared, a() { return super.trim(); }, "+"(other) { return this.a() + other; } });
      export const Kit = refinement(A, refine.static(Date, { c() {} }), refine(when(Array.isArray), { using: A }));
      export const plain = "plain";`,
    "main.ts": 'import { plain } from "./kit.js"; console.log(plain);',
  });
  expect(code).toMatch(/^\(\(\)=>\{var \w+="plain";console\.log\(\w+\);\}\)\(\);\n$/);
});

test("a bundle holds the code for nesting only if a `using:` entry could need it", async () => {
  const hasNesting = async (entry, more = "") => {
    const main = `import { refine } from "ts-refinements"; const Text = refine(String, { "=="() { return true; } });
      const Lists = refine(Array, { ${entry} second() {} }); using Lists; globalThis.list.second(); ${more}`;
    return (await bundle({ "main.ts": main })).includes("lastIndexOf");
  };
  expect([
    await hasNesting(""),
    await hasNesting("using: Text,"),
    await hasNesting("", "console.log(refine);"),
  ]).toEqual([false, true, true]);
});

test("the members of an imported const enum are no sites", () => {
  const project = new Project({ "keys.ts": "export const enum Key { first = 1 }" });
  const source = `import { refine } from "ts-refinements"; import { Key } from "./keys.js";
    const R = refine(Array, { get first() {}, "[]"() {} }); using R; f(Key.first, Key["first"]);`;
  const { code } = requireFromProject("ts-refinements/compiler").transform(source, { filename: project.path("a.ts") });
  expect(code).toContain('f(Key.first, Key["first"]);');
});
