// fixtures/library/entries.json lists each released `ts-refinements/library/…` entry with its exports.
// The files behind them may move, but `exports` and `typesVersions` must keep every entry.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";

const released = Object.entries(JSON.parse(readFileSync(join(ROOT, "fixtures/library/entries.json"), "utf8"))).map(
  ([entry, names]) => ({ specifier: `ts-refinements/library/${entry}`, names: names.match(/\S+/g) ?? [] }),
);

/** The released names that are not among `exported`, which has a list of names for each entry. */
function missingFrom(exported) {
  return released.flatMap(({ specifier, names }, index) =>
    names.filter((name) => !exported[index].includes(name)).map((name) => `${specifier}: ${name}`),
  );
}

test.each([
  ["import", "main.mjs"],
  ["require", "main.cjs"],
])("each released entry loads by %s, with its exports", async (load, file) => {
  const modules = released.map(({ specifier }) => `${load}("${specifier}")`).join(", ");
  const project = new Project({
    [file]: `Promise.all([${modules}]).then((modules) => console.log(JSON.stringify(modules.map(Object.keys))));`,
  });
  const { stdout, stderr } = await project.node(["--no-experimental-require-module", file]);
  expect(stderr).toBe("");
  expect(missingFrom(JSON.parse(stdout))).toEqual([]);
});

test.each([
  ["import", "main.mts", { module: ts.ModuleKind.NodeNext }],
  ["require", "main.cts", { module: ts.ModuleKind.NodeNext }],
  ["typesVersions", "main.ts", { module: ts.ModuleKind.CommonJS, moduleResolution: ts.ModuleResolutionKind.Node10 }],
])("each released entry has types through %s", (_, file, options) => {
  const project = new Project({
    [file]: released.map(({ specifier }, index) => `import * as entry${index} from "${specifier}";`).join("\n"),
  });
  const program = ts.createProgram([project.path(file)], { ...options, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const modules = program
    .getSourceFile(project.path(file))
    .statements.map(({ moduleSpecifier }) => checker.getSymbolAtLocation(moduleSpecifier));

  expect(released.filter((_, index) => !modules[index])).toEqual([]);
  expect(missingFrom(modules.map((module) => checker.getExportsOfModule(module).map(({ name }) => name)))).toEqual([]);
});

test.each([
  "support/values/type-guards",
  "active-support/cycle-detection",
  "io/redirection",
  "pathname/remove-all",
  "pathname/type-guards",
  "support/ranges/slices",
])("library/%s is private", async (entry) => {
  const project = new Project({ "main.cjs": `require("ts-refinements/library/${entry}");` });
  const { stderr } = await project.node(["main.cjs"]);
  expect(stderr).toContain("ERR_PACKAGE_PATH_NOT_EXPORTED");
});

test("declarations name a namespace by its released entry, and can be written for a shared type", () => {
  const project = new Project({
    "main.mts": `import { Refinements, refinement } from "ts-refinements";
      import { diff } from "ts-refinements/library/data";
      export const Group = refinement(Refinements.RubyArray);
      export const changes = (diff<{ a: 1 }, { a: 2 }>).call({ a: 1 }, { a: 2 });`,
  });
  const options = { module: ts.ModuleKind.NodeNext, declaration: true, emitDeclarationOnly: true, types: [] };
  const { diagnostics } = ts.createProgram([project.path("main.mts")], options).emit();
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  expect(project.read("main.d.mts").match(/(?<=library\/)ruby-array[^"]*/g)).toEqual([
    "ruby-array",
    "ruby-array-static",
    "ruby-array-string",
  ]);
});
