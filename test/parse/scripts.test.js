// Words and comments that only a script may have.
import { expect, test } from "vitest";
import { compile, runScript, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const project = new Project({ "package.json": {} });

test.each([
  ["a constant", 'const await = (task) => task(); return await(() => "a").up();'],
  ["a function", 'function await(x) { return x[0]; } return await (["a"]).up();'],
  ["a variable", 'var await = ["a"]; return await[0].up();'],
  ["a label", 'await: for (;;) break await; return "a".up();'],
  ["a name beside the keyword", 'async function f() { await 1; } let await = "a"; return await.up();'],
])("in a script `await` can be %s", (_, program) => {
  const head =
    'const { refine } = require("ts-refinements"); const R = refine(String, { up: "".toUpperCase }); using R;';
  for (const filename of ["main.cjs", "main.js"])
    expect(runScript(transform(`${head} ${program}`, { filename: project.path(filename) }).code)).toBe("A");
});

test("in a .cjs file `await` is a name even where the file does not declare it", () => {
  expect(runScript(compile("using Refinements.String; return await(1).up();"), { await: () => "a" })).toBe("A");
});

test("elsewhere an undeclared `await` is the keyword", () => {
  expect(compile("using Refinements.String; await (x).up();", "main.js")).toMatch(/await \S*up\(\(x\)\)/);
});

test("a .cjs file has HTML comments", () => {
  expect(runScript(compile("using Refinements.String; let n = 1; n <!--n\nreturn `${n}a`.up();"))).toBe("1a");
});
