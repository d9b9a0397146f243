import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bytesOf, init, manifestWith } from "../support/init.js";
import { Project } from "../support/project.js";

const ENTRY =
  '{ "name": "ts-refinements/editor", "transform": "ts-refinements/transformer", "transformProgram": true }';

describe("a tsconfig", () => {
  const LAYOUTS = {
    "comments and a trailing comma": [
      '{\n  // why\n  "compilerOptions": {\n    "strict": true, // yes\n    /* "outDir": "x", */\n  },\n}\n',
      `{\n  // why\n  "compilerOptions": {\n    "strict": true, // yes\n    /* "outDir": "x", */\n    "plugins": [\n      ${ENTRY}\n    ],\n  },\n}\n`,
    ],
    "tabs, CRLF and a comment after the last option": [
      '{\r\n\t"compilerOptions": {\r\n\t\t"strict": true // yes\r\n\t}\r\n}',
      `{\r\n\t"compilerOptions": {\r\n\t\t"strict": true, // yes\r\n\t\t"plugins": [\r\n\t\t\t${ENTRY}\r\n\t\t]\r\n\t}\r\n}`,
    ],
    "one line": [
      '{ "compilerOptions": { "strict": true } }',
      `{ "compilerOptions": { "strict": true, "plugins": [${ENTRY}] } }`,
    ],
    "another plugin": [
      '{ "compilerOptions": { "plugins": [\n    { "name": "other" }\n] } }',
      `{ "compilerOptions": { "plugins": [\n    { "name": "other" },\n    ${ENTRY}\n] } }`,
    ],
    "half of the entry": [
      '{ "compilerOptions": { "plugins": [{ "name": "ts-refinements/editor" }] } }',
      `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
    ],
    "only a comment": [
      "// empty",
      `// empty\n{\n  "compilerOptions": {\n    "plugins": [\n      ${ENTRY}\n    ]\n  }\n}\n`,
    ],
    "null for its plugins": ['{"compilerOptions":{"plugins":null}}', `{"compilerOptions":{"plugins":[${ENTRY}]}}`],
  };
  const ENCODINGS = {
    "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
    "UTF-16 LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16 BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  };

  test("keeps its layout and its encoding, in each project that it refers to", async () => {
    const [plain, edited] = LAYOUTS["tabs, CRLF and a comment after the last option"].map((text) =>
      text.replace("yes", "sí 😀"),
    );
    const cases = [
      ...Object.entries(LAYOUTS).map(([name, texts]) => [`${name}.json`, ...texts.map((text) => Buffer.from(text))]),
      ...Object.entries(ENCODINGS).map(([name, encode]) => [`${name}/tsconfig.json`, encode(plain), encode(edited)]),
    ];
    const solution = JSON.stringify({
      files: [],
      references: cases.map(([file]) => ({ path: file.replace("/tsconfig.json", "") })),
    });
    const project = new Project({ "tsconfig.json": solution, ...Object.fromEntries(cases) });

    const report = await init(project);
    for (const [file, , expected] of cases) {
      expect(bytesOf(project, file).toString("latin1"), file).toBe(expected.toString("latin1"));
      expect(report).toContain(`changed ${file}: `);
    }
    expect(project.read("tsconfig.json")).toBe(solution);
  });

  test("repeats the plugins that it inherits, from the last base that has any", async () => {
    const project = new Project({
      "tsconfig.json": '{ "extends": ["./first.json", "kit", "./last"] }',
      "first.json": { compilerOptions: { plugins: [{ name: "overridden" }] } },
      "node_modules/kit/package.json": { name: "kit" },
      "node_modules/kit/tsconfig.json": '{ "extends": "./base.json", /* kit */ }',
      "node_modules/kit/base.json": ENCODINGS["UTF-16 LE"](
        '{ "compilerOptions": { "plugins": [{ "name": "kept" }] } }',
      ),
      "last.json": {},
    });
    await init(project);
    expect(JSON.parse(project.read("tsconfig.json")).compilerOptions.plugins).toEqual([
      { name: "kept" },
      JSON.parse(ENTRY),
    ]);
  });

  test("may extend one that SvelteKit has yet to write", async () => {
    const project = new Project({ "tsconfig.json": '{ "extends": "./.svelte-kit/tsconfig.json" }' });
    await init(project);
    expect(JSON.parse(project.read("tsconfig.json")).compilerOptions.plugins).toEqual([JSON.parse(ENTRY)]);
  });

  test("that inherits the entry is left alone", async () => {
    const project = new Project({
      "tsconfig.json": '{ "extends": "./base" }',
      "base.json": `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
    });
    expect((await project.cli(["init"])).stdout).toContain("Already set up");
    expect(project.read("tsconfig.json")).toBe('{ "extends": "./base" }');
  });

  test("is created for a project that has TypeScript", async () => {
    const project = new Project({
      "package.json": manifestWith(["typescript"]),
    });
    expect(await init(project)).toContain("changed tsconfig.json: created");
    expect(JSON.parse(project.read("tsconfig.json"))).toEqual({ compilerOptions: { plugins: [JSON.parse(ENTRY)] } });
  });

  test("that -p names keeps its link and its mode, and --dry-run writes nothing", async () => {
    const project = new Project({ "shared.json": "{}" });
    chmodSync(project.path("shared.json"), 0o640);
    symlinkSync("shared.json", project.path("app.json"));
    expect((await project.cli(["init", "-p", "app.json", "--dry-run"])).stdout).toMatch(/^would change app\.json/);
    expect(project.read("shared.json")).toBe("{}");

    await project.cli(["init", "-p", "app.json"]);
    expect(project.read("shared.json")).toContain(ENTRY);
    expect(lstatSync(project.path("app.json")).isSymbolicLink()).toBe(true);
    expect(statSync(project.path("shared.json")).mode & 0o777).toBe(0o640);
  });

  test.each([
    ['{\n  "compilerOptions": {} "files": []\n}', "tsconfig.json:2:25 syntax: This is not valid JSON: comma expected."],
    ["[]", "tsconfig.json:1:1 syntax: The file must hold a JSON object."],
    ['{ "compilerOptions": { "plugins": {} } }', "tsconfig.json:1:35 syntax: `plugins` must be an array."],
    ['{ "extends": "absent" }', 'tsconfig.json:1:14 syntax: "absent" cannot be found'],
    ['{ "extends": "./tsconfig" }', "tsconfig.json:1:14 syntax: The configs extend each other in a cycle."],
  ])("of %j is refused, and no file changes", async (text, message) => {
    const project = new Project({ "tsconfig.json": text, ".babelrc": "{}" });
    const { status, stdout, stderr } = await project.cli(["init"]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/\nhint: .*\n$/);
    expect([project.read("tsconfig.json"), project.read(".babelrc")]).toEqual([text, "{}"]);
  });
});

test("when one file cannot be written, none is, and no draft is left", async () => {
  const large = `{}${" ".repeat(40_000)}`;
  const project = new Project({ "tsconfig.json": "{}", ".babelrc": "{}", ".prettierrc": large });
  const before = readdirSync(project.root);

  // A limit on the size of a file stops root too, as permissions would not.
  const init = [process.execPath, "node_modules/ts-refinements/dist/transformer/cli/main.js", "init"];
  const options = { cwd: project.root, encoding: "utf8" };
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 16; exec "$@"', "sh", ...init], options);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^A file could not be written, so nothing was changed\. EFBIG.*\n$/);
  expect(["tsconfig.json", ".babelrc", ".prettierrc"].map((name) => project.read(name))).toEqual(["{}", "{}", large]);
  expect(readdirSync(project.root)).toEqual(before);
});

test("the other tools' configurations are edited in their own manner", async () => {
  const CONFIGS = {
    ".babelrc": ["{ presets: ['a'] }", `{ presets: ['a'], "plugins": ["ts-refinements/babel"] }`],
    "babel.config.js": [
      "module.exports = function (api) {\n  api.cache(true);\n  return { plugins: ['a'] };\n};\n",
      "module.exports = function (api) {\n  api.cache(true);\n  return { plugins: ['ts-refinements/babel', 'a'] };\n};\n",
    ],
    "vite.config.ts": [
      "import { defineConfig } from 'vite' // why\n\nexport default defineConfig(() => ({\n  plugins: [\n    // first\n    react(),\n  ],\n}))\n",
      "import { defineConfig } from 'vite' // why\nimport refinements from 'ts-refinements/vite'\n\nexport default defineConfig(() => ({\n  plugins: [\n    refinements(),\n    // first\n    react(),\n  ],\n}))\n",
    ],
    "rollup.config.mjs": [
      'const refinements = 1;\nexport default [{ input: "a" }, { plugins: [b && c()].filter(Boolean) }];\n',
      'import tsRefinements from "ts-refinements/rollup";\n\nconst refinements = 1;\nexport default [{ input: "a", plugins: [tsRefinements()] }, { plugins: [tsRefinements(), b && c()].filter(Boolean) }];\n',
    ],
    "webpack.config.js": [
      '"use strict";\r\n/** doc */\r\nconst config = {\r\n    mode: "none"\r\n};\r\nmodule.exports = config;\r\n',
      '"use strict";\r\nconst refinements = require("ts-refinements/webpack");\r\n/** doc */\r\nconst config = {\r\n    mode: "none",\r\n    plugins: [refinements()]\r\n};\r\nmodule.exports = config;\r\n',
    ],
    "jest.config.js": [
      'export default { transform: { "js$": ["babel-jest", {}], "css$": "other" } };',
      'export default { transform: { "js$": ["ts-refinements/jest", {}], "css$": "other" } };',
    ],
    "eslint.config.js": [
      "// @ts-check\nexport default tseslint.config(\n  a,\n  (b)\n);\n",
      '// @ts-check\nimport refinements from "ts-refinements/eslint";\n\nexport default tseslint.config(\n  a,\n  (b),\n  refinements\n);\n',
    ],
    "package.json": ['{\n  "prettier": {}\n}\n', '{\n  "prettier": { "plugins": ["ts-refinements/prettier"] }\n}\n'],
  };
  const project = new Project(Object.fromEntries(Object.entries(CONFIGS).map(([file, [before]]) => [file, before])));
  await init(project);
  for (const [file, [, after]] of Object.entries(CONFIGS)) expect(project.read(file)).toBe(after);
});

test("what cannot be edited with certainty is left, and its lines are printed", async () => {
  const files = {
    "package.json": JSON.stringify(manifestWith(["@biomejs/biome"], { scripts: { build: "esbuild main.js" } })),
    "vite.config.js": "export default { ...base };",
    "vitest.config.js": "export default { test: { projects } };",
    "webpack.config.js": "const config = { plugins: [] };\nconfig.plugins = [];\nmodule.exports = config;",
    "rspack.config.js": "export default {",
    "rollup.config.cjs": "module.exports.output = {};",
    "jest.config.json": '{ "preset": "react-native" }',
    ".prettierrc.yaml": "plugins: [prettier-plugin-organize-imports]\n",
  };
  const project = new Project(files);
  const report = await init(project);
  for (const [file, text] of Object.entries(files)) expect(project.read(file)).toBe(text);
  expect(report.match(/^to do \S+/gm)).toHaveLength(8);
  for (const line of [
    "vite.config.js: not edited, because its `plugins` may come from elsewhere",
    "rspack.config.js: not edited, because it does not parse at 1:17",
    'const refinements = require("ts-refinements/webpack");',
    "to do esbuild: not set up: its command takes no plugins.",
    String.raw`"transform": { "\\.[jt]sx?$": "ts-refinements/jest" }`,
    '"plugins": ["ts-refinements/prettier"]',
    "note Biome: it cannot parse `using A;`. Write the call form:",
    "using(Refinements.String);",
  ]) {
    expect(report).toContain(line);
  }
});

test("Jest without a configuration gets one that works", async () => {
  const project = new Project(
    {
      "package.json": manifestWith(["jest"]),
      "a.test.js": 'using Refinements.String;\ntest("up", () => expect("a".up()).toBe("A"));',
    },
    ["jest"],
  );
  await init(project);
  const { stderr } = await project.node(["node_modules/jest/bin/jest.js", "--cacheDirectory", project.path("cache")]);
  expect(stderr).toContain("1 passed, 1 total");
});

test("a project that does not have the package is told to install it", async () => {
  const project = new Project({ "tsconfig.json": "{}" });
  const command = realpathSync(project.path("node_modules/ts-refinements/dist/transformer/cli/main.js"));
  project.remove("node_modules");
  expect((await project.node([command, "init"])).stdout).toContain("npm install ts-refinements");
});

test("a folder without tools is told how to run a program", async () => {
  expect(await new Project().cli(["init"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("ts-refinements run"),
  });
});
