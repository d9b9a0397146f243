// Under `incremental` a project is skipped while nothing has changed, and never for longer.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { diagnosticsIn, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const CACHE = "node_modules/.cache/ts-refinements";
const options = (more) => tsconfig({ incremental: true, lib: ["es2020"], plugins: undefined, ...more });
const textWith = (member) =>
  `import { refine } from "ts-refinements";\nexport const Text = refine(String, { ${member}() { return 1; } });\n`;
const MAIN = 'import { Text } from "./text.js";\nusing Text;\nexport const size: number = "".size();\n';

const create = (version, files) =>
  new TypeScriptProject(
    { "tsconfig.json": options(), "src/text.ts": textWith("size"), "src/main.ts": MAIN, ...files },
    TYPESCRIPTS[version],
  );

describe.for([
  ["check", "5.9"],
  ["check", "7"],
  ["tsc", "7"],
])("%s, TypeScript %s", ([command, version]) => {
  const codesAfter = async (project, files = {}) => {
    project.write(files);
    return diagnosticsIn((await project.run(command)).stdout).map(({ code }) => code);
  };

  test("repeats its errors without compiling", async () => {
    const project = create(version, { "src/text.ts": textWith("other") });
    const first = await project.run(command);
    expect(diagnosticsIn(first.stdout)).toMatchObject([{ file: "src/main.ts", line: 3, code: 2339 }]);
    const cached = () => readdirSync(project.path(CACHE)).find((name) => name.endsWith("-nothing.json"));
    const record = command === "tsc" ? "tsconfig.tsbuildinfo" : `${CACHE}/${cached()}`;
    project.write({ [record]: project.read(record).replace("does not exist", "was recorded") });
    expect(await project.run(command)).toEqual({
      ...first,
      stdout: first.stdout.replace("does not exist", "was recorded"),
    });

    project.write({ [record]: project.read(record).slice(0, 100) });
    expect(await project.run(command)).toEqual(first);
  });

  test("sees a change to a refinement, the root files, the options and the packages of types", async () => {
    const types = version === "7" ? ["*"] : undefined;
    const project = create(version, {
      "base.json": { compilerOptions: { noUnusedLocals: true } },
      "tsconfig.json": { extends: "./base.json", ...options({ types, rootDir: "." }), include: ["src", "later/on"] },
      "node_modules/@types/first/index.d.ts": "",
    });
    expect(await codesAfter(project)).toEqual([]);
    expect(await codesAfter(project, { "src/text.ts": textWith("zise") })).toEqual([2339]);
    expect(await codesAfter(project, { "src/new.ts": "const unused = 1;\n" })).toEqual([2339, 6133]);
    expect(await codesAfter(project, { "base.json": {} })).toEqual([2339]);
    const global = "interface String { size(): number }";
    expect(await codesAfter(project, { "node_modules/@types/second/index.d.ts": global })).toEqual([]);
    expect(await codesAfter(project, { "later/on/far.ts": "missing;" })).toEqual([2304]);
  });

  test("sees a package come, be built, and lead elsewhere", async () => {
    const project = create(version, { "src/main.ts": MAIN.replace("./text.js", "text"), "src/text.ts": "" });
    const shared = { "text/package.json": { type: "module" }, "text/index.d.ts": "export const Text: any;" };
    const installed = (files) =>
      Object.fromEntries(Object.entries(files).map(([name, content]) => [`node_modules/${name}`, content]));
    expect(await codesAfter(project)).toContain(2307);
    expect(await codesAfter(project, installed(shared))).toContain(990001);
    const built = { "text/index.js": 'export * from "inner";', "inner/a.js": textWith("size") };
    const manifest = (main) => ({ "inner/package.json": { type: "module", main } });
    expect(await codesAfter(project, installed({ ...built, ...manifest("a.js") }))).toEqual([]);
    expect(await codesAfter(project, installed({ "inner/b.js": textWith("zise"), ...manifest("b.js") }))).toEqual([
      2339,
    ]);
  });
});

