// The tsconfig.json and package.json files on the way to an operand, for a host that has no resolver to ask.
import { describe, expect, test } from "vitest";
import { Project } from "../support/project.js";

const PATHS = { compilerOptions: { paths: { "@/*": ["./lib/*"] } } };
const main = (specifier) => `import { Text } from "${specifier}";\nusing Text;\nconsole.log("a".shout());`;
const create = (files, specifier = "@/text.js") =>
  new Project({
    "lib/text.ts":
      'import { refine } from "ts-refinements";\nexport const Text = refine(String, { shout() { return this + "!"; } });',
    "main.ts": main(specifier),
    ...files,
  });
const utf16 = (json) => Buffer.from(`\uFEFF${JSON.stringify(json)}`, "utf16le");

describe.concurrent("paths are read", () => {
  test.for([
    ["in UTF-16", { "tsconfig.json": utf16(PATHS) }],
    ["in big-endian UTF-16", { "tsconfig.json": utf16(PATHS).swap16() }],
    ["from a base in UTF-16", { "tsconfig.json": { extends: "./base" }, "base.json": utf16(PATHS) }],
    [
      "from a referenced project in UTF-16",
      { "tsconfig.json": { files: [], references: [{ path: "./app.json" }] }, "app.json": utf16(PATHS) },
    ],
    [
      "past comments and trailing commas",
      { "tsconfig.json": `// paths\n${JSON.stringify(PATHS).replace(/}$/, ",}")}` },
    ],
  ])("%s", async ([, files]) => {
    const project = create(files);
    expect(await project.cli(["run", "main.ts"])).toEqual({ status: 0, stdout: "a!\n", stderr: "" });
    expect(await project.cli(["show", "main.ts"])).toMatchObject({ status: 0, stderr: "" });
  });
});

describe.concurrent("a broken file is named, with its cause", () => {
  const BROKEN = '{\n  "compilerOptions": {} "include": []\n}';
  const COMMA = "2:25 is broken. This is not valid JSON: comma expected.";

  test.for([
    [{ "tsconfig.json": BROKEN }, "@/text.js", `tsconfig.json:${COMMA}`],
    [{ "tsconfig.json": { extends: "./base.json" }, "base.json": BROKEN }, "@/text.js", `base.json:${COMMA}`],
    [
      { "tsconfig.json": { extends: "./absent.json" } },
      "@/text.js",
      "tsconfig.json:2:14 is broken. File './absent.json' not found.",
    ],
    [{ "tsconfig.json": { extends: "./tsconfig.json" } }, "@/text.js", "tsconfig.json:2:3 is broken. Circularity"],
    [{ "node_modules/text/package.json": BROKEN }, "text", `package.json:${COMMA}`],
    [{ "package.json": BROKEN }, "#text", `package.json:${COMMA}`],
  ])("where it hides an operand (%#)", async ([files, specifier, message]) => {
    const { status, stderr } = await create(files, specifier).cli(["show", "main.ts"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^main\.ts:2:7 unresolved-refinement/)]);
    expect(stderr).toContain(message);
  });

  test("where `run` needs its options, though it hides no operand", async () => {
    const project = create({ "tsconfig.json": BROKEN }, "./lib/text.js");
    expect(await project.cli(["show", "main.ts"])).toMatchObject({ status: 0, stderr: "" });
    const { status, stderr } = await project.cli(["run", "main.ts"]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^tsconfig\.json:2:25 syntax: .*\n.*\n.*\nhint: .*\n$/),
    ]);
  });
});

test("each compilation in a process sees the disk as it is then", async () => {
  const script = `
    import { renameSync, writeFileSync } from "node:fs";
    import { resolve } from "node:path";
    import { transform } from "ts-refinements/compiler";
    const compile = () => console.log(transform(${JSON.stringify(main("@/text.js"))}, { filename: resolve("main.ts") }).dependencies[0]);
    compile();
    renameSync("lib", "moved");
    writeFileSync("tsconfig.json", ${JSON.stringify(JSON.stringify(PATHS).replace("lib", "moved"))});
    compile();`;
  const project = create({ "tsconfig.json": PATHS, "script.js": script });
  const stdout = `${project.path("lib/text.ts")}\n${project.path("moved/text.ts")}\n`;
  expect(await project.node(["script.js"])).toEqual({ status: 0, stdout, stderr: "" });
});
