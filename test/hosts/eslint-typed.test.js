import { expect, test } from "vitest";
import { settings } from "../properties/settings.js";
import { NATIVE, REFINED, twinFiles, twinFunctions } from "../properties/twins.js";
import { Project } from "../support/project.js";
import { tsconfig } from "../support/typescript.js";

const TOOLS = ["eslint", "typescript-eslint", "typescript"];

/** Every rule that needs types, but for two that report each of the generated functions. */
const config = (parserOptions, rules = {}) => `import refinements from "ts-refinements/eslint";
  import ts from "typescript-eslint";
  const typed = Object.entries(ts.plugin.rules).filter(([name, { meta }]) =>
    meta.docs.requiresTypeChecking && !/naming-convention|prefer-readonly-parameter-types/.test(name));
  const rules = Object.fromEntries(typed.map(([name]) => ["@typescript-eslint/" + name, "error"]));
  export default [
    ts.configs.base,
    { files: ["**/*.ts"], languageOptions: { parserOptions: ${parserOptions} }, rules: { ...rules, ...${JSON.stringify(rules)} } },
    refinements,
  ];`;

async function lint(project, names, { before = [], flags = [], env } = {}) {
  const command = [...before, "node_modules/eslint/bin/eslint.js", "--format=json", ...flags, ...names];
  const { stdout, stderr } = await project.node(command, { env });
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId, message }) => {
      const name = filePath.slice(project.root.length + 1);
      return `${name}:${line}:${column} ${ruleId?.split("/").at(-1) ?? message}`;
    }),
  );
}

test("typed rules report on refined code what they report on its native twin", async () => {
  const functions = twinFunctions(settings(80));
  const [native, refined] = await Promise.all(
    [NATIVE, REFINED].map(async (variant) => {
      const files = { "tsconfig.json": tsconfig(), "eslint.config.js": config("{ projectService: true }") };
      const project = new Project({ ...files, ...twinFiles(variant, functions) }, TOOLS);
      const lines = project.read("src/main.ts").split("\n");
      return (await lint(project, ["src/main.ts"])).map(
        (report) => `${report} ${lines[report.split(":")[1] - 1].slice(0, 200)}`,
      );
    }),
  );

  const rules = new Set(native.map((report) => report.split(" ")[1]));
  expect([...rules]).toEqual(expect.arrayContaining(["await-thenable", "no-deprecated", "no-unnecessary-condition"]));
  expect(refined).toEqual(native);
});

const FILES = {
  "tsconfig.json": tsconfig(),
  "src/kit.ts": `import { refine, refinement } from "ts-refinements";
export class Length { constructor(readonly metres: number) {} }
export const Kit = refinement(
  refine(Length, { "+"(other: Length) { return new Length(this.metres + other.metres); }, "-@"() { return new Length(-this.metres); } }),
  refine(Map, { "[]"(key: string) { return this.has(key); } }),
  refine(Array, { "=="(other: readonly unknown[]) { return this.length === other.length; } }),
  refine(String, { async store() { await Promise.resolve(super.trim()); } }),
);`,
  "src/main.ts": `import { Kit, Length } from "./kit.js";
using Kit, Refinements.String
export let total = -new Length(1) + new Length(2);
total += total;
export const same = [1] == [1] && new Map()["a"], loose = 1 == Math.random();
export const later = async (name: string) => name.squish().store();
export const wrong = {} + "";
export enum Side { Left = 0, Same = Side.Left }`,
  "src/plain.ts": 'import { later } from "./main.js";\nlater("a");',
};
const REPORTS = [
  "src/main.ts:5:61 eqeqeq",
  "src/main.ts:7:22 no-base-to-string",
  "src/main.ts:7:22 restrict-plus-operands",
  "src/main.ts:8:37 no-unnecessary-qualifier",
  "src/plain.ts:2:1 no-floating-promises",
];

test.each([
  ["the project service", "{ projectService: true }", {}],
  ["`project`, in a single run", "{ project: true }", { env: { CI: "true" } }],
  ["`project`, on a TypeScript that reads refinements", "{ project: true }", { isPatched: true }],
])("with %s, an operator is a call and imports are typed", async (_title, parserOptions, { env, isPatched }) => {
  const project = new Project({ ...FILES, "eslint.config.js": config(parserOptions, { eqeqeq: "error" }) }, TOOLS);
  const before = isPatched
    ? ["node_modules/ts-refinements/dist/transformer/cli/main.js", "exec", process.execPath]
    : [];
  expect((await lint(project, ["src"], { env, before })).sort()).toEqual(REPORTS);
});

test("a fix is made, and the fixed text is typed again", async () => {
  const text = (mark) => `using Refinements.String;\nexport const size = "a".squish()${mark}.length;\n`;
  const files = { "tsconfig.json": tsconfig(), "eslint.config.js": config("{ projectService: true }") };
  const project = new Project({ ...files, "src/main.ts": text("!") }, TOOLS);
  expect(await lint(project, ["src"], { flags: ["--fix"] })).toEqual([]);
  expect(project.read("src/main.ts")).toBe(text(""));
});
