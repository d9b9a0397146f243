// What `init` makes of the configurations of frameworks and runners. test/frameworks runs the results.
import { describe, expect, test } from "vitest";
import { init, manifestWith } from "../support/init.js";
import { Project } from "../support/project.js";

/** @param files what `init` adds to each is written «thus» */
async function expectEdits(files, scripts = {}) {
  const entries = Object.entries(files);
  const existing = entries.map(([name, text]) => [name, text.replace(/«[^]*?»/g, "")]).filter(([, text]) => text);
  const project = new Project({ "package.json": manifestWith([], { scripts }), ...Object.fromEntries(existing) });
  const report = await init(project);
  for (const [name, text] of entries) expect(project.read(name), name).toBe(text.replace(/[«»]/g, ""));
  return report;
}

const importOf = (entry) => `import refinements from "ts-refinements/${entry}";\n`;
const NEXT = 'import withRefinements from "ts-refinements/next";\n';
const PRELOAD = '"ts-refinements/bun-preload"';

test("each tool's configuration is edited in its own shape", async () => {
  const report = await expectEdits({
    "next.config.ts": `«${NEXT}\n»export default «withRefinements(»withOther(config)«)»;`,
    "next.config.js": `«const withRefinements = require("ts-refinements/next");\n\n»module.exports = «withRefinements(»(phase) => ({})«)»;`,
    "next.config.mjs": `«${NEXT}\n»export default «withRefinements(»function config() { return {}; }«);»\nother();`,
    "astro.config.mjs": `«${importOf("vite")}\n»export default defineConfig({ base: "/"«, vite: { plugins: [refinements()] }» });`,
    "astro.config.ts": `«${importOf("vite")}\n»export default { vite: { plugins: [«refinements(), »other()] } };`,
    "tsup.config.ts": `«${importOf("esbuild")}\n»export default defineConfig([{ dts: true«, esbuildPlugins: [refinements()]» }]);`,
    "tsdown.config.ts": `«${importOf("rolldown")}\n»export default { dts: true«, plugins: [refinements()]» };`,
    "vitest.config.ts": `«${importOf("vite")}\n»export default { test: { projects: ["a/*", { extends: true }, { test: {}«, plugins: [refinements()]» }] }«, plugins: [refinements()]» };`,
    "vitest.config.js": 'import base from "./vite.config";\nexport default mergeConfig(base, defineConfig({}));',
    "webpack.prod.js": `import base from "kit";\n«${importOf("webpack")}»export default merge(base, { mode: "none"«, plugins: [refinements()]» });`,
    "jest.config.js": 'export default { transform: {« "\\\\.[jt]sx?$": "ts-refinements/jest" »} };',
    ".mocharc.json": '{ "require": «[»"tsx"«, "ts-refinements/register"]» }',
    ".mocharc.yml": "# why\r\nrequire:\r\n  - tsx # first\r\n«  - ts-refinements/register\r\n»bail: true\r\n",
    ".prettierrc": "semi: false\n«plugins:\n  - ts-refinements/prettier\n»",
    ".prettierrc.toml": '«plugins = ["ts-refinements/prettier"]\n\n»[[overrides]]\nfiles = "a"\n',
    ".prettierrc.json": '{ "plugins": ["prettier-plugin-svelte"«, "ts-refinements/prettier"»] }',
    "eslint.config.ts": `«${importOf("eslint")}\n»export default defineConfigWithVueTs(a«, refinements»);`,
  });
  expect(report).not.toContain("to do");
});

test("a tool that a script runs gets a first configuration, and one that is only installed does not", async () => {
  const vite = `«${importOf("vite")}\nexport default {\n  plugins: [refinements()],\n};\n»`;
  const next = `«${NEXT}\nexport default withRefinements({});\n»`;
  const report = await expectEdits(
    { "vite.config.mjs": vite, "next.config.mjs": next },
    { a: "vite && vitest", b: "next" },
  );
  expect(report.match(/^changed.*/gm)).toHaveLength(2);

  const project = new Project({ "package.json": manifestWith(["vite", "webpack", "esbuild", "@babel/core"]) });
  expect(await init(project)).toContain("Found no tool to set up");
});

test("a configuration is found by its script's option or folder, and a bundler's call by its script", () =>
  expectEdits(
    {
      "config/site.js": `«${importOf("webpack")}\n»export default {« plugins: [refinements()] »};`,
      "site/vite.config.js": `«${importOf("vite")}\n»export default {« plugins: [refinements()] »};`,
      "build.js": `import * as esbuild from "esbuild";\n«${importOf("esbuild")}»await esbuild.build({ bundle: true«, plugins: [refinements()]» });`,
      "make.ts": `«${importOf("bun")}\n»await Bun.build({ plugins: [«refinements(), »other] });`,
    },
    { a: "webpack --config=config/site.js", b: "vite build site", c: "node build.js", d: "bun make.ts" },
  ));

describe("bunfig.toml", () => {
  test.each([
    `«preload = [${PRELOAD}]\n\n[test]\npreload = [${PRELOAD}]\n»`,
    `# why\r\npreload = «[${PRELOAD}, »"./a.ts"«]»\r\n[test] # too\r\npreload = [\r\n  «${PRELOAD},\r\n  »'./b.ts',\r\n]\r\n`,
    `preload = [«${PRELOAD}»]\n[test]\n«preload = [${PRELOAD}]\n»root = "a"\n[serve.static]\nplugins = [«${PRELOAD}, »"b"]\n`,
  ])("%j", (text) => expectEdits({ "bunfig.toml": text }, { test: "bun test" }));

  test("is left alone where Bun only installs, or where its shape is not certain", async () => {
    await expectEdits({ "bunfig.toml": "[install]\nexact = true\n" }, { all: "bun run build" });
    const report = await expectEdits({ "bunfig.toml": 'test = { preload = ["a"] }\n' }, { test: "bun test" });
    expect(report).toContain(
      "to do bunfig.toml: not edited, because its `test.preload` is not written as a plain list",
    );
  });
});

