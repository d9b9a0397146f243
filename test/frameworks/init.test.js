// Each project is written with no thought of refinements. After `init` its own scripts pass, and a wrong type stops them.
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { App } from "./support/app.js";

const TITLE = 'using Refinements.String;\nexport const title = "red fox".titleize();\n';
const OPTIONS = { strict: true, target: "es2022", module: "preserve", types: [], skipLibCheck: true, noEmit: true };
const tsconfig = (options, include = ["src"]) => ({ compilerOptions: { ...OPTIONS, ...options }, include });
const EMITS = { noEmit: false, module: "node16", rootDir: "src", outDir: "dist", ignoreDeprecations: "6.0" };

const MAIN = { "src/main.ts": 'import { title } from "./title.js";\nconsole.log(title);\n' };
const SCRIPT = 'import { title } from "./title";\nusing Refinements.String;\nconst text = title + " a ".squish();';
const spec = (imports) => `${imports}\nimport assert from "node:assert";\nimport { title } from "./title";
using Refinements.String;\nit("has a title", () => assert.equal(title.down(), "red Fox"));\n`;
const viteConfig = (name, from) => `import ${name} from "${from}";
export default { plugins: [${name.replace(/[{} ]/g, "")}()], build: { ssr: "src/main.ts" } };`;

