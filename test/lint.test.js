import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ["transformer/check/plan.ts", 'export * from "../emit/imports.js";', "no-restricted-imports"],
  ["transformer/emit/rules/method.ts", 'export * from "../../system/files.js";', "no-restricted-imports"],
  ["transformer/resolve/project.ts", 'export * from "node:fs";', "no-restricted-imports"],
  ["transformer/parse/errors.ts", "export const folder = process.cwd();", "no-restricted-globals"],
  ["transformer/parse/tree.ts", 'export type { findBinding } from "./bindings.js";', "local/no-import-cycles"],
])("the linter refuses, in %s, %s", async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([rule]);
});