describe("the files that Next.js parses itself", () => {
  const convert = async (files) => {
    const project = new Project({
      "next.config.js": "export default {};",
      "tsconfig.json": { compilerOptions: { jsx: "react" } },
      ...files,
    });
    return { project, report: await init(project) };
  };

  test("get the call form, with the same meaning, and no other file does", async () => {
    const body = (
      open,
      close,
    ) => `import { refine } from "ts-refinements";${open[0] === "(" ? '\nimport { Refinements, using } from "ts-refinements";' : ""}
const Loud = refine(String, { up() { return "UP"; } }), flag = true;
using${open}Refinements.String${close};
{
  using${open}flag && Loud, Refinements.Array${close}
  ["a"].forEach((text) => console.log(text.up()));
}
console.log("a".up());
export default () => <p />;\n`;
    const [statements, calls] = [body(" ", ""), body("(", ")").replace("Array)", "Array);")];
    const { project } = await convert({ "src/app/[id]/page.tsx": statements, "src/app/card.tsx": statements });
    expect(project.read("src/app/[id]/page.tsx")).toBe(calls);
    expect(project.read("src/app/card.tsx")).toBe(statements);
    for (const file of ["[id]/page", "card"]) {
      expect((await project.cli(["run", `src/app/${file}.tsx`])).stdout).toBe("UP\nA\n");
    }
  });

  test.each([
    ["export class A { using Refinements.String; }", "it has a `using` in a class body"],
    ["using Refinements.String;\nexport const using = 1;", "it has another use for `using`"],
    ["using Refinements.String;\nexport const = 1;", "it does not parse at 2:14"],
  ])("are left to the user as in %j", async (text, why) => {
    const { project, report } = await convert({ "proxy.ts": text });
    expect(report).toContain(`to do proxy.ts: not edited, because ${why}`);
    expect(project.read("proxy.ts")).toBe(text);
  });
});

test("under Plug'n'Play, Prettier is given a file for the plugin", () =>
  expectEdits({
    ".pnp.cjs": "// Yarn's",
    ".prettierrc": '{ "semi": false«, "plugins": ["./prettier-refinements.mjs"]» }',
    "prettier-refinements.mjs": '«export { default } from "ts-refinements/prettier";\n»',
  }));

test("a comment decides nothing", async () => {
  const scripts = { build: "vite build", test: "vitest && mocha", bundle: "node bundle.js", tool: "node tool.js" };
  const report = await expectEdits(
    {
      "package.json": JSON.stringify(manifestWith([], { scripts })),
      "vite.config.js": `«${importOf("vite")}\n»/* No vite-plugin-dts. */ export default { base: "/"«, plugins: [refinements()]» };`,
      "vitest.config.js": `«${importOf("vite")}\n»/* typecheck: off */ export default { test: {}«, plugins: [refinements()]» };`,
      ".mocharc.yaml": "# Once with ts-node.\nspec: a\n«require:\n  - ts-refinements/register\n»",
      "bundle.js": '// Not from "esbuild", and no Bun.build().\nbuild({});',
      "tool.js": "/*\nusing A;\n*/",
      "bunfig.toml": 'note = """\n[test]\n"""\n',
      "webpack.config.js": `const a = /* first */ require("a");\n«const refinements = require("ts-refinements/webpack");\n»module.exports = { a«, plugins: [refinements()]» };`,
      "rollup.config.js": "// It was module.exports once.\nexport default { ...base };",
      "eslint.config.js": `«${importOf("eslint")}\n»export default tseslint.config /* (all) */ («refinements»);`,
    },
    scripts,
  );
  expect(report).toContain(`    ${importOf("rollup")}`);
});

test("the import in a page of Next.js goes by its code, and not by its comments", async () => {
  const project = new Project({
    "next.config.mjs": "export default {};",
    "app/page.js": '/* No require("a"). */\nusing A;\n',
  });
  await init(project);
  expect(project.read("app/page.js")).toMatch(/^import \{ using \} from "ts-refinements";/);
});

test("Nuxt, Storybook and Metro are set up, and Wrangler and Playwright run after `exec`", async () => {
  const scripts = { a: "nuxt build", b: "storybook dev -c stories", c: "expo start", d: "wrangler deploy" };
  const project = new Project({
    "package.json": manifestWith([], {
      type: "module",
      scripts: { ...scripts, e: "playwright test", f: "playwright install" },
    }),
    "nuxt.config.ts": 'export default defineNuxtConfig({ modules: ["a"], typescript: { typeCheck: true } });',
    "stories/main.ts": "const config: Config = { addons: [] };\nexport default config;",
  });
  expect(await init(project)).not.toContain("to do");
  expect(project.read("nuxt.config.ts")).toContain('modules: ["ts-refinements/nuxt", "a"]');
  expect(project.read("stories/main.ts")).toContain('addons: ["ts-refinements/storybook"]');
  // The project's packages are ES modules, and Expo's defaults must not be lost.
  expect(project.read("metro.config.cjs")).toMatch(/"expo\/metro-config"[^]*withRefinements\(getDefaultConfig\(/);
  const edited = Object.values(JSON.parse(project.read("package.json")).scripts);
  expect(edited.filter((script) => script.startsWith("ts-refinements exec "))).toEqual(
    ["nuxt build", "wrangler deploy", "playwright test"].map((script) => `ts-refinements exec ${script}`),
  );
});
