// The configurations in docs/setup.md, each run by its tool as it is printed there. test/frameworks has the others.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { outputOf } from "../support/conformance.js";
import { NEWER_NODE, Project, ROOT } from "../support/project.js";
import { blocks, page } from "../support/setup-page.js";

const MAIN = 'using Refinements.String;\nglobalThis.console.log("  a   b ".squish());\n';
const withConfig = (file, tools, more) => new Project({ [file]: blocks[file], "src/main.js": MAIN, ...more }, tools);
const script = (code) => ["--input-type=module", "--eval", code];
const webpackLike = (from, file) =>
  script(
    `import bundle from "${from}"; import config from "./${file}"; bundle({ ...config, mode: "none" }, () => {});`,
  );

test.each([
  ["vite.config.js", "vite", ["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.js"]],
  ["rollup.config.js", "rollup", ["node_modules/rollup/dist/bin/rollup", "-c"]],
  ["rolldown.config.js", "rolldown", ["node_modules/rolldown/bin/cli.mjs", "-c"]],
  ["build.js", "esbuild", ["build.js"]],
  ["webpack.config.js", "webpack", webpackLike("webpack", "webpack.config.js")],
  ["rspack.config.js", "@rspack/core", webpackLike("@rspack/core", "rspack.config.js")],
])("%s builds a program", async (file, tool, args) => {
  const project = withConfig(file, [tool]);
  expect(await project.node(args)).toMatchObject({ status: 0 });
  expect(await outputOf(project.path("dist/main.js"))).toBe("a b\n");
});

test.skipIf(!NEWER_NODE)("rollup.config.js builds a program with Rollup 5 too", async () => {
  const project = withConfig("rollup.config.js", [["rollup", "test/newer-tools/node_modules/rollup"]]);
  const { bin } = JSON.parse(project.read("node_modules/rollup/package.json"));
  expect(await project.node([`node_modules/rollup/${bin.rollup}`, "-c"], { node: NEWER_NODE })).toMatchObject({
    status: 0,
  });
  expect(await outputOf(project.path("dist/main.js"))).toBe("a b\n");
});

test.each([
  [
    "babel.config.js",
    ["@babel/core"],
    script('import babel from "@babel/core"; console.log((await babel.transformFileAsync("src/main.js")).code);'),
    "__String.squish(",
  ],
  ["prettier.config.js", ["prettier"], ["node_modules/prettier/bin/prettier.cjs", "src/main.js"], MAIN],
  [
    "eslint.config.js",
    ["eslint", "@eslint/js"],
    ["node_modules/eslint/bin/eslint.js", "--format=json", "src"],
    '"messages":[]',
  ],
  [
    "jest.config.js",
    ["jest"],
    ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--cacheDirectory=cache", "--json"],
    '"numPassedTests":1',
  ],
])("%s reads the statement form", async (file, tools, args, printed) => {
  const more = { "a.test.js": 'using Refinements.String;\ntest("up", () => expect("a".up()).toBe("A"));' };
  expect(await withConfig(file, tools, more).node(args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(printed),
  });
});

test("init finds nothing to add to any of them", async () => {
  const { stdout } = await new Project(blocks).cli(["init"]);
  expect(stdout.match(/^unchanged/gm)).toHaveLength(
    Object.keys(blocks).filter((file) => /config\.|bunfig|storybook/.test(file)).length,
  );
  expect(stdout).toContain("Already set up");
});

test("init edits scripts as the page says", async () => {
  const rows = [...page.matchAll(/^\| `([^`]+)` \| `([^`]*ts-refinements[^`]+)` \|$/gm)];
  const scriptsIn = (column) => Object.fromEntries(rows.map((row, index) => [`script${index}`, row[column]]));
  const project = new Project({ "package.json": { scripts: scriptsIn(1) } });
  await project.cli(["init"]);
  expect(rows).toHaveLength(3);
  expect(JSON.parse(project.read("package.json")).scripts).toEqual(scriptsIn(2));
});

test("the call form runs under Node", async () => {
  const project = new Project({ "src/main.js": `${blocks["src/main.js"]}console.log(title);` });
  expect(await project.node(["--import", "ts-refinements/register", "src/main.js"])).toMatchObject({
    stdout: "Hello World\n",
  });
});

test("the versions on the page are those that the tests run", () => {
  const tools = [
    "@babel/core",
    "vite",
    "vitest",
    "rollup",
    "rolldown",
    "esbuild",
    "webpack",
    "@rspack/core",
    "jest",
    "prettier",
    "eslint",
    "typescript-eslint",
  ];
  const folders = [
    ...tools.map((name) => `node_modules/${name}`),
    ...["@babel/core", "rollup", "vitest"].map((name) => `test/newer-tools/node_modules/${name}`),
  ];
  for (const folder of folders) {
    const { version } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    expect(page, folder).toMatch(new RegExp(`^\\|.* ${version.split(".", 2).join("\\.")}\\b`, "m"));
  }
});
