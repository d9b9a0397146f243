import { createRequire } from "node:module";
import js from "@eslint/js";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { Project } from "../support/project.js";

const ESLINT = "node_modules/eslint/bin/eslint.js";
const EVERY_FORM = `import { A, B, C, D, E, F, G, unused } from "./text.js";
const on = Math.random() > 0.5;
using A, Refinements.String
using (on || !B) && C;
if (on) using D; else using on ? E : Refinements.Array;
export class Report {
  using F;
  using on && G
  title = "a";
}
using Missing; debugger;
`;

async function lint(project) {
  const { stdout, stderr } = await project.node([ESLINT, "--format=json", "src"], { env: { CI: "true" } });
  expect(stderr).toBe("");
  const describeMessage = ({ line, column, ruleId, message }) => `${line}:${column} ${ruleId ?? message}`;
  return JSON.parse(stdout).map(({ messages }) => messages.map(describeMessage));
}

test("in JavaScript, only what is wrong is reported, at its place", async () => {
  const project = new Project(
    {
      "eslint.config.js": `import js from "@eslint/js";
        import refinements from "ts-refinements/eslint";
        export default [js.configs.recommended, { rules: { "no-unused-expressions": "error" } }, refinements];`,
      "src/a.js": EVERY_FORM,
      "src/b.cjs": 'const { A } = require("./text.cjs");\nusing A;\nreturn;',
      "src/c.jsx": "using Refinements.String;\nexport default <p>{Refinements}</p>;",
    },
    ["eslint", "@eslint/js"],
  );
  expect(await lint(project)).toEqual([
    ["1:31 no-unused-vars", "11:7 no-undef", "11:16 no-debugger"],
    [],
    ["2:20 no-undef"],
  ]);
});

test("in TypeScript too, with rules that need types", async () => {
  const project = new Project(
    {
      "eslint.config.js": `import js from "@eslint/js";
        import refinements from "ts-refinements/eslint";
        import ts from "typescript-eslint";
        const typed = { "@typescript-eslint/no-floating-promises": "error", "@typescript-eslint/consistent-type-imports": "error" };
        export default [
          js.configs.recommended,
          ...ts.configs.recommended,
          { rules: typed, languageOptions: { parserOptions: { project: true } } },
          ...refinements,
        ];`,
      "tsconfig.json": {
        compilerOptions: { lib: ["es2015"], types: [], allowJs: true, noEmit: true },
        include: ["src"],
      },
      "src/a.ts": `${EVERY_FORM}Promise.resolve<number>(1);\n`,
      "src/b.js": "using Refinements.String\nPromise.resolve();",
    },
    ["eslint", "@eslint/js", "typescript-eslint"],
  );
  expect(await lint(project)).toEqual([
    ["1:31 @typescript-eslint/no-unused-vars", "11:16 no-debugger", "12:1 @typescript-eslint/no-floating-promises"],
    ["2:1 @typescript-eslint/no-floating-promises"],
  ]);
});

test("each file keeps the parser that its earlier configs gave it", async () => {
  const project = new Project(
    {
      "eslint.config.js": `import * as espree from "espree";
        import refinements from "ts-refinements/eslint";
        const withJsx = { parse: (text, options) => espree.parse(text, { ...options, ecmaFeatures: { jsx: true } }) };
        export default [
          { rules: { "no-debugger": "error" } },
          { files: ["src/a*"], languageOptions: { parser: withJsx } },
          { files: ["src/b*"], languageOptions: { parser: espree } },
          refinements,
          refinements,
        ];`,
      "src/a1.js": "export default <p />;",
      "src/a2.js": "using Refinements.String;\nexport default <p />; debugger;",
      "src/b.js": "using Refinements.String;\ndebugger;",
      "src/c.js": "export default <p />;",
    },
    ["eslint", "espree"],
  );
  expect(await lint(project)).toEqual([
    [],
    ["2:23 no-debugger"],
    ["2:1 no-debugger"],
    ["1:16 Parsing error: Unexpected token <"],
  ]);
});

describe.each(["a.js", "a.ts"])("in %s", (filename) => {
  const refinements = createRequire(new Project().path("main.js"))("ts-refinements/eslint");
  const linter = new Linter();

  test("no rule breaks on the statement", () => {
    const messages = linter.verify(
      EVERY_FORM,
      [js.configs.all, ...ts.configs.all, ts.configs.disableTypeChecked, refinements],
      filename,
    );
    expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    expect(messages.map(({ ruleId }) => ruleId)).toContain("no-debugger");
  });

  test("a fix keeps the statement as it was written", () => {
    const rules = { curly: "error", "prefer-arrow-callback": "error", "no-var": "error", quotes: ["error", "single"] };
    const source = 'f(function () { if (on) using mode === "x" && Refinements.String, B\nvar a; });';
    expect(linter.verifyAndFix(source, [{ rules }, refinements], filename).output).toBe(
      "f(() => { if (on) {using mode === 'x' && Refinements.String, B}\nlet a; });",
    );
  });

  test("a syntax error is reported at its place, and not at the `using` above it", () => {
    expect(linter.verify("using A;\nconst = 1;", [refinements], filename)).toMatchObject([
      { fatal: true, line: 2, column: 7 },
    ]);
  });
});
