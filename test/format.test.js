// Each folder of fixtures/format holds a package as one version of the format compiled it. None is ever rebuilt.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { BUNDLERS } from "./support/bundlers.js";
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

test("a call through a refined index in format 3 keeps its receiver", async () => {
  const project = new Project({
    "main.js": `import { callLast } from "./frozen/places.js";
      console.log(callLast([0, function (text) { return text + this.length; }], "of "));`,
  });
  project.copy(join(folder, "3/package"), "frozen");
  expect(await project.node(["main.js"])).toEqual({ status: 0, stdout: "of 2\n", stderr: "" });
});

test("refinements of every format join in one group", async () => {
  const project = new Project({
    "main.js": `import { refine, refinement } from "ts-refinements";
      import { Text } from "one"; import { Cell, Cells } from "two"; import { Lists, SplitSpan, SplitSpans } from "three";
      const All = refinement(Text, Cells, SplitSpans, Lists, refine(String, { shout() { return "<" + super.shout() + ">"; } }));
      using All;
      console.log("a".shout(), Cell.unit() + 1, (SplitSpan.week() * 2).days, [1, 2].total());`,
  });
  for (const [index, name] of ["one", "two", "three"].entries()) {
    project.copy(join(folder, `${index + 1}/package`), `node_modules/${name}`);
  }
  expect(await project.cli(["run", "main.js"])).toEqual({ status: 0, stdout: "<(A1A)!> 2 14 3\n", stderr: "" });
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

test.each(["forms.js", "split/forms.js"])(
  "%s would be refused, with the remedy, if its format were later",
  async (file) => {
    const project = new Project({ "main.js": `import { Spans } from "./frozen/${file}"; using Spans;` });
    project.copy(join(folder, "3/package"), "frozen");
    project.write({ [`frozen/${file}`]: project.read(`frozen/${file}`).replaceAll("format: 3", "format: 4") });
    expect((await project.cli(["show", "main.js"])).stderr).toMatch(/in format 4[^]*Upgrade ts-refinements/);
  },
);

describe("a runtime with only the exports of formats 1 and 2 says to upgrade", () => {
  const older = [1, 2].flatMap((version) =>
    ["index.js", "text.js"].map((file) => readFileSync(join(folder, `${version}/package`, file), "utf8")),
  );
  const names = [...new Set(older.join("").match(/(?<=__rt\.)\w+/g))];
  async function failureOf(project, file) {
    project.write({
      "older.js": `export { ${names} } from "ts-refinements/runtime";`,
      [file]: project.read(file).replaceAll("ts-refinements/runtime", pathToFileURL(project.path("older.js"))),
    });
    return (await project.node([file])).stderr;
  }

  test.each(["text.js", "forms.js", "split/forms.js"])("for %s", async (file) => {
    const project = new Project();
    project.copy(join(folder, "3/package"), "frozen");
    expect(await failureOf(project, `frozen/${file}`)).toContain("Error: Upgrade ts-refinements");
  });

  test.each([
    ["esbuild", { packages: "external" }],
    ["rollup", {}],
    ["rolldown", { external: [/^ts-refinements/] }],
  ])("for a bundle from %s that has only one member of its refinement", async (name, more) => {
    const project = new Project({
      "main.js":
        'import { refine } from "ts-refinements"; const A = refine(String, { m() {} }); using A; console.log(Date().m());',
    });
    await BUNDLERS[name].build(project, { entries: { main: "main.js" }, more });
    expect(await failureOf(project, "dist/main.mjs")).toContain("Error: Upgrade ts-refinements");
  });
});

test("a later format is refused, with the remedy", () => {
  const source =
    'import { refine } from "ts-refinements"; const A = refine(String, {}, { format: 4, members: [] }); using A;';
  expect(errorOf(source)).toMatchObject({ code: "unresolved-refinement", hint: "Upgrade ts-refinements." });
});
