import { expect, test } from "vitest";
import { diagnosticsIn, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { settings } from "./settings.js";
import { NATIVE, REFINED, twinFiles, twinFunctions } from "./twins.js";

test.each([
  ["6.0", 300],
  ["7", 600],
])("on TypeScript %s, refined members draw the diagnostics that global ones do", async (version, runs) => {
  const functions = twinFunctions(settings(runs));
  const [native, refined] = await Promise.all(
    [NATIVE, REFINED].map(async (variant) => {
      const files = twinFiles(variant, functions);
      const project = new TypeScriptProject(files, TYPESCRIPTS[version]);
      const { stdout, stderr } = await project.run("check");
      expect(stderr).toBe("");
      const lines = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.split("\n")]));
      return diagnosticsIn(stdout).map(
        ({ file, line, column, code }) => `${line}:${column} TS${code} ${lines[file][line - 1]}`,
      );
    }),
  );

  expect(native.length).toBeGreaterThan(runs / 4);
  expect(refined.sort()).toEqual(native.sort());
});
