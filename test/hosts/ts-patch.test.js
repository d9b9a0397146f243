import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { diagnosticsIn, PATCHED, PLUGIN, tsconfig, TypeScriptProject } from "../support/typescript.js";

const refinementWith = (members) =>
  `import { refine } from "ts-refinements";\nexport const Text = refine(String, { ${members} });\n`;
const [WITHOUT_TRIM, WITH_TRIM] = [
  refinementWith("other() { return 1; }"),
  refinementWith('trim() { return "refined"; }'),
];
const USER = 'import { Text } from "./barrel.js";\nusing Text;\nconsole.log(" native ".trim());\n';
const CHAIN = {
  "src/text.ts": WITHOUT_TRIM,
  "src/second.ts": WITHOUT_TRIM,
  "src/barrel.ts": 'export { Text } from "./text.js";\n',
  "src/main.ts": USER,
  "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
};
const CLEAN = { status: 0, stdout: "", stderr: "" };
const printedBy = async (project, file = "out/main.js") => (await project.node([file])).stdout.trim();

describe.each([["ts-patch 3.3, TypeScript 5.9"], ["ts-patch 4, TypeScript 6.0, Node 22"]])("%s", (title) => {
  beforeEach(({ skip }) => skip(PATCHED[title].isSkipped === true));
  const create = (files) => new TypeScriptProject(files, PATCHED[title]);

  test("--incremental rebuilds a user when a member or a barrel changes, and repeats errors in place", async () => {
    const project = create({ ...CHAIN, "tsconfig.json": tsconfig({ incremental: true }) });
    expect(await project.run("tspc")).toEqual(CLEAN);
    project.write({ "src/text.ts": WITH_TRIM });
    expect(await project.run("tspc")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("refined");

    project.write({
      "src/barrel.ts": 'export { Text } from "./second.js";\n',
      "src/bad.ts": 'using Refinements.String;\n"a".squish().first("1");\n',
    });
    const [cold, warm] = [await project.run("tspc"), await project.run("tspc")];
    expect(await printedBy(project)).toBe("native");
    expect(diagnosticsIn(cold.stdout)).toMatchObject([{ file: "src/bad.ts", line: 2, column: 20, code: 2345 }]);
    expect(warm.stdout).toBe(cold.stdout);
  });

  test.each([[[]], [["--noCheck"]]])("another transformer is told the types that are checked %j", async (flags) => {
    const expressions = {
      title: "string",
      "title.length": "number",
      '"a b".titleize()': "string",
      '["a"].map((word) => word.titleize())': "string[]",
      "new Box(1) + new Box(2)": "Box",
      "-new Box(1)": "boolean",
      "new Box(1).double": "number",
      "[1, 2][-1]": "number",
      "maybe?.titleize()": "string | undefined",
      "`${title.squish()}`.titleize().length": "number",
      "{ title, box: new Box(1).double }": "{ title: string; box: number; }",
      "made.double": "number",
      imported: "string",
    };
    const project = create({
      "tsconfig.json": tsconfig({ plugins: [{ transform: "./types.cjs" }, PLUGIN] }),
      "types.cjs": `module.exports = (program, entry, { ts }) => (context) => (file) => {
        const checker = program.getTypeChecker();
        const typeOf = (call) => call.typeArguments ? checker.getTypeFromTypeNode(call.typeArguments[0]) : checker.getTypeAtLocation(call.arguments[0]);
        const isQuestion = (node) => ts.isCallExpression(node) && checker.getResolvedSignature(node)?.declaration?.name?.text === "typeName";
        const visit = (node) => isQuestion(node) ? ts.factory.createStringLiteral(checker.typeToString(typeOf(node))) : ts.visitEachChild(node, visit, context);
        return visit(file);
      };`,
      "src/console.d.ts": `${CHAIN["src/console.d.ts"]}declare function typeName<T>(value?: T): string;\n`,
      "src/other.ts": 'using Refinements.String;\nexport const imported = "a".squish();\n',
      "src/main.ts": `import { refine } from "ts-refinements";
        import { imported } from "./other.js";
        class Box { constructor(readonly size: number) {} }
        const Boxes = refine(Box, { "+"(other: Box) { return other; }, "-@"() { return this.size > 0; }, get double() { return this.size * 2; } });
        declare const maybe: string | undefined;
        using Refinements.String, Refinements.Array, Boxes;
        const [title, made] = ["a b".titleize(), new Box(1) + new Box(2)];
        console.log([${Object.keys(expressions).map((each) => `typeName(${each})`)}, typeName<typeof made>()].join("\\n"));`,
    });
    expect(await project.run("tspc", ...flags)).toEqual(CLEAN);
    expect((await printedBy(project)).split("\n")).toEqual([...Object.values(expressions), "Box"]);
  });

  test("after `ts-patch install`, tsc and the API work under exec, with the entry and without", async () => {
    const project = create({
      ...CHAIN,
      "src/text.ts": WITH_TRIM,
      "tool.cjs": `const ts = require("typescript");
        const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
        const program = ts.createProgram(fileNames, options);
        process.exitCode = ts.getPreEmitDiagnostics(program).length + program.emit().diagnostics.length;`,
    });
    project.remove("node_modules/typescript");
    project.copy(project.env.TSP_COMPILER_TS_PATH, "node_modules/typescript");
    const install = ["node_modules/ts-patch/bin/ts-patch.js", "install", "--dir", project.root];
    expect(await project.node(install, { node: project.runtime })).toMatchObject({ status: 0 });
    expect(project.read("node_modules/typescript/lib/typescript.js")).toMatch(/^\/\/\/ tsp-module/);

    for (const plugins of [[PLUGIN], []]) {
      for (const command of [["tsc"], ["exec", project.runtime, "tool.cjs"]]) {
        project.write({ "tsconfig.json": tsconfig({ plugins }) });
        project.remove("out");
        expect(await project.run(...command)).toEqual(CLEAN);
        expect(await printedBy(project)).toBe("refined");
      }
    }
  });

  test("--watch follows members, barrels and compile errors", async () => {
    const project = create(CHAIN);
    const next = project.watch("tspc");
    const after = async (files) => (project.write(files), diagnosticsIn(await next()));
    expect(await next()).toContain("Found 0 errors");

    expect(await after({ "src/text.ts": WITH_TRIM })).toEqual([]);
    expect(await printedBy(project)).toBe("refined");
    expect(await after({ "src/barrel.ts": "export {};\n" })).toContainEqual(
      expect.objectContaining({ file: "src/main.ts", line: 2, code: 990001 }),
    );
    expect(await after({ "src/barrel.ts": 'export { Text } from "./second.js";\n' })).toEqual([]);
    expect(await printedBy(project)).toBe("native");
  });

  test("--build rebuilds across project references", async () => {
    const project = create({
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out" }),
      "lib/package.json": { name: "lib", type: "module", exports: "./out/text.js" },
      "lib/src/text.ts": WITHOUT_TRIM,
      "tsconfig.json": tsconfig({}, { references: [{ path: "lib" }] }),
      "src/main.ts": USER.replace("./barrel.js", "lib"),
      "src/console.d.ts": CHAIN["src/console.d.ts"],
    });
    project.link("lib", project.path("lib"));
    expect(await project.run("tspc", "--build")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("native");
    project.write({ "lib/src/text.ts": WITH_TRIM });
    expect(await project.run("tspc", "--build")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("refined");
  });
});

describe("ts-patch 3.3, TypeScript 6.0", () => {
  const create = (files) => new TypeScriptProject(files, PATCHED["ts-patch 3.3, TypeScript 6.0"]);

  test("writes CommonJS, with an entry that has no name, beside another transformer", async () => {
    const { name: _, ...nameless } = PLUGIN;
    const project = create({
      ...CHAIN,
      "package.json": {},
      "tsconfig.json": tsconfig({ module: "commonjs", plugins: [nameless, { transform: "./upcase.cjs" }] }),
      "upcase.cjs": `module.exports = (program, entry, { ts }) => (context) => (file) => {
        const visit = (node) => ts.isStringLiteral(node) && node.text === "refined" ? ts.factory.createStringLiteral(node.text + "!") : ts.visitEachChild(node, visit, context);
        return visit(file);
      };`,
      "src/text.ts": WITH_TRIM,
      "src/kinds.ts": "export const enum Size { Large = 3 }\nexport interface Shape {}\n",
      "src/main.ts": `import { Size, Shape } from "./kinds.js";\n${USER}const shape: Shape = Size.Large;\nconsole.log(shape);\n`,
    });
    expect(await project.run("tspc")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("refined!\n3");
    expect(project.read("out/main.js")).not.toMatch(/kinds|^import /m);
  });

  test("--noEmitOnError writes nothing after a type error, and all once it is mended", async () => {
    const project = create({ ...CHAIN, "src/main.ts": `${USER}"a".other(1);\n` });
    expect(await project.run("tspc", "--noEmitOnError")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^src\/main.ts\(4,11\).*\n$/),
    });
    expect(existsSync(project.path("out"))).toBe(false);
    project.write({ "src/main.ts": USER });
    expect(await project.run("tspc", "--noEmitOnError")).toEqual(CLEAN);
    expect(await printedBy(project)).toBe("native");
  });

  test("a compile error fails every run of --build, under noCheck too", async () => {
    const project = create({
      "tsconfig.json": tsconfig({ composite: true, noCheck: true }),
      "src/main.ts": "using Missing;\n",
    });
    for (const { status, stdout } of [await project.run("tspc", "--build"), await project.run("tspc", "--build")]) {
      expect([status, diagnosticsIn(stdout).map(({ code }) => code)]).toEqual([1, [990001]]);
    }
    expect(existsSync(project.path("out/main.js"))).toBe(false);
  });

  test("an entry without transformProgram fails, and says what to write", async () => {
    const plugins = [{ transform: "ts-refinements/transformer" }];
    const project = create({ ...CHAIN, "tsconfig.json": tsconfig({ plugins, noCheck: true }), "src/main.ts": "" });
    expect(await project.run("tspc")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"transformProgram": true'),
    });
  });

  test("a package that it builds and npm packs is typed in a second project", async () => {
    const library = create({
      "package.json": { name: "kit", version: "1.0.0", type: "module", exports: "./out/index.js", files: ["out"] },
      "tsconfig.json": tsconfig({ declaration: true }),
      "src/index.ts": `import { refine, refinement, Refinements } from "ts-refinements";
        export class Money { constructor(readonly cents: number) {} }
        export const Kit = refinement(
          Refinements.String,
          refine(Money, { "+"(other: Money) { return new Money(this.cents + other.cents); }, get label() { return \` \${this.cents} \`.squish(); } }),
          refine(Array, {
            /** The one after the first. */
            second<T>(this: readonly T[]) { return this[1]; },
          }),
        );`,
    });
    expect(await library.run("tspc")).toEqual(CLEAN);
    expect(library.read("out/index.d.ts")).toContain("The one after the first.");
    expect(library.read("out/index.d.ts")).not.toMatch(/__refined|node_modules/);

    const project = create({
      "tsconfig.json": tsconfig({ skipLibCheck: false }),
      "src/console.d.ts": CHAIN["src/console.d.ts"],
      "src/main.ts": `import { Kit, Money } from "kit";\nusing Kit;\nconst label: string = (new Money(1) + new Money(2)).label;\nconst wrong: string = [1, 2].second();\nconsole.log(label, wrong, " a ".squish());\n`,
    });
    const tarball = library.path(execSync("npm pack --silent", { cwd: library.root }).toString().trim());
    mkdirSync(project.path("node_modules/kit"));
    execFileSync("tar", ["-xzf", tarball, "-C", project.path("node_modules/kit"), "--strip-components=1"]);
    expect(diagnosticsIn((await project.run("tspc")).stdout)).toMatchObject([{ line: 4, code: 2322 }]);
    expect(await printedBy(project)).toBe("3 2 a");
  });
});
