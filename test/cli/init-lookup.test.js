// `init` edits the file that each command reads, hides none, and says what it cannot follow.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { init, manifestWith } from "../support/init.js";
import { Project } from "../support/project.js";

const EMPTY = "export default {};\n";
const changedIn = (report) => report.match(/(?<=^changed )\S+(?=:)/gm)?.sort() ?? [];
const toDosIn = (report) => report.match(/(?<=^to do ).*/gm) ?? [];
const withScripts = (scripts, files, more) => new Project({ "package.json": { scripts, ...more }, ...files });

describe.concurrent("the configuration is the one that the command reads", () => {
  const SITE = { "site/vite.config.js": EMPTY, "other/index.html": "" };
  test.each([
    ["cd site && vite build", SITE, ["site/vite.config.js"]],
    ["(cd site && vite build) && vite build", SITE, ["site/vite.config.js", "vite.config.mjs"]],
    ["cd site && vite 2>&1 & cd other; vite", SITE, ["other/vite.config.mjs", "site/vite.config.js"]],
    ['cd other && concurrently "cd ../site && vite" "echo $(date) $A"', SITE, ["site/vite.config.js"]],
    ["pnpm -C site exec c8 -r lcov vitest", SITE, ["site/vite.config.js"]],
    ["vite build other --outDir site", { "other/index.html": "", "site/a": "" }, ["other/vite.config.mjs"]],
    ["vitest --root site", SITE, ["site/vite.config.js"]],
    ["cd site && echo done", SITE, []],
    [
      "vite && vite build -c vite.lib.config.js",
      { "vite.lib.config.js": EMPTY },
      ["vite.config.mjs", "vite.lib.config.js"],
    ],
    ["webpack", { ".webpack/webpackfile.js": EMPTY }, [".webpack/webpackfile.js"]],
    ["webpack", { "webpack.config.babel.js": EMPTY }, ["webpack.config.babel.js"]],
    [
      "webpack -c config/webpack.prod.js",
      {
        "config/webpack.prod.js": 'import common from "./webpack.common.js";\nexport default merge(common, {});',
        "config/webpack.common.js": EMPTY,
      },
      ["config/webpack.common.js"],
    ],
    ["cd site && jest", { ...SITE, "jest.config.json": {} }, ["jest.config.json"]],
    ["cd site && jest && cd ../other && jest && cd .. && jest", SITE, ["package.json"]],
    ["cd site && tsdown", { ...SITE, "tsdown.config.js": EMPTY }, ["package.json", "tsdown.config.js"]],
    [
      "sh build.sh",
      { ...SITE, "build.sh": "# Not vite.\r\ncd \\\r\n  site\r\nvite build\r\n" },
      ["site/vite.config.js"],
    ],
    [
      "tspc -p build.json && tspc -b lib && cd site && tspc",
      {
        "tsconfig.json": {},
        "build.json": {},
        "lib/tsconfig.json": {},
        "site/tsconfig.json": {},
        "no/tsconfig.json": {},
      },
      ["build.json", "lib/tsconfig.json", "site/tsconfig.json", "tsconfig.json"],
    ],
  ])("%s", async (build, files, expected) => {
    const report = await init(withScripts({ build }, files));
    expect([changedIn(report), toDosIn(report)]).toEqual([expected, []]);
  });
});

