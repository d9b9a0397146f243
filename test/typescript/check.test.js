import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Project } from "../support/project.js";
import { diagnosticsIn, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const TEXT =
  'import { refine } from "ts-refinements";\nexport const Text = refine(String, { pad(width: number) { return this.padEnd(width); } });\n';
const HEAD = 'import { Text } from "./text.js";\nusing Text;\n';

describe.each(["6.0", "7"])("TypeScript %s", (version) => {
  const check = async (files, ...args) => {
    const project = new TypeScriptProject({ "src/text.ts": TEXT, ...files }, TYPESCRIPTS[version]);
    const result = await project.run("check", ...args);
    expect(["out", "lib/out"].filter((folder) => existsSync(project.path(folder)))).toEqual([]);
    return { ...result, found: diagnosticsIn(result.stdout) };
  };

  test("places each diagnostic in the source, beside the compile errors of other files", async () => {
    const { status, found } = await check({
      "src/a.ts": `${HEAD}const 名 = "😀".pad(1).pad("2");\n名.pad(1)\n  .pad();\nMath.abs(名.pad(1));\n`,
      "src/b.ts": 'import { Text } from "./text.js";\nusing Txet;\n',
    });
    expect(status).toBe(1);
    expect(found.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`).sort()).toEqual([
      "src/a.ts:3:27 2345",
      "src/a.ts:5:4 2554",
      "src/a.ts:6:10 2345",
      "src/b.ts:2:7 990001",
    ]);
  });

  test("names the `using` that a library method lacks, by its receiver", async () => {
    const calls = [
      '"a".first()',
      "[1].first()",
      "({ a: 1 }).deepMerge({})",
      "new Map().deepMerge({})",
      "Date.utc()",
      "(1).squish()",
    ];
    const { found } = await check({ "src/text.ts": "", "src/main.ts": `${calls.join(";\n")};\n` });
    expect(found.map(({ message }) => message.match(/(?<=using Refinements\.)\w+/g)?.join())).toEqual([
      "String",
      "RubyArray",
      "Hash",
      "Hash",
      "DateTime",
      undefined,
    ]);
  });

  test("follows references from a solution file, with nothing built", async () => {
    const { found } = await check(
      {
        "all/tsconfig.json": { files: [], references: [{ path: ".." }] },
        "tsconfig.json": tsconfig({ noEmit: true }, { references: [{ path: "lib" }] }),
        "lib/tsconfig.json": tsconfig({ composite: true }),
        "lib/src/text.ts": TEXT,
        "src/main.ts": `${HEAD.replace("./", "../lib/src/")}"a".pad(1);\n"a".pad();\n`,
      },
      "-p",
      "all",
    );
    expect(found).toMatchObject([{ file: "src/main.ts", line: 4, code: 2554 }]);
  });

  test("settles long chains and long rows of dependent sites", async () => {
    const rows = Array.from(
      { length: 300 },
      (_, index) => `const v${index + 1} = v${index}.pad(1) * 2, n${index + 1} = n${index} * 2;`,
    );
    const natives = Array.from({ length: 1500 }, (_, index) => `const v${index + 1} = v${index}.slice(1);`);
    const result = await check({
      "src/native.ts": `${HEAD}const v0 = "a", n = 1;\n${natives.join("\n")}\nv1500.pad(n${" * n".repeat(1000)});\n`,
      "src/text.ts": TEXT.replace("pad(", '"*"(times: number) { return this.repeat(times); }, pad('),
      "src/main.ts": `${HEAD}const v0 = "a", n0 = 1;\n${rows.join("\n")}\nexport const all: [string, number, string] = [v300, n300, "a"${".pad(1)".repeat(150)}];\n`,
    });
    expect(result).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("reports each receiver that may be missing in a long chain, and no other", async () => {
    const head = `import { refine } from "ts-refinements";
      const Lists = refine.functions(Array, { copy: (all: string[]) => all, part: (all: string[]) => all.pop()?.split("") });
      using Lists; declare const words: string[] | undefined, find: () => typeof words;`;
    const chains = [`find()?.copy()${".copy()".repeat(30)}.part().copy();`, `words${".part()".repeat(30)};`];
    const { found } = await check({ "src/main.ts": [head, ...chains].join("\n") });
    expect(found.map(({ line, code }) => `${line} ${code}`).sort()).toEqual([
      "4 2532",
      "5 18048",
      ...Array(29).fill("5 2532"),
    ]);
  });

  test("recovers from a long row of sites that look refined and are not", async () => {
    const rows = Array.from({ length: 40 }, (_, index) => `const v${index + 1} = v${index}.pad(1);`);
    const own = "declare class Own { pad(width: number): Own }\nconst v0 = new Own();";
    expect(
      await check({ "src/main.ts": `${HEAD}${own}\n${rows.join("\n")}\nexport const last: Own = v40;\n` }),
    ).toMatchObject({ status: 0, stdout: "" });
  });

  test("reports a faulty tsconfig.json", async () => {
    const { status, found } = await check({ "tsconfig.json": tsconfig({ strcit: true }) });
    expect([status, found[0].file]).toEqual([1, "tsconfig.json"]);
  });
});

test.each([
  [{}, ["-p", "absent.json"], "absent.json does not exist."],
  [{ "tsconfig.json": {} }, [], "TypeScript is not installed.\nhint: Run `npm install --save-dev typescript`."],
  [
    { "tsconfig.json": {}, "node_modules/typescript/package.json": { version: "5.4.5" } },
    [],
    "TypeScript 5.4.5 is installed",
  ],
  [{ "tsconfig.json": {} }, ["--wacth"], "Unknown option '--wacth'"],
])("says what is wrong with a call (%#)", async (files, args, message) => {
  const { status, stderr } = await new Project(files).cli(["check", ...args], { env: { NODE_PATH: "" } });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