test("build writes again what was removed or changed, and check follows a referenced project", async () => {
  const project = create("7", {
    "lib/tsconfig.json": options({ composite: true }),
    "lib/src/text.ts": textWith("size"),
    "tsconfig.json": { ...options(), references: [{ path: "lib" }] },
    "src/main.ts": MAIN.replace("./text.js", "../lib/src/text.js"),
  });
  expect(await project.run("check")).toMatchObject({ status: 0 });
  project.write({ "lib/src/text.ts": textWith("size").replace("1", '"one"') });
  expect(diagnosticsIn((await project.run("check")).stdout)).toMatchObject([{ code: 2322 }]);

  await project.run("build");
  const built = project.read("out/main.js");
  project.remove("lib/out");
  project.write({ "out/main.js": "" });
  expect(diagnosticsIn((await project.run("build")).stdout)).toMatchObject([{ code: 2322 }]);
  expect([project.read("out/main.js"), project.read("lib/out/text.js")]).toEqual([
    built,
    expect.stringContaining("one"),
  ]);
});

test("a cache that cannot be written is done without", async () => {
  const project = create("7", { "node_modules/.cache": "a file where the folder must go" });
  expect(await project.run("check")).toEqual({ status: 0, stdout: "", stderr: "" });
});

describe.for([
  ["tsc", "6.0"],
  ["check", "6.0"],
  ["tsc", "7"],
])("%s, TypeScript %s", ([command, version]) => {
  test("uses the views on the disk for a file that an edit does not reach, and for no other", async () => {
    const base = (body, type) => `using Refinements.String;\nexport function base(): ${type} { return ${body}; }`;
    const user = 'import { base } from "./base.js";\nusing Refinements.String;\nexport const kept = base();';
    const project = create(version, {
      "src/base.ts": base("1", "number"),
      "src/user.ts": user,
      "src/last.ts": 'import { kept } from "./user.js";',
    });
    expect(await project.run(command)).toMatchObject({ status: 0 });
    const memory = `${CACHE}/${readdirSync(project.path(CACHE)).find((name) => name.endsWith("-files.json"))}`;
    project.write({
      [memory]: project.read(memory).replaceAll("const kept", "const forged"),
      "src/base.ts": base("2", "number"),
      "src/last.ts": 'import { forged } from "./user.js";',
    });
    expect(await project.run(command)).toMatchObject({ status: 0 });

    project.write({ "src/base.ts": base("2", "2") });
    expect(diagnosticsIn((await project.run(command)).stdout)).toMatchObject([{ file: "src/last.ts", code: 2305 }]);
  });
});

test("on TypeScript 7, a rebuild finds that an edit needs a global type which is missing", async () => {
  const project = create("7");
  expect(await project.run("tsc")).toMatchObject({ status: 0 });
  project.write({ "src/main.ts": `${MAIN}{ using file = null; }` });
  expect((await project.run("tsc")).stdout).toContain("TS2318: Cannot find global type 'Disposable'");
});

test.for(["6.0", "7"])("`tsc --build` does not trust what plain tsc %s has built", async (version) => {
  const main = MAIN.replace("using Text;", 'import { using } from "ts-refinements";\nusing(Text);');
  const project = create(version, {
    "tsconfig.json": options({ incremental: false }),
    "src/text.ts": textWith("trim"),
    "src/main.ts": main.replace('size: number = "".size', 'size = "".trim'),
  });
  expect(await project.node(["node_modules/typescript/bin/tsc", "--build"])).toMatchObject({ status: 0 });
  expect(await project.run("tsc", "--build")).toMatchObject({ status: 0 });
  expect((await project.node(["--print", 'require("./out/main.js").size'])).stdout).toBe("1\n");
  expect((await project.run("tsc", "--build", "--verbose")).stdout).toContain("is up to date");
});

test.for(["tsc", "tsc --build"])("`%s` writes again what a build with a compile error wrote", async (line) => {
  const command = line.split(" ");
  const good = { "src/main.ts": MAIN, "src/other.ts": 'export const state = "kept";' };
  const project = create("6.0", good);
  expect(await project.run(...command)).toMatchObject({ status: 0 });
  project.write({ "src/main.ts": `${MAIN}using Missing;`, "src/other.ts": 'export const state = "undone";' });
  for (let run = 0; run < 2; run++) expect((await project.run(...command)).stdout).toContain("TS990001");
  project.write(good);
  expect(await project.run(...command)).toMatchObject({ status: 0 });
  expect(project.read("out/other.js")).toContain("kept");
});

test("on TypeScript 7, errors that refer to one large file share its text", async () => {
  const project = create("7", {
    "tsconfig.json": options({ lib: ["es2020", "dom"] }),
    "src/main.ts": "document.createElement();\n".repeat(300),
  });
  project.env.NODE_OPTIONS = "--max-old-space-size=200";
  expect(diagnosticsIn((await project.run("tsc")).stdout)).toHaveLength(300);
});
