import { describe, expect, test } from "vitest";
import { tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const HEAD = 'import { Text } from "./text.js";\nimport { value } from "./value.js";\nusing Text;\n';
const FILES = {
  "tsconfig.json": { files: [], references: [{ path: "app.json" }] },
  "app.json": tsconfig({ composite: true }),
  "src/text.ts":
    'import { refine } from "ts-refinements";\nexport const Text = refine(String, { pad() { return 1; } });\n',
  "src/value.ts": 'export const value = "a";\n',
  "src/main.ts": `${HEAD}export const padded = value.pad();\n`,
};

describe("show --check", () => {
  test.each(Object.keys(TYPESCRIPTS))("prints the view that the types lead to, on TypeScript %s", async (version) => {
    const project = new TypeScriptProject(FILES, TYPESCRIPTS[version]);
    const refined = await project.run("show", "--check", "src/main.ts");
    expect(refined).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining('["members"]["pad"]') });

    // The text of main.ts is the same, so only the receiver's type can make this a native call.
    project.write({ "src/value.ts": "export const value = new (class Own { pad() {} })();\n" });
    const { stdout } = await project.run("show", "--check", "-p", "app.json", "src/main.ts");
    expect(stdout).toContain("export const padded = value.pad();");
  });

  test.each([
    [["--check", "src/value.ts"], { status: 0, stdout: FILES["src/value.ts"] }],
    [
      ["--check", "src/bad.ts"],
      { status: 1, stderr: expect.stringMatching(/^src\/bad\.ts:1:7 unresolved-refinement/) },
    ],
    [
      ["--check", "apart.ts"],
      { status: 1, stderr: expect.stringMatching(/^apart\.ts is not a file of tsconfig\.json/) },
    ],
    [["-p", "app.json", "src/main.ts"], { status: 1, stderr: "show takes -p only with --check.\n" }],
  ])("%j", async (args, expected) => {
    const project = new TypeScriptProject({ ...FILES, "src/bad.ts": "using Nothing;", "apart.ts": "" }, TYPESCRIPTS[7]);
    expect(await project.run("show", ...args)).toMatchObject(expected);
  });
});