describe.concurrent("no new file hides another", () => {
  const inWorkspace = (build, files) =>
    new Project({ "package.json": { workspaces: ["all/*"] }, "all/a/package.json": { scripts: { build } }, ...files });

  test.each([
    ["babel src --root-mode upward", { "babel.config.json": {} }, ["babel.config.json"]],
    ["babel src", { "babel.config.json": {} }, ["all/a/.babelrc.json", "babel.config.json"]],
    ["prettier .", { "all/.prettierrc": {} }, ["all/.prettierrc"]],
    ["ava", { "all/ava.config.js": EMPTY }, ["all/ava.config.js"]],
    ["next", { "all/next.config.js": EMPTY }, ["all/next.config.js"]],
    ["jest", { "all/jest.config.js": EMPTY }, ["all/a/package.json"]],
  ])("%s in a workspace", async (build, files, expected) => {
    expect(changedIn(await init(inWorkspace(build, files)))).toEqual(expected);
  });

  test("beside a jsconfig.json", async () => {
    const project = new Project({ "package.json": manifestWith(["typescript"]), "jsconfig.json": {} });
    expect(changedIn(await init(project))).toEqual(["jsconfig.json"]);
  });

  test("below a tsconfig.json, or a shared configuration of Prettier", async () => {
    const project = new Project({
      "package.json": { prettier: "shared" },
      "tsconfig.json": {},
      "app/package.json": manifestWith(["typescript", "prettier"]),
    });
    const { stdout } = await project.cli(["init"], { cwd: project.path("app") });
    expect(toDosIn(stdout)).toEqual([
      "TypeScript: its configuration is ../tsconfig.json. Run init in that folder.",
      "Prettier: its configuration is ../package.json. Run init in that folder.",
    ]);
    expect(readdirSync(project.path("app"))).toEqual(["package.json"]);
  });

  test("and tsc still takes a list of files", async () => {
    const manifest = manifestWith(["typescript"], { scripts: { build: "tsc.cmd main.ts" } });
    const project = new Project({ "package.json": manifest });
    const report = await init(project);
    expect(changedIn(report)).toEqual(["package.json"]);
    expect(report).toContain('"ts-refinements tsc main.ts"');
    expect(report).toContain("to do TypeScript: a new tsconfig.json would change what tsc does");
  });
});

test("Wireit's commands are scripts too", async () => {
  const wireit = { build: { command: "tsc -p . && vite build" }, all: { dependencies: ["build"] } };
  const project = withScripts({ build: "wireit" }, {}, { wireit });
  expect(changedIn(await init(project))).toEqual(["package.json", "vite.config.mjs"]);
  expect(JSON.parse(project.read("package.json")).wireit.build.command).toBe("ts-refinements tsc -p . && vite build");
});

test("each script that cannot be followed is a to-do, and no other is", async () => {
  const UNFOLLOWED = {
    "make all": "cannot follow make",
    "$BUILDER src": "cannot tell what $BUILDER is",
    "cd $SITE && vite build": "cannot tell in which folder it runs vite",
    "cd .. && vite build": "cannot tell in which folder it runs vite",
    "pnpm -r exec vitest": "cannot tell in which folder it runs vitest",
    "pnpm --filter a jest": "cannot tell whether jest is a script or a program",
    "yarn workspace a jest": "cannot tell whether jest is a script or a program",
    "cd client && yarn tsc": "it runs a script of client. Run init in that folder",
    "npm --prefix client run tsc": "it runs a script of client",
    "./tools/check": "tools/check runs tsc, and init edits no shell script. Put `ts-refinements exec` before it",
    "node tools/api.js": "tools/api.js calls rollup",
    "node tools/spawn.js": "tools/spawn.js starts tsc",
    "kit build": "does not know kit, which brings esbuild",
  };
  const FOLLOWED = ["clean dist", "sh tools/done.sh", "node tools/plain.js", "ls | xargs rm", "npm run build:0"];
  const all = [...Object.keys(UNFOLLOWED), ...FOLLOWED];
  const scripts = Object.fromEntries(all.map((script, index) => [`build:${index}`, script]));
  const files = {
    "client/package.json": { scripts: { tsc: "tsc" } },
    "tools/check": "#!/usr/bin/env bash\nset -e\ntsc -b\n",
    "tools/done.sh": "ts-refinements exec tsc\n$EDITOR notes\n. tools/done.sh\n",
    "tools/api.js": 'import { rollup } from "rollup";',
    "tools/spawn.js": 'import { execSync } from "node:child_process";\nexecSync(`tsc -p ${folder}`);',
    "tools/plain.js": 'import { execSync } from "node:child_process";\nexecSync("git log"); // No tsc.',
    "node_modules/kit/package.json": { name: "kit", bin: "kit.js", dependencies: { esbuild: "*" } },
    "node_modules/cleaner/package.json": { name: "cleaner", bin: { clean: "clean.js" } },
  };
  const report = await init(withScripts(scripts, files, manifestWith(["kit", "cleaner"])));
  expect(changedIn(report)).toEqual([]);
  expect(toDosIn(report)).toEqual(Object.values(UNFOLLOWED).map((text) => expect.stringContaining(text)));
  expect(toDosIn(report).map((line) => /^script "build:(\d+)"/.exec(line)[1])).toEqual(
    Object.keys(Object.keys(UNFOLLOWED)),
  );
});

