import { chmodSync, existsSync, linkSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { diagnosticsIn, PATCHED, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";

const PATIENCE = { timeout: 60_000 };
const codesIn = (output) => (output.match(/(?<=error TS)\d+/g) ?? []).map(Number);
const CLEAN = { status: 0, stdout: "", stderr: "" };
const CONSOLE = { "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };\n" };
const textWith = (members) =>
  `import { refine } from "ts-refinements";\nexport const Text = refine(String, { ${members} });\n`;
const USER = 'import { Text } from "./text.js";\nusing Text;\nconsole.log(" native ".trim());\n';
const printedBy = async (project) => (await project.node(["out/main.js"])).stdout.trim();
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

describe.each(
  forThisRun([
    ["tspc", "5.9", PATCHED["ts-patch 3.3, TypeScript 5.9"]],
    ["build", "6.0", TYPESCRIPTS["6.0"]],
    ["build", "7", TYPESCRIPTS[7]],
  ]),
)("%s, TypeScript %s", (command, _version, setup) => {
  const { compilerOptions } = tsconfig({
    sourceMap: true,
    declaration: true,
    declarationMap: true,
    inlineSources: true,
  });
  const main =
    'import { Text } from "./téxt.js";\r\nusing Text;\r\nexport const loud = "é😀".shout(), after = loud.shout();\r\n  loud.shout().fail();\r\n';
  const files = {
    "base config.json": `// shared\n${JSON.stringify({ compilerOptions }).replace(/}}$/, ",},}")}`,
    "tsconfig.json": '\uFEFF{ /* all of it */ "extends": "./base config.json", "include": ["src",], }',
    "src/téxt.ts": utf16(
      textWith('shout() { return this + "!"; },\n  fail(): never { this.shout(); throw new Error("here"); }'),
    ),
    "src/main.ts": `\uFEFF${main}`,
  };

  test("puts in the members of a const enum that is only declared", async () => {
    const project = new TypeScriptProject(
      {
        ...CONSOLE,
        "src/global.d.ts": "declare const enum Global { days = 1 }",
        "src/declared.d.ts": "export declare const enum Imported { days = 2 }",
        "src/main.ts": `import { refine } from "ts-refinements"; import { Imported } from "./declared.js";
          declare const enum Local { days = 3 }
          const Days = refine(Number, { get days() { return this * 10; }, "[]"() {} }); using Days;
          console.log(Global.days, Imported["days"], \`\${Local.days}\`, Local.days["days"]);`,
      },
      setup,
    );
    expect(await project.run(command)).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("1 2 3 30");
  });

  // So many files are emitted in several batches, or by a second process, and without types where that changes nothing.
  test.each([
    ["a type", "export interface Size {}", "const size: Size = 2;"],
    ["a const enum", "export declare const enum Size { large = 2 }", "const size = Size.large;"],
    [
      "an enum, for the value of another's member",
      "export declare enum Size { large = 2 }",
      'enum Own { "}" = 1, large = Size.large }\nconst size = Own.large;',
    ],
  ])("drops the import of %s in a large project", async (_name, declared, use) => {
    const names = Array.from({ length: 110 }, (_, index) => `./part${index}`);
    const part = `import { Text } from "./text.js";\nusing Text;\nexport default "a".shout();\n//${" ".repeat(10_000)}`;
    const project = new TypeScriptProject(
      {
        ...CONSOLE,
        ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, part])),
        "src/text.ts": textWith('shout() { return this + "!"; }'),
        "src/declared.d.ts": declared,
        "src/main.ts": `import { Size } from "./declared.js"; import { Text } from "./text.js";
          ${names.map((name, index) => `import part${index} from "${name}.js";`).join("")}
          using Text;
          ${use}
          console.log(size, [${names.map((_, index) => `part${index}`)}].join("").shout());`,
      },
      setup,
    );
    expect(await project.run(command)).toEqual(CLEAN);
    expect(await printedBy(project)).toBe(`2 ${"a!".repeat(names.length)}!`);
  });

  test("takes files as they are saved, maps them to the source, and writes the same bytes in any folder", async () => {
    const [project, twin] = [new TypeScriptProject(files, setup), new TypeScriptProject(files, setup)];
    expect(await Promise.all([project.run(command), twin.run(command)])).toEqual([CLEAN, CLEAN]);
    const contents = (each) => readdirSync(each.path("out")).map((name) => [name, each.read(`out/${name}`)]);
    expect(contents(project)).toHaveLength(8);
    expect(contents(twin)).toEqual(contents(project));

    const { stderr } = await project.node(["--enable-source-maps", "out/main.js"]);
    expect(decodeURI(stderr).match(/src\/[^/\n]+:\d+:\d+/g)).toEqual(["src/téxt.ts:3:39", "src/main.ts:4:16"]);
    expect(JSON.parse(project.read("out/main.js.map")).sourcesContent).toEqual([main]);

    const declarations = project.read("out/main.d.ts");
    expect(declarations).toMatch(/^export declare const loud: string, after: string;/);
    const map = new TraceMap(project.read("out/main.d.ts.map"));
    expect(originalPositionFor(map, { line: 1, column: declarations.indexOf("after") })).toMatchObject({
      source: "../src/main.ts",
      line: 3,
      column: main.split("\n")[2].indexOf("after"),
    });
  });

  test("maps through an inline source map, in CommonJS", async () => {
    const project = new TypeScriptProject(
      { ...files, "package.json": {}, "tsconfig.json": tsconfig({ inlineSourceMap: true }) },
      setup,
    );
    expect(await project.run(command)).toEqual(CLEAN);
    expect(project.read("out/main.js")).toContain('require("ts-refinements/runtime")');
    expect((await project.node(["--enable-source-maps", "out/main.js"])).stderr).toContain("src/main.ts:4:16");
  });
});

