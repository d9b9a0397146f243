import { execFileSync } from "node:child_process";
import { transformSync } from "@babel/core";
import { expect, test } from "vitest";
import { compile, errorOf, evaluate, requireFromProject, runScript, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const HEAD = `const { refine } = require("ts-refinements");
  const N = refine(Number, { next() { return this - -1; }, "+"(other) { return this - -other; }, get same() { return this; } }); using N;`;
const times = (count, make, separator = "") => Array.from({ length: count }, (_, index) => make(index)).join(separator);

test.each([
  ["100 nested functions", `${"[0].map(() => { return ".repeat(100)}(999).next()${"; })[0]".repeat(100)}`],
  ["1,000 chained calls", `(0)${".next()".repeat(1000)}`],
  ["1,000 optional calls", `(0)${"?.next()".repeat(1000)}`],
  ["1,000 calls after one ?.", `(0)?.same${".next().same".repeat(1000)}`],
  ["1,000 operators", `0${" + 1".repeat(1000)}`],
])("%s work, and Babel can read the result", (_, expression) => {
  const source = `${HEAD} return ${expression};`;
  expect(runScript(compile(source))).toBe(1000);

  const plugins = [requireFromProject("ts-refinements/babel")];
  const parserOpts = { allowReturnOutsideFunction: true };
  expect(runScript(transformSync(source, { configFile: false, filename: "a.cjs", plugins, parserOpts }).code)).toBe(
    1000,
  );
});

test("a long chain can be assigned to", () => {
  const source = `const R = refine(Array, { get self() { return this; }, get n() { return this[0]; }, set n(n) { this[0] = n; }, "+"() {} });
    using R; const a = [1]; a${".self".repeat(100)}.n += 1; a${".self".repeat(96)}.n++; a${".self".repeat(64)}[1] = 5; return a;`;
  expect(evaluate(source)).toEqual([3, 5]);
});

test("thousands of conditions and refinements in one scope work, in output that grows linearly", () => {
  const sourceOf = (count) =>
    `const seen = []; ${times(count, (n) => `const R${n} = refine(String, { id() { return ${n}; } }); using seen.length % 2 === 0 && R${n}; seen.push("".id());`)} return seen;`;
  expect(evaluate(sourceOf(300)).slice(-3)).toEqual([296, 298, 298]);
  const [small, large] = [200, 2000].map(
    (count) => compile(`const { refine } = require("ts-refinements"); ${sourceOf(count)}`).length,
  );
  expect(large / small).toBeLessThan(11);
});

test.each([
  ["named", (next) => `export { A } from "${next}";`],
  ["by a star", (next) => `export * from "${next}";`],
  ["through an import", (next) => `import { A } from "${next}"; export { A };`],
  ["by stars that meet again", (next) => `export * from "${next}"; export * from "${next.replace(".js", ".ts")}";`],
])("1,000 re-exports work, %s", (_, link) => {
  const files = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`${n}.ts`, link(`./${n + 1}.js`)]));
  const project = new Project({
    ...files,
    "1000.ts": 'import { refine } from "ts-refinements"; export const A = refine(String, { a() {} });',
  });
  const compileUser = (name) =>
    transform(`import { ${name} } from "./0.js"; using ${name}; "".a();`, { filename: project.path("main.ts") });
  expect(compileUser("A").dependencies).toHaveLength(1001);
  expect(() => compileUser("B")).toThrow("unresolved-refinement");
});

test.each([
  ["a source over 16 MiB", `${HEAD} "${"é".repeat(8.1 * 2 ** 20)}";`],
  ["nested brackets", `${HEAD} ${"[".repeat(200_000)}${"]".repeat(200_000)}`],
  ["nested functions", `${HEAD} ${"f(() => { ".repeat(20_000)}${"})".repeat(20_000)}`],
  ["chained calls", `${HEAD} x${".next()".repeat(50_000)}`],
  ["chained operators", `${HEAD} x${" + 1".repeat(50_000)}`],
  ["a deep condition", `using ${"!".repeat(100_000)}a && A;`],
  ["a chain of constants", `${HEAD} const a0 = N; ${times(30_000, (n) => `const a${n + 1} = a${n};`)} using a30000;`],
])("%s is past the limit, with a short message", (_, source) => {
  const { code, message } = errorOf(source.replaceAll("\n", ""), "main.cjs");
  expect([code, message.length < 700]).toEqual(["limit", true]);
});

test.each([
  ["calls", (count) => `${HEAD} x${".next()".repeat(count)}`],
  ["indexes on lines of their own", (count) => `${HEAD} f(1, x${"\n?.[0]".repeat(count)})`],
  ["operators", (count) => `${HEAD} x${" + 1".repeat(count)}`],
  ["operators that are words", (count) => `${HEAD} x${" in y".repeat(count)}`],
  ["names in an operand", (count) => `using A${"\n.b.c".repeat(count)};`],
  ["calls in many statements", (count) => `${HEAD} ${`x${".next()".repeat(count / 50)};`.repeat(50)}`],
])("megabytes of chained %s are refused within a small heap", (_, sourceOf) => {
  const project = new Project({
    "big.cjs": sourceOf(2e6),
    "main.cjs": `const text = require("node:fs").readFileSync(__dirname + "/big.cjs", "utf8");
      try { require("ts-refinements/compiler").transform(text, { filename: "big.cjs" }); } catch (error) { console.log(error.reason); }`,
  });
  const output = execFileSync(process.execPath, ["--max-old-space-size=128", project.path("main.cjs")]);
  expect(output.toString()).toBe("This expression chains more than 20000 operations.\n");
});

test("a large file of short statements without semicolons is no chain", () => {
  const statements = `n = n.next()\nif (n.same) { [n].at(0) }\n/* ${" ".repeat(40)} */\n`.repeat(14_000);
  expect(runScript(compile(`${HEAD} let n = 0\n${statements} return n`))).toBe(14_000);
});
