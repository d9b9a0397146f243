// The Windows build of Node, under Wine.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, WindowsProject } from "./support/project.js";

const REFINED = {
  "src/text/loud.js":
    'import { refine } from "ts-refinements";\nexport const Loud = refine(String, {\n  loud() { return `${this}!`; },\n});\n',
  "src/title.js":
    'import { Loud } from "./text/loud.js";\nusing Refinements.String, Loud;\nexport const title = "red fox".titleize().loud();\n',
};
const TYPED = Object.fromEntries(Object.entries(REFINED).map(([name, text]) => [name.replace(".js", ".ts"), text]));
const MAIN = 'import { title } from "./title.js";\nconsole.log(title);\n';
const OPTIONS = { strict: true, module: "nodenext", types: [], skipLibCheck: true, rootDir: "src", outDir: "dist" };

/** A project with no thought of refinements in its configuration, after `init`. */
async function setUp(scripts, files) {
  const project = new WindowsProject({ "package.json": { type: "module", scripts }, ...files });
  expect(await project.succeeds(CLI, "init")).not.toContain("to do");
  return project;
}

test("the README's example prints what it says, on Windows", async () => {
  const [, example] = /^```ts\n([^]*?)^```/m.exec(readFileSync(new URL("../../README.md", import.meta.url), "utf8"));
  const results = [...example.matchAll(/\/\/ => (.*\n)/g)].map(([, line]) => line);
  const project = new WindowsProject({ "main.ts": `${example}console.log(process.platform);` });
  expect(await project.succeeds(CLI, "run", "main.ts")).toBe(`${results.join("")}win32\n`);
});

test("a package is loaded once where the drive's letter is in lower case", async () => {
  const project = new WindowsProject({
    "node_modules/shapes/package.json": { type: "module", exports: "./index.js" },
    "node_modules/shapes/index.js": "export class Box {}",
    "box.ts": 'import { Box } from "shapes";\nexport const box = new Box();',
    "main.ts": `import { Box } from "shapes";\nimport { box } from "./box.js";\nimport { box as bare } from "./box";
      console.log(process.cwd()[0], box instanceof Box, bare === box);`,
    "start.js": `import { spawnSync } from "node:child_process";
      spawnSync(process.execPath, process.argv.slice(2), { cwd: process.cwd().replace("C:", "c:"), stdio: "inherit" });`,
  });
  expect(await project.succeeds("start.js", CLI, "run", "main.ts")).toBe("c true true\n");
});

test("init sets up tspc, tsc and a tool under exec, and a wrong type stops each", async () => {
  const scripts = {
    patched: "tspc",
    plain: "..\\node_modules\\.bin\\tsc.cmd",
    tool: "node ../node_modules/typescript/bin/tsc",
  };
  const project = await setUp(scripts, {
    ...TYPED,
    "src/main.ts": MAIN,
    "tsconfig.json": { compilerOptions: OPTIONS },
  });
  expect(project.read("tsconfig.json")).toMatch(/^(?:[^\r\n]*\r\n)+\}$/);
  expect(project.read("package.json")).toContain('"plain": "ts-refinements tsc"');
  await project.succeeds(...project.script("patched"));
  expect(await project.succeeds("dist/main.js")).toBe("Red Fox!\n");

  project.write({ "src/title.ts": `${TYPED["src/title.ts"]}export const count: number = title.loud();\n` });
  for (const name of Object.keys(scripts)) {
    expect(await project.node(...project.script(name)), name).toEqual({
      status: 2,
      output: "src/title.ts(4,14): error TS2322: Type 'string' is not assignable to type 'number'.\n",
    });
  }
});

test("init sets up Babel", async () => {
  const project = await setUp({ build: "babel src -d dist" }, { ...REFINED, "src/main.js": MAIN });
  await project.succeeds(...project.script("build"));
  expect(await project.succeeds("dist/main.js")).toBe("Red Fox!\n");
});

test("init sets up Vite in the folder that a script goes into", async () => {
  const files = Object.entries({ ...TYPED, "src/main.ts": MAIN }).map(([name, text]) => [`apps/site/${name}`, text]);
  const project = await setUp({ build: "cd apps\\site && vite build --ssr src/main.ts" }, Object.fromEntries(files));
  await project.succeeds(...project.script("build"));
  expect(await project.succeeds("apps/site/dist/main.js")).toBe("Red Fox!\n");
});

test("init sets up Jest, whose cache follows a refinement", async () => {
  const loud = (members) =>
    `const { refine } = require("ts-refinements");\nexports.Loud = refine(String, { ${members} });`;
  const project = await setUp(undefined, {
    "package.json": { scripts: { test: "jest" }, jest: { moduleNameMapper: { "^~/(.*)": "<rootDir>/src/$1" } } },
    "src/loud.js": loud('loud() { return "loud"; }'),
    "title.test.js": `const { Loud } = require("~/loud");\nusing Loud;
      test("title", () => expect(["a".loud(), " a ".trim()]).toEqual(["loud", "a"]));`,
  });
  expect(await project.succeeds(...project.script("test"))).toContain("1 passed, 1 total");
  project.write({ "src/loud.js": loud('loud() { return "loud"; }, trim() { return "refined"; }') });
  expect(await project.node(...project.script("test"))).toEqual({
    status: 1,
    output: expect.stringContaining('+   "refined"'),
  });
});
