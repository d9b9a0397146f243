// What `init` makes of the scripts in package.json. test/frameworks runs the results.
import { describe, expect, test } from "vitest";
import { init, manifestWith } from "../support/init.js";
import { Project } from "../support/project.js";

/** A script before and after. What `init` adds is written «thus», with short names for the usual additions. */
const ADDITIONS = {
  tsc: "ts-refinements ",
  exec: "ts-refinements exec ",
  import: " --import ts-refinements/register",
  tsx: " --import=ts-refinements/register",
  require: " --require ts-refinements/register",
};
const before = (script) => script.replace(/«.*?»/g, "");
const after = (script) => script.replace(/«(.*?)»/g, (_, name) => ADDITIONS[name] ?? name);
const named = (scripts, prefix) => Object.fromEntries(scripts.map((script, index) => [`${prefix}${index}`, script]));

async function expectEdits(scripts, { dependencies = [], files, prefix = "dev" } = {}) {
  const manifest = manifestWith(dependencies, { scripts: named(scripts.map(before), prefix) });
  const project = new Project({ "package.json": manifest, ...files });
  const report = await init(project);
  expect(JSON.parse(project.read("package.json")).scripts).toEqual(named(scripts.map(after), prefix));
  return { project, report };
}

const installed = (name, version) => ({ [`node_modules/${name}/package.json`]: { name, version } });

test("a command is found wherever a shell or a launcher would run it, and nowhere else", () =>
  expectEdits([
    "«tsc»tsc",
    "rm -rf dist; «tsc»tsc -b&&«tsc»tsc -p b || («tsc»tsc | tee log) 2>&1",
    "A=1 B='tsc x' «tsc»tsc",
    "cross-env A=1 «tsc»tsc",
    "npx -y «tsc»tsc",
    "pnpm -r exec «tsc»tsc",
    "yarn «tsc»tsc && yarn run «exec»nest build && pnpm tsx«tsx» a.ts && pnpm run tsc && pnpm --filter a tsc",
    "dotenv -e .env -- «exec»nest start",
    "c8 -r lcov tsx«tsx» test.ts",
    "if true; then «tsc»tsc; fi",
    `concurrently -n tsc -c red "«tsc»tsc -w" '«exec»vue-tsc -w' npm:other`,
    'concurrently «"»«tsc»tsc«"» "echo tsc"',
    'nodemon --exec «"»tsx«tsx»«"» main.ts',
    'nodemon --exec="«exec»ts-node --files" main.ts',
    '«exec»tsc-watch --onSuccess "tsx«tsx» main.ts"',
    `sh -c "A=\\"b c\\" «tsc»tsc"`,
    "echo tsc 'and && tsc' && npm run tsc && tsc-alias && tspc && constructor && toString",
    "ts-refinements tsc && ts-refinements exec nest build && ts-refinements run main.ts",
    "echo 'unclosed",
  ]));

test("a script that has the name of a program is what Yarn and pnpm run", async () => {
  const all = "yarn tsc && pnpm tsc && yarn run tsc";
  const project = new Project({ "package.json": { scripts: { tsc: "tsc", all } } });
  await init(project);
  expect(JSON.parse(project.read("package.json")).scripts).toEqual({ tsc: "ts-refinements tsc", all });
});

test("the path to tsc goes with it", async () => {
  const project = new Project({ "package.json": { scripts: { build: "./node_modules/.bin/tsc -b" } } });
  await init(project);
  expect(JSON.parse(project.read("package.json")).scripts.build).toBe("ts-refinements tsc -b");
});