describe.each(forThisRun(["5.9", "7"]))("build, TypeScript %s", (version) => {
  const create = (files) =>
    new TypeScriptProject(
      { ...CONSOLE, "src/text.ts": textWith("other() {}"), "src/main.ts": USER, ...files },
      TYPESCRIPTS[version],
    );

  test("--watch follows members, new files and errors", async () => {
    const project = create();
    const next = project.watch("build");
    const after = async (files) => (project.write(files), diagnosticsIn(await next()));
    expect(await next()).toBe("Found 0 errors. ");
    expect(await after({ "src/text.ts": textWith('trim() { return "refined"; }') })).toEqual([]);
    expect(await printedBy(project)).toBe("refined");
    expect(await after({ "src/more/new.ts": "using Missing;\n" })).toMatchObject([
      { file: "src/more/new.ts", code: 990001 },
    ]);
    project.remove("src/more");
    expect(await after({ "src/text.ts": textWith("") })).toEqual([]);
    expect(await printedBy(project)).toBe("native");
    // A checkout changes a refinement and a file that uses it at once.
    await after({ "src/main.ts": `${USER}void 0;`, "src/text.ts": textWith('trim() { return "both"; }') });
    await expect.poll(() => printedBy(project), PATIENCE).toBe("both");
  });

  test("--watch sees a folder outside the project, and packages as they are installed", async () => {
    const project = create({
      "app/tsconfig.json": tsconfig(
        { rootDir: "..", types: version === "7" ? ["*"] : undefined },
        { include: ["../shared"] },
      ),
      "shared/one.ts": 'export { answer } from "answer";',
      "node_modules/@types/first/index.d.ts": "",
    });
    const next = project.watch("check", "-p", "app");
    const codesAfter = async (files) => (project.write(files), diagnosticsIn(await next()).map(({ code }) => code));
    expect(await codesAfter({})).toEqual([2307]);
    expect(await codesAfter({ "shared/deep/two.ts": "export const two = SECOND;" })).toEqual([2304, 2307]);
    expect(await codesAfter({ "node_modules/@types/two/index.d.ts": "declare const SECOND: 2;" })).toEqual([2307]);
    const answer = { "staged/package.json": {}, "staged/index.d.ts": "export const answer: number;" };
    project.write(answer);
    project.link("answer", project.path("staged"));
    expect(await codesAfter({})).toEqual([]);
  });

  /** Applies each change, and waits for the compilation that reports these codes. A change may cause several. */
  async function expectAfterEach(next, steps) {
    for (const [change, codes] of steps) {
      change();
      await expect.poll(async () => codesIn(await next()), PATIENCE).toEqual(codes);
    }
  }

  test("--watch follows links, a folder that is made anew, and its configuration", async () => {
    const project = create({
      "base.json": {},
      "tsconfig.json": { extends: "./base.json", ...tsconfig() },
      "far/file/one.ts": "export {};",
      "far/folder/deep/notes.txt": "",
      "src/empty/notes.txt": "",
    });
    symlinkSync(project.path("far/file/one.ts"), project.path("src/one.ts"));
    symlinkSync(project.path("far/folder"), project.path("src/linked"), "junction");
    const writes = (files) => () => project.write(files);
    const next = project.watch("check");
    await expectAfterEach(next, [
      [() => {}, []],
      [writes({ "far/file/one.ts": "export const one: string = 1;" }), [2322]],
      [writes({ "far/folder/deep/two.ts": "missing;" }), [2304, 2322]],
    ]);
    project.remove("src/empty");
    mkdirSync(project.path("src/empty"));
    // Long enough, as a rule, for the watcher to find that nothing has changed. The test holds either way.
    await setTimeout(500);
    await expectAfterEach(next, [
      [writes({ "src/empty/three.ts": "const unused = 1; missing;" }), [2304, 2304, 2322]],
      [() => project.remove("far"), [2304]],
      [writes({ "base.json": { compilerOptions: { noUnusedLocals: true } } }), [6133, 2304]],
      [() => project.remove("tsconfig.json"), [5083]],
      [writes({ "tsconfig.json": tsconfig() }), [2304]],
    ]);
  });

  test("--watch polls where watchOptions say so", async () => {
    const project = create({
      "base.json": { watchOptions: { watchFile: "fixedPollingInterval" } },
      "tsconfig.json": { extends: "./base.json", ...tsconfig() },
      "far/one.ts": "export {};",
    });
    // A write through another hard link is no event in `src`.
    linkSync(project.path("far/one.ts"), project.path("src/one.ts"));
    await expectAfterEach(project.watch("check"), [
      [() => {}, []],
      [() => project.write({ "far/one.ts": "missing;" }), [2304]],
    ]);
  });

  test("finds an operand as TypeScript does, and an output stays the same file", async () => {
    const project = create({
      "package.json": { type: "module", imports: { "#*": "./out/*" } },
      "tsconfig.json": tsconfig({ paths: { "@/text.js": ["./src/wrong.ts"] } }),
      "tsconfig.build.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
      "src/text.ts": textWith('trim() { return "refined"; }'),
      "src/wrong.ts": textWith(""),
      "src/main.ts": USER.replace("./", "#"),
      "src/mapped.ts": 'import { Text } from "@/text.js";\nusing Text;\n"".trim();\n',
      "out/main.js": "",
    });
    chmodSync(project.path("out/main.js"), 0o755);
    const { mode, ino } = statSync(project.path("out/main.js"));
    expect(await project.run("build", "-p", "tsconfig.build.json")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("refined");
    expect(project.read("out/mapped.js")).not.toContain('"".trim()');
    expect(statSync(project.path("out/main.js"))).toMatchObject({ mode, ino });
  });

  test("builds the projects that it refers to first", async () => {
    const project = create({
      "lib/tsconfig.json": tsconfig({ composite: true }),
      "lib/package.json": { name: "lib", type: "module", exports: "./out/text.js" },
      "lib/src/text.ts": textWith('trim() { return "refined"; }'),
      "tsconfig.json": tsconfig({}, { references: [{ path: "lib" }] }),
      "src/main.ts": USER.replace("./text.js", "lib"),
    });
    project.link("lib", project.path("lib"));
    expect(await project.run("build")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("refined");
  });

  test("writes nothing after a type error under noEmitOnError", async () => {
    const project = create({
      "tsconfig.json": tsconfig({ noEmitOnError: true }),
      "src/bad.ts": "export const a: string = 1;\n",
    });
    expect(await project.run("build")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("src/bad.ts(1,14): error TS2322"),
    });
    expect(existsSync(project.path("out"))).toBe(false);
  });

  test("never writes over a source", async () => {
    const source = 'using Refinements.String;\nexport const a = "a".squish();\n';
    const project = create({ "tsconfig.json": tsconfig({ allowJs: true, outDir: undefined }), "src/plain.js": source });
    expect(await project.run("build")).toMatchObject({ status: 1, stdout: expect.stringContaining("TS5055") });
    expect(project.read("src/plain.js")).toBe(source);
  });

  test("leaves nothing behind when a file cannot be written", async () => {
    const project = create({ "src/more/last.ts": "export {};\n", "out/more": "a file where a folder must go" });
    expect(await project.run("build")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^E[A-Z]+: .*more.*\n$/),
    });
    expect(readdirSync(project.path("out"))).toEqual(["more"]);
  });
});