/** Each has its scripts, with something that each prints. `check` is the one that must find a wrong type. */
const PROJECTS = {
  "Vite, Vitest and oxlint": {
    scripts: {
      check: ["tsc -b && vite build --ssr src/main.ts && node dist/main.js", "Red Fox"],
      test: ["vitest run", "1 passed"],
      lint: ["oxlint src/called.ts", ""],
    },
    files: {
      ...MAIN,
      "tsconfig.json": tsconfig({ types: ["node"] }),
      "src/title.test.ts": spec('import { it } from "vitest";'),
      "src/called.ts": `import { Refinements, using } from "ts-refinements";\n${TITLE.replace(/ (\S+);/, "($1);")}`,
    },
  },
  "Vitest's type tests, and Prettier with Tailwind's plugin": {
    scripts: {
      check: ["vitest run --typecheck", "1 passed"],
      format: ["prettier src/view.tsx", 'using Refinements.String;\nexport const view = <p className="flex p-2">'],
    },
    files: {
      "tsconfig.json": tsconfig({}, ["src/*.ts"]),
      "vitest.config.mjs": "export default {};",
      ".prettierrc": { plugins: ["prettier-plugin-tailwindcss"] },
      "src/view.tsx": 'using   Refinements.String\nexport const view = <p className="p-2 flex">{"a".up()}</p>',
      "src/title.test-d.ts": `import { expectTypeOf, test } from "vitest";\nimport { title } from "./title";
        test("title", () => expectTypeOf(title).toBeString());`,
    },
  },
  Vue: {
    scripts: { check: ["vue-tsc -b && vite build && node dist/main.js", "Red Foxa"] },
    manifest: { dependencies: { "ts-refinements": "*", vue: "*" } },
    files: {
      "vite.config.js": viteConfig("vue", "@vitejs/plugin-vue"),
      "tsconfig.json": tsconfig({ jsx: "preserve" }, ["src/**/*"]),
      "src/App.vue": `<script setup lang="ts">\n${SCRIPT}\n</script>\n<template>{{ text }}</template>`,
      "src/main.ts": `import { createSSRApp } from "vue";\nimport { renderToString } from "vue/server-renderer";
        import App from "./App.vue";\nconsole.log(await renderToString(createSSRApp(App)));`,
    },
  },
  Svelte: {
    scripts: { check: ["svelte-check --tsconfig tsconfig.json && vite build && node dist/main.js", "Red Foxa"] },
    files: {
      "vite.config.js": viteConfig("{ svelte }", "@sveltejs/vite-plugin-svelte"),
      "svelte.config.js": "export default {};",
      "tsconfig.json": tsconfig({ types: ["svelte"] }, ["src/**/*"]),
      "src/App.svelte": `<script lang="ts">\n${SCRIPT}\n</script>\n{text}`,
      "src/main.ts": `import { render } from "svelte/server";\nimport App from "./App.svelte";
        console.log(render(App).body);`,
    },
  },
  Astro: {
    scripts: { check: ["astro check", "0 errors"], build: ["astro build && cat dist/index.html", "Red Foxa"] },
    files: {
      "tsconfig.json": tsconfig({ jsx: "preserve" }, ["src/**/*"]),
      "src/pages/index.astro": `---\n${SCRIPT.replace("./", "../")}\n---\n{text}`,
    },
  },
  "Next.js": {
    scripts: { check: ["next build && cat .next/server/app/index.html", "<p>Red Foxa</p>"] },
    files: {
      "next.config.js": `export default { outputFileTracingRoot: ${JSON.stringify(ROOT)} };`,
      "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
      "src/app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
      "src/app/page.tsx": `${SCRIPT.replace("./", "../")}\nexport default function Page() { return <p>{text}</p>; }`,
    },
  },
  "NestJS and ts-jest": {
    scripts: { check: ["nest build && node dist/main", "Red Fox"], test: ["jest --no-watchman", "1 passed"] },
    manifest: { type: "commonjs", jest: { preset: "ts-jest", rootDir: "src", cacheDirectory: "../cache" } },
    files: {
      ...MAIN,
      "nest-cli.json": { sourceRoot: "src" },
      "tsconfig.json": tsconfig({ ...EMITS, types: ["node", "jest"], isolatedModules: true }),
      "src/title.spec.ts": spec(""),
    },
  },
  ...Object.fromEntries(
    ["swc --type-check", "webpack", "rspack"].map((builder) => [
      `NestJS with ${builder}`,
      {
        scripts: { check: [`nest build -b ${builder} && node dist/main`, "Red Fox"] },
        manifest: { type: "commonjs" },
        files: {
          "src/main.ts": MAIN["src/main.ts"].replace(".js", ""),
          "nest-cli.json": { sourceRoot: "src" },
          "tsconfig.json": tsconfig(EMITS),
        },
      },
    ]),
  ),
  "Rsbuild, vite-node and AVA": {
    scripts: {
      build: ["rsbuild build && node dist/index.js", "Red Fox"],
      start: ["vite-node src/main.ts", "Red Fox"],
      test: ["ava", "1 test passed"],
      check: ["tsc", ""],
    },
    manifest: { ava: { extensions: ["ts"], nodeArguments: ["--import=tsx"] } },
    files: {
      ...MAIN,
      "tsconfig.json": tsconfig(),
      "rsbuild.config.js":
        'export default { source: { entry: { index: "./src/main.ts" } }, output: { target: "node" } };',
      "test.ts": `import test from "ava";\nimport { title } from "./src/title.js";\nusing Refinements.String;
        test("title", (t) => t.is(title.down(), "red Fox"));`,
    },
  },
  "dts-bundle-generator": {
    scripts: { check: ["dts-bundle-generator -o out.d.ts src/title.ts && cat out.d.ts", "const title: string"] },
    files: { "tsconfig.json": tsconfig({ noEmit: false }) },
  },
  "tsup, with no configuration": {
    scripts: {
      build: ["tsup src/title.ts --dts --format esm && cat dist/title.d.ts", "const title: string"],
      check: ["tsc", ""],
    },
    files: { "tsconfig.json": tsconfig({ ignoreDeprecations: "6.0" }) },
  },
  tsdown: {
    scripts: { build: ["tsdown && cat dist/title.d.mts", "const title: string"], check: ["tsc", ""] },
    files: { "tsconfig.json": tsconfig(), "tsdown.config.js": 'export default { entry: "src/title.ts", dts: true };' },
  },
  "ts-node and ts-loader": {
    scripts: { start: ["ts-node src/main.ts", "Red Fox"], check: ["webpack && node dist/main.js", "Red Fox"] },
    manifest: { type: "commonjs" },
    files: {
      "src/main.ts": MAIN["src/main.ts"].replace(".js", ""),
      "tsconfig.json": tsconfig(EMITS),
      "webpack.config.js": `module.exports = { mode: "none", target: "node", entry: "./src/main.ts",
        resolve: { extensions: [".ts", ".js"] }, module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] } };`,
    },
  },
  "Bun, tsx, Mocha and node --test": {
    scripts: {
      bun: ["bun src/main.ts && bun test ./src/bun.ts", "1 pass"],
      start: ["tsx src/main.ts", "Red Fox"],
      mocha: ["NODE_PATH=node_modules mocha src/mocha.ts", "1 passing"],
      test: ["node --import tsx --test src/node.ts", "pass 1"],
      check: ["tsc", ""],
    },
    files: {
      ...MAIN,
      ".mocharc.json": { require: "tsx" },
      "tsconfig.json": tsconfig({}, ["src/main.ts"]),
      "src/bun.ts": spec('import { it } from "bun:test";'),
      "src/mocha.ts": spec(""),
      "src/node.ts": spec('import { it } from "node:test";'),
    },
  },
};

test.each(Object.entries(PROJECTS))("%s", async (_name, { scripts, manifest, files }) => {
  const commands = Object.fromEntries(Object.entries(scripts).map(([name, [command]]) => [name, command]));
  const app = new App({
    "package.json": {
      name: "app",
      type: "module",
      scripts: commands,
      dependencies: { "ts-refinements": "*" },
      ...manifest,
    },
    "src/title.ts": TITLE,
    ...files,
  });
  expect(await app.succeeds("ts-refinements init")).not.toContain("to do");
  for (const [name, [, printed]] of Object.entries(scripts)) {
    expect(await app.succeeds(`npm run --silent ${name}`)).toContain(printed);
  }

  app.write({ "src/title.ts": `${TITLE}export const count: number = title.squish();\n` });
  expect(await app.fails("npm run --silent check")).toContain("Type 'string' is not assignable to type 'number'");
});