test("a tool gets `exec` only where it loads TypeScript", async () => {
  const always = [
    "svelte-check",
    "astro check",
    "nest build",
    "next build",
    "ts-node a.ts",
    "tsup",
    "tsdown",
    "typedoc",
    "swc src -d dist",
    "vitest run --typecheck",
  ];
  const loaders = ["node -r ts-node/register a.ts", "mocha -r ts-node/register", "node --loader=ts-node/esm a.ts"];
  const withPlugin = ["jest", "webpack", "rollup -c", "vite build", "node --inspect node_modules/.bin/jest"];
  const never = ["astro build", "nest generate", "next dev", "next start", "vite preview", "vitest", "eslint ."];
  const marked = (scripts) => scripts.map((script) => `«exec»${script}`);

  await expectEdits([...marked([...always, ...loaders]), ...withPlugin, ...never], { dependencies: ["typescript"] });
  const dependencies = ["ts-jest", "ts-loader", "rollup-plugin-dts", "vite-plugin-dts"];
  await expectEdits([...marked(withPlugin), ...never, "next build"], { dependencies });
  const files = {
    "webpack.config.js": 'export default { module: { rules: [{ loader: "ts-loader" }] } };',
    "test/e2e.json": { preset: "ts-jest" },
    ".mocharc.yml": "require: ts-node/register\n",
  };
  await expectEdits(marked(["webpack", "jest --config test/e2e.json", "mocha"]), { files });
});

describe("Node gets the loader", () => {
  const FILES = {
    "tsconfig.json": { compilerOptions: { outDir: "compiled" } },
    ...Object.fromEntries(
      ["index.js", "src/app.js", "dist/app.js", "compiled/app.js", "twin.js", "twin.ts"].map((name) => [name, ""]),
    ),
    "refined.js": "using Refinements.String;",
  };

  test("for source, and not for what was built from it", () =>
    expectEdits(
      [
        "node«import» main.ts --import other",
        "node«import» --watch --env-file .env src/app",
        "node«import» .",
        "node«import» --test",
        "node --import tsx«import» --test a.test.ts",
        "tsx watch«tsx» --clear-screen=false main.ts",
        "nodemon«import» -w src src/app.js",
        "mocha -r tsx«require» 'test/*.ts'",
        "node dist/app.js && node compiled/app.js && node twin.js && node absent.js && node --test dist/",
        "node -e 1 && node --run build && node -r @babel/register src/app.js",
      ],
      { files: FILES },
    ));

  test("for a script of the project's tooling only if that needs it", () =>
    expectEdits(["node src/app.js", "node«import» refined.js", "node«import» release.ts"], {
      files: FILES,
      prefix: "release",
    }));

  test("in nodemon's configuration", async () => {
    const { project } = await expectEdits(["nodemon"], { files: { "nodemon.json": '{ "exec": "tsx main.ts" }' } });
    expect(project.read("nodemon.json")).toBe('{ "exec": "tsx --import=ts-refinements/register main.ts" }');
  });
});

describe("no script is given a command that cannot run", () => {
  test("on a TypeScript that is too old", async () => {
    const files = { ...installed("typescript", "5.4.5"), "pnpm-lock.yaml": "" };
    const { report } = await expectEdits(["tsc", "nest build", "tsx«tsx» a.ts"], { files });
    expect(report.match(/^to do TypeScript: 5\.4\.5 is installed.*\n +pnpm add -D typescript@6$/gm)).toHaveLength(1);
  });

  test("where tsdown would use the API of TypeScript 7.1", async () => {
    const { report } = await expectEdits(["tsdown", "«tsc»tsc"], { files: installed("typescript", "7.1.2") });
    expect(report).toContain("to do tsdown: not set up, because it would write declarations through the API");
    const files = { ...installed("typescript", "7.1.2"), "tsdown.config.js": "export default { dts: false };" };
    await expectEdits(["«exec»tsdown"], { files });
  });

  test("and no configuration a plugin that its tool is too old for", async () => {
    const files = { ...installed("vite", "5.4.0"), "vite.config.js": "export default {};" };
    const { project, report } = await expectEdits(["vite"], { files });
    expect(report).toContain(
      "to do Vite: not set up, because vite 5.4.0 is installed, and the plugin needs 6 or later.",
    );
    expect(project.read("vite.config.js")).toBe("export default {};");
  });

  test("nor a test runner one that the compiler below it is too old for", async () => {
    const files = { ...installed("vite", "5.4.0"), ...installed("@babel/core", "7.19.0") };
    const { report } = await expectEdits(["vitest", "jest"], { files });
    expect(report).toMatch(/^\W*to do Vitest: .* vite 5\.4\.0 .*\s+to do Jest: .* @babel\/core 7\.19\.0 /);
  });
});

