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
  // The sample is too small to be sure of an `await` of what is no promise.
  const awaits = "export async function g(text: string) { await text.shout(); await text.loud(); }";
  const functions = [...twinFunctions(settings(80)), awaits];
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

test("functions, pairs and operators in place draw only the reports that they deserve", async () => {
  const kit = `import { refine, refinement } from "ts-refinements";
export class Vector { x = 0; }
export const origin = new Vector();
const save = async (items: unknown[], name: string) => Promise.resolve(name + items.join());
const each = (items: unknown[], see: () => void, extra?: unknown) => void [items, see, extra];
const later = (items: unknown[], see: () => Promise<void>) => void [items, see];
const tag = (items: unknown[], parts: TemplateStringsArray, value: number) => [items, parts, value];
export const Kit = refinement(
  refine.functions(Array, { save, each, later, tag }),
  refine.pair(Date, Vector, { "+"(vector) { return new Date(vector.x); } }),
  refine(Vector, { "+="(other: Vector) { this.x += other.x; }, "*="(factor: number) { this.x *= factor; } }),
);`;
  const lines = [
    ['import { Kit, origin, Vector } from "./kit.js"; using Kit;'],
    ["declare const list: number[], loose: ReturnType<typeof JSON.parse>, step: Vector, work: () => Promise<void>;"],
    ['await list.save("a");'],
    ['list.save("a");', "no-floating-promises"],
    ["await list.save(loose);", "no-unsafe-argument"],
    ["list.each(() => {}, loose);"],
    ["list.each(work);", "no-misused-promises", "strict-void-return"],
    ["list.later(work);"],
    ["list.tag`a${1}`;"],
    ["list.tag`a${loose}`;", "no-unsafe-argument"],
    ["export const date = new Date() + step;"],
    ["step += origin; origin += step; step *= 2;"],
    ["export function move(vector: Vector) { vector += step; }"],
    ["export const count = 1; count += 1;", "no-const-assign"],
  ];
  const rules = Object.fromEntries(
    ["no-const-assign", "no-import-assign", "no-param-reassign", "prefer-const", "no-useless-assignment"].map(
      (name) => [name, "error"],
    ),
  );
  const files = { "src/kit.ts": kit, "src/main.ts": lines.map(([line]) => line).join("\n") };
  const project = new Project(
    { "tsconfig.json": tsconfig(), "eslint.config.js": config("{ projectService: true }", rules), ...files },
    TOOLS,
  );
  const reports = (await lint(project, ["src/main.ts"])).map((report) => report.replace(/^.*?:(\d+):\d+/, "$1"));
  expect(reports).toEqual(lines.flatMap(([, ...names], index) => names.map((name) => `${index + 1} ${name}`)));
});
