// Each folder of fixtures/format holds a package as one version of the format compiled it. None is ever rebuilt.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorOf, requireFromProject } from "./support/evaluate.js";
import { Project, ROOT } from "./support/project.js";

const folder = join(ROOT, "fixtures/format");

test.each(readdirSync(folder))("a package in format %s runs, and its refinements can be used", async (version) => {
  const read = (name) => readFileSync(join(folder, version, name), "utf8");
  const project = new Project({ "main.js": read("user.js") });
  project.copy(join(folder, version, "package"), "node_modules/frozen");
  expect(await project.cli(["run", "main.js"])).toEqual({ status: 0, stdout: read("expected.txt"), stderr: "" });
});

// Such a package may have an older copy of the runtime to itself, whose refinements are no more than their parts.
test("new code needs only the parts of a refinement in format 1", async () => {
  const read = (name) => readFileSync(join(folder, "1", name), "utf8");
  const project = new Project({ "main.js": read("user.js") });
  project.copy(join(folder, "1/package"), "node_modules/frozen");
  const { stdout: code } = await project.cli(["show", "main.js"]);
  project.write({
    "bare.js": `import * as frozen from "frozen"; export * from "frozen";
      export const [Cells, Named, Nested, Text] = ["Cells", "Named", "Nested", "Text"].map((name) => ({ parts: frozen[name].parts }));`,
    "compiled.js": code.replace('from "frozen"', 'from "./bare.js"'),
  });
  expect(await project.node(["compiled.js"])).toEqual({ status: 0, stdout: read("expected.txt"), stderr: "" });
});

test("the frozen packages call everything that the runtime offers to compiled code", () => {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /package.*\.js$/.test(name));
  const code = files.map((name) => readFileSync(join(folder, name), "utf8")).join("");
  const unused = Object.keys(requireFromProject("ts-refinements/runtime")).filter(
    (name) => !code.includes(`__rt.${name}`),
  );
  expect(unused).toEqual([]);
});

test.each(readdirSync(folder))("the library still exports all that format %s could import", (version) => {
  const missing = Object.entries(JSON.parse(readFileSync(join(folder, version, "library.json"), "utf8"))).flatMap(
    ([module, names]) =>
      names.split(" ").filter((name) => !(name in requireFromProject(`ts-refinements/library/${module}`))),
  );
  expect(missing).toEqual([]);
});

test("a later format is refused, with the remedy", () => {
  const source =
    'import { refine } from "ts-refinements"; const A = refine(String, {}, { format: 3, members: [] }); using A;';
  expect(errorOf(source)).toMatchObject({ code: "unresolved-refinement", hint: "Upgrade ts-refinements." });
});
