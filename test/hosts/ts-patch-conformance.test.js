import { beforeAll, describe, expect, test } from "vitest";
import { addCases, errorCases, outputOf, runCases } from "../support/conformance.js";
import { diagnosticsIn, PATCHED, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";

const OPTIONS = { noCheck: true, allowJs: true, jsx: "react" };
const outputName = ({ name, entry }) => `out/${name}/${entry.replace(/\.([cm]?)[jt]sx?$/, ".$1js")}`;

describe.each(
  forThisRun([
    ["tspc: TypeScript 5.9", "tspc", PATCHED["ts-patch 3.3, TypeScript 5.9"]],
    ["tspc: TypeScript 6.0", "tspc", PATCHED["ts-patch 3.3, TypeScript 6.0"]],
    ["build: TypeScript 7", "build", TYPESCRIPTS[7]],
  ]),
)("%s", (_title, command, setup) => {
  describe("runs", () => {
    const project = new TypeScriptProject({ "tsconfig.json": tsconfig(OPTIONS) }, setup);
    beforeAll(async () => {
      addCases(project, runCases);
      // For the packages and the data beside the sources.
      addCases(project, runCases, "out");
      for (const example of runCases) project.remove(outputName(example));
      expect(await project.run(command)).toEqual({ status: 0, stdout: "", stderr: "" });
    });

    test.concurrent.each(runCases)("$name", async (example) => {
      expect(await outputOf(project.path(outputName(example)))).toBe(example.expected);
    });
  });

  describe("refuses", () => {
    const project = new TypeScriptProject({ "tsconfig.json": tsconfig(OPTIONS) }, setup);
    let result;
    beforeAll(async () => {
      addCases(project, errorCases);
      result = await project.run(command);
    });

    test.each(errorCases)("$name", ({ name, error: { code, place } }) => {
      const [first] = diagnosticsIn(result.stdout).filter(({ file }) => file.startsWith(`src/${name}/`));
      expect(`${first.file}:${first.line}`).toBe(`src/${name}/${place}`);
      expect(first.message).toMatch(new RegExp(`${place}:\\d+ ${code}: .+\\n +\\d+ \\|.*\\n +\\|\\s+\\^+\\nhint: .+$`));
    });

    test("with exit code 1, no stack and no output", () => {
      expect(result).toMatchObject({ status: 1, stderr: "" });
      expect(() => project.read(outputName(errorCases[0]))).toThrow("ENOENT");
    });
  });
});