test("a configuration that cannot be reached or added to is a to-do", async () => {
  const project = withScripts(
    {
      a: "rollup main.js",
      b: "vite -c node_modules/kit/vite.js",
      c: "webpack -c made/later.js",
      d: "tsup --no-config",
    },
    { "node_modules/kit/vite.js": EMPTY, "eslint.config.js": "export default new FlatCompat().config({});" },
  );
  const report = await init(project);
  expect(changedIn(report)).toEqual(["package.json"]);
  expect(toDosIn(report)).toEqual([
    expect.stringMatching(
      /^Vite: a script gives vite the configuration node_modules\/kit\/vite.js, which is no file of/,
    ),
    expect.stringMatching(/^Rollup: a script runs rollup without a configuration/),
    expect.stringMatching(/^webpack: .* made\/later.js/),
    expect.stringMatching(/^tsup: a script runs tsup without/),
    expect.stringMatching(/^eslint.config.js: not edited/),
  ]);
});

test("a generated file is left alone, and its change is shown", async () => {
  const project = new Project({
    "package.json": { scripts: { build: "tsc && rollup -c made/rollup.js" }, "//": "~~ Generated by projen." },
    ".gitignore": "made\n*.js\n!webpack.config.js\n",
    "made/rollup.js": EMPTY,
    "vite.config.ts": `/* Header. */\n// DO NOT EDIT\n${EMPTY}`,
    "webpack.config.js": `// Generated using a wizard.\n${EMPTY}// Do not edit below.\n`,
    "tsconfig.json": { files: [], references: [{ path: ".nuxt/tsconfig.app.json" }, { path: "app.json" }] },
    ".nuxt/tsconfig.app.json": {},
    "app.json": {},
  });
  const report = await init(project);
  expect(changedIn(report)).toEqual(["app.json", "webpack.config.js"]);
  const left = report.match(/(?<=^to do )\S+(?=: not edited, because it is generated)/gm);
  expect(left.sort()).toEqual(["made/rollup.js", "package.json", "vite.config.ts"]);
  expect(report).toContain('"build": "ts-refinements tsc &&');
  expect(project.read("made/rollup.js")).toBe(EMPTY);
});

test.each([
  ["its configuration", [], { ".prettierrc": "useTabs: true\nsingleQuote: true\n" }],
  ["its flags", ["--use-tabs", "--single-quote", "--print-width", "60"], {}],
])("Prettier still passes with %s, and a file that did not keeps its layout", async (_, flags, files) => {
  const untidy = "export default   {base:1}\n";
  const project = new Project(
    {
      "package.json": manifestWith(["typescript"], { scripts: { lint: `prettier ${flags.join(" ")} -c . && next` } }),
      "tsconfig.json": { compilerOptions: { strict: true } },
      "webpack.config.js": 'export default { mode: "none", entry: "./a/long/way/to/the/first/module.js" };',
      ...files,
    },
    ["prettier", "typescript"],
  );
  const prettier = (...args) => project.node(["node_modules/prettier/bin/prettier.cjs", ...flags, ...args]);
  await prettier("--write", ".");
  project.write({ "vite.config.js": untidy });
  expect(changedIn(await init(project))).toEqual(expect.arrayContaining([".vscode/settings.json", "next.config.mjs"]));
  expect((await prettier("--list-different", ".")).stdout).toBe("vite.config.js\n");
  expect(project.read("vite.config.js")).toContain("export default   {base:1, plugins");
});