test("a tsc that ts-patch has changed is left alone", () => expectEdits(["ts-patch install", "tsc"]));

test("a tool that cannot be served is named, with the reason", async () => {
  const { report } = await expectEdits(["bun build a.ts", "unbuild", "parcel build", "ng build"]);
  expect(report.match(/(?<=^to do ).*(?=: not set up: \w)/gm)).toEqual(["bun build", "unbuild", "Parcel", "Angular"]);
});

test("the report shows the changed lines, and the file keeps its layout", async () => {
  const manifest = (build) => `{\r\n\t"scripts": {\r\n\t\t"build":  "${build}",\r\n\t\t"lint": "oxlint"\r\n\t}\r\n}`;
  const project = new Project({ "package.json": manifest("tsc -b") });
  expect(await init(project)).toBe(
    'changed package.json: made its scripts read refinements\n  - \t\t"build":  "tsc -b",\n  + \t\t"build":  "ts-refinements tsc -b",\n',
  );
  expect(project.read("package.json")).toBe(manifest("ts-refinements tsc -b"));
  expect((await project.cli(["init"])).stdout).toContain("Already set up");
});

describe("a workspace", () => {
  const MEMBER = { scripts: { build: "tsc", test: "vitest", format: "prettier -w ." } };
  const FOLDERS = ["packages/a", "packages/old", "packages/a/node_modules/b", "apps/deep/c", "examples/d"];
  const MEMBERS = Object.fromEntries(FOLDERS.map((folder) => [`${folder}/package.json`, MEMBER]));
  const PATTERNS = ["packages/**", "./apps/*/*/", "!packages/old"];
  const changedIn = (report) => report.match(/(?<=^changed )\S+(?=:)/gm);

  test.each([
    ["npm", { "package.json": { workspaces: PATTERNS } }],
    ["Yarn 1", { "package.json": { workspaces: { packages: PATTERNS } } }],
    ["pnpm", { "pnpm-workspace.yaml": `packages:\n${PATTERNS.map((each) => `  - "${each}"\n`).join("")}` }],
  ])("of %s is set up in each of its packages, and the root's configurations are not hidden", async (_, files) => {
    const project = new Project({ ...MEMBERS, ...files, ".prettierrc": "{}", "vite.config.js": "export default {};" });
    expect(changedIn(await init(project))).toEqual([
      "vite.config.js",
      ".prettierrc",
      "apps/deep/c/package.json",
      "packages/a/package.json",
    ]);
  });

  test("from inside one package, points to the configuration above it", async () => {
    const project = new Project({ ...MEMBERS, ".prettierrc": "{}" });
    const { stdout } = await project.cli(["init"], { cwd: project.path("packages/a") });
    expect(changedIn(stdout)).toEqual(["vitest.config.mjs", "package.json"]);
    expect(stdout).toContain("to do Prettier: its configuration is ../../.prettierrc. Run init in that folder.");
  });

  test.each([
    [
      "package.json",
      { workspaces: ["*"] },
      "a/package.json",
      "{ oops }",
      "a/package.json:1:3 syntax: This is not valid JSON",
    ],
    ["a/package.json", {}, "pnpm-workspace.yaml", "packages: [a\n", "pnpm-workspace.yaml:2:1 syntax: This is not YAML"],
  ])("with a broken file is refused, and no file changes: %#", async (name, content, brokenName, broken, message) => {
    const project = new Project({ [name]: content, [brokenName]: broken, "tsconfig.json": "{}" });
    expect(await project.cli(["init"])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(project.read("tsconfig.json")).toBe("{}");
  });
});
