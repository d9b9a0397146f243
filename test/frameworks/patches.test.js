// Each patch stops with a hint when its tool is there, and what it patches is not.
import { existsSync } from "node:fs";
import { expect, inject, onTestFinished, test } from "vitest";
import { declaredPatches } from "../support/patches.js";
import { ROOT } from "../support/project.js";
import { Server } from "../support/tsserver.js";
import { copyTools, move, replaceIn } from "./support/altered.js";
import { App, TOOLS } from "./support/app.js";

const EXEC = "ts-refinements exec";
const SCRIPT = 'using Refinements.String;\nconst label = " a ".squish();\n';
const MAIN = `${SCRIPT}export { label };\n`;
const OPTIONS = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "preserve",
  types: [],
  skipLibCheck: true,
  ignoreDeprecations: "6.0",
};
const PROJECT = { "tsconfig.json": { compilerOptions: OPTIONS, include: ["src/**/*"] }, "src/main.ts": MAIN };

const VUE = {
  "src/Card.vue": `<script setup lang="ts">\n${SCRIPT}</script>\n<template>{{ label.squish() }}</template>\n`,
};
const SVELTE = {
  "src/Card.svelte": `<script lang="ts">\n${SCRIPT}</script>\n{label.squish()}\n`,
  "svelte.config.js": "export default {};",
};
const ASTRO = { "src/Card.astro": `---\n${SCRIPT}---\n<script>\n${SCRIPT}</script>\n` };
const SNAPSHOT_TEST = `${SCRIPT}test("a", () => expect(label.up()).toMatchInlineSnapshot());\n`;

const viteConfig = (imports, plugin, entry) => ({
  "vite.config.js": `import refinements from "ts-refinements/vite"; ${imports};
    export default { plugins: [refinements(), ${plugin}], build: { lib: { entry: "${entry}", formats: ["es"] } } };`,
});
const rollupConfig = (imports, plugin, input = "src/main.ts") => ({
  "rollup.config.js": `import refinements from "ts-refinements/rollup"; ${imports};
    export default { input: "${input}", output: { dir: "dist" }, plugins: [refinements(), ${plugin}] };`,
});
const tsupConfig = (option) => ({
  "tsup.config.js": `import refinements from "ts-refinements/esbuild";
    export default { entry: ["src/main.ts"], format: "esm", ${option}: true, esbuildPlugins: [refinements()] };`,
});
const tsdownConfig = (options) => ({
  "tsdown.config.js": `import refinements from "ts-refinements/rolldown";
    export default { entry: ["src/main.ts"], ${options}, plugins: [refinements()] };`,
});
const jestWith = (config) => ({
  "package.json": { jest: { watchman: false, prettierPath: null, cacheDirectory: "<rootDir>/cache", ...config } },
  "src/a.test.js": SNAPSHOT_TEST,
});
const loads = (specifier) => `${EXEC} node -e 'require("${specifier}")'`;

const JEST = {
  tools: [
    "jest",
    "jest-cli",
    "@jest/core",
    "jest-config",
    "jest-runner",
    "jest-runtime",
    "jest-circus",
    "@jest/expect",
    "jest-snapshot",
    "@babel/core",
  ],
  files: jestWith({ transform: { "\\.js$": "ts-refinements/jest" } }),
  command: "node node_modules/jest/bin/jest.js --ci=false",
  keeps: { "src/a.test.js": SNAPSHOT_TEST },
};
const TSUP = {
  tools: ["tsup"],
  command: "node node_modules/tsup/dist/cli-default.js",
  files: tsupConfig("dts"),
  omits: "dist/main.d.ts",
};
const TSDOWN = "node node_modules/tsdown/dist/run.mjs";
const VUE_TSC = {
  tools: ["vue-tsc", "@vue/language-core", "@volar/typescript", "@volar/language-core"],
  files: VUE,
  command: `${EXEC} node node_modules/vue-tsc/bin/vue-tsc.js --noEmit`,
};
const SVELTE_CHECK = {
  tools: ["svelte-check", "svelte"],
  files: SVELTE,
  command: `${EXEC} node node_modules/svelte-check/bin/svelte-check`,
};
const VITE_VUE = {
  tools: ["@vitejs/plugin-vue"],
  files: { ...VUE, ...viteConfig('import vue from "@vitejs/plugin-vue"', "vue()", "src/Card.vue") },
  command: "vite build",
};

/** esbuild is a dependency, so only a copy of this package finds a changed one. */
function ownCopy(app) {
  app.remove("node_modules/ts-refinements");
  app.copy(inject("installed"), "node_modules/ts-refinements");
  const { dependencies } = JSON.parse(app.read("node_modules/ts-refinements/package.json"));
  for (const name of Object.keys(dependencies)) if (name !== "esbuild") app.link(name, `${ROOT}/node_modules/${name}`);
}

/**
 * `replace` and `move` are the arguments of the one change. `keeps` are files that must stay as they are, and `omits` is
 * one that must not be written.
 */
const CASES = [
  [
    "typescript/program/hook.cts BUNDLE",
    "the function is renamed",
    {
      tools: ["typescript"],
      replace: ["typescript/lib/typescript.js", /\bcreateProgram\(/g, "makeProgram("],
      command: loads("typescript"),
    },
  ],
  [
    "typescript/program/hook.cts BUNDLE",
    "the bundle has moved",
    {
      tools: ["typescript"],
      move: ["typescript/lib/typescript.js", "typescript/lib/index.js"],
      replace: ["typescript/package.json", "lib/typescript.js", "lib/index.js"],
      command: loads("typescript"),
    },
  ],
  [
    "typescript/program/hook.cts BUILD_INFO",
    "the function is renamed",
    {
      tools: ["typescript"],
      replace: ["typescript/lib/typescript.js", /\bgetBuildInfo\(/g, "readBuildInfo("],
      command: loads("typescript"),
    },
  ],
  [
    "typescript/program/hook.cts SUGGESTIONS",
    "the function is renamed",
    {
      tools: ["typescript"],
      replace: ["typescript/lib/typescript.js", "computeSuggestionDiagnostics", "suggest"],
      command: loads("typescript"),
    },
  ],
  [
    "hosts/exec/native-compiler.cts EXECUTABLE",
    "the compiler has moved",
    {
      tools: [["typescript", "typescript-7"], `@typescript/typescript-${process.platform}-${process.arch}`],
      move: ["tsc", "compiler"].map((name) => `@typescript/typescript-${process.platform}-${process.arch}/lib/${name}`),
      replace: ["typescript/lib/getExePath.js", /path\.join\(exeDir, [^)]*\)/g, 'path.join(exeDir, "compiler")'],
      command: `${EXEC} node node_modules/typescript/bin/tsc --declaration --outDir dist`,
      omits: "dist",
    },
  ],
  [
    "hosts/eslint/earlier-parser.ts MERGING",
    "the class is renamed",
    {
      tools: ["eslint", "@eslint"],
      replace: ["@eslint/*/dist/cjs/*.cjs", "ObjectSchema", "SchemaOfObjects"],
      files: { "eslint.config.js": 'export { default } from "ts-refinements/eslint";' },
      command: "node node_modules/eslint/bin/eslint.js eslint.config.js",
    },
  ],
  [
    "hosts/eslint/linted-projects.ts REDIRECTS",
    "the method is renamed",
    {
      tools: ["typescript", "typescript-eslint", "@typescript-eslint", "ts-api-utils"],
      replace: ["typescript/lib/typescript.js", "isSourceOfProjectReferenceRedirect", "isRedirectedSource"],
      files: {
        "eslint.config.js": `import refinements from "ts-refinements/eslint"; import ts from "typescript-eslint";
      export default [ts.configs.base, { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } } }, refinements];`,
      },
      command: "eslint src/main.ts",
    },
  ],
  [
    "hosts/node/function-names.ts PRINTING",
    "its output has no spaces",
    {
      tools: ["esbuild"],
      prepare: ownCopy,
      replace: ["esbuild/lib/main.js", "if (minifyWhitespace)", "if (true)"],
      command: "ts-refinements run src/main.ts",
    },
  ],
  [
    "hosts/node/function-names.ts PRINTING",
    "`keepNames` has no helper",
    {
      tools: ["esbuild"],
      prepare: ownCopy,
      replace: ["esbuild/lib/main.js", "if (keepNames)", "if (false)"],
      command: "ts-refinements run src/main.ts",
    },
  ],

  [
    "hosts/jest/inline-snapshots.ts WRITER",
    "the functions are renamed",
    { ...JEST, replace: ["jest-snapshot/build/*.js", /(save|process)InlineSnapshots/g, "$1Snapshots2"] },
  ],
  [
    "hosts/jest/inline-snapshots.ts WRITER",
    "the functions are in its text, but not on the stack",
    {
      ...JEST,
      files: { ...jestWith({}), "babel.config.json": { plugins: ["ts-refinements/babel"] } },
      replace: ["jest-snapshot/build/*.js", /(save|process)InlineSnapshots(WithBabel)?/g, "/* $& */ $1Snapshots2"],
    },
  ],
  [
    "hosts/jest/inline-snapshots.ts PARSER",
    "the file has moved",
    {
      ...JEST,
      move: ["@babel/core/lib/parse.js", "@babel/core/lib/parsing.js"],
      replace: ["@babel/core/lib/index.js", "./parse.js", "./parsing.js"],
    },
  ],
  [
    "hosts/jest/ts-jest.ts TRANSFORMER",
    "the file has moved",
    {
      tools: ["ts-jest"],
      move: ["ts-jest/dist/legacy/ts-jest-transformer.js", "ts-jest/dist/legacy/transformer.js"],
      replace: ["ts-jest/dist/**/*.js", '/ts-jest-transformer"', '/transformer"'],
      command: loads("ts-jest"),
    },
  ],
  [
    "hosts/swc/core.ts COMPILER",
    "a method is renamed",
    {
      tools: ["@swc/core"],
      replace: ["@swc/core/index.js", "transformFileSync", "compileFileSync"],
      command: loads("@swc/core"),
    },
  ],
  [
    "hosts/swc/jest.ts TRANSFORMER",
    "the file has moved",
    {
      tools: ["@swc/jest"],
      move: ["@swc/jest/index.js", "@swc/jest/main.js"],
      replace: ["@swc/jest/package.json", "index.js", "main.js"],
      command: loads("@swc/jest"),
    },
  ],
  [
    "hosts/next/jest.ts TRANSFORMER",
    "the file has moved",
    {
      tools: ["next"],
      move: ["next/dist/build/swc/jest-transformer.js", "next/dist/build/swc/jest.js"],
      replace: ["next/dist/build/jest/jest.js", "swc/jest-transformer", "swc/jest"],
      command: loads("next/jest"),
    },
  ],
  [
    "hosts/vite/vitest.ts CACHE_KEYS",
    "the function is renamed",
    {
      tools: ["vitest"],
      replace: ["vitest/dist/chunks/*.js", "experimental_defineCacheKeyGenerator", "addCacheKey"],
      files: {
        "vitest.config.js": `import refinements from "ts-refinements/vite";
      export default { plugins: [refinements()], test: { experimental: { fsModuleCache: true } } };`,
      },
      command: "node node_modules/vitest/vitest.mjs run --passWithNoTests",
    },
  ],

  [
    "hosts/tsup/declarations.ts WORKER",
    "the message has another shape",
    { ...TSUP, replace: ["tsup/dist/index.js", /(configName: .*\s+)options: \{/g, "$1settings: {"] },
  ],
  [
    "hosts/tsup/declarations.ts WORKER",
    "the message is sent in another way",
    {
      ...TSUP,
      replace: [
        "tsup/dist/index.js",
        "worker.postMessage({",
        "_worker_threads.Worker.prototype.postMessage.call(worker, {",
      ],
    },
  ],
  [
    "hosts/tsup/declarations.ts FOLDER",
    "the folder is renamed",
    {
      ...TSUP,
      files: tsupConfig("experimentalDts"),
      replace: ["tsup/dist/*.js", '".tsup", "declaration"', '".tsup", "types"'],
    },
  ],
  [
    "hosts/tsdown.ts CONFIG_HOOK",
    "the hook is renamed",
    {
      tools: ["tsdown"],
      replace: ["tsdown/dist/*.mjs", "tsdownConfigResolved", "tsdownReady"],
      files: {
        ...tsdownConfig('dts: true, format: "cjs"'),
        "src/main.ts": `import { Refinements, using } from "ts-refinements";\n${MAIN.replace(/using (.*);/, "using($1);")}`,
      },
      command: TSDOWN,
    },
  ],
  [
    "hosts/bundlers/declaration-plugins.ts ROLLDOWN_NAME",
    "the plugin is renamed",
    {
      tools: ["rolldown-plugin-dts"],
      replace: ["rolldown-plugin-dts/dist/*.mjs", "rolldown-plugin-dts:generate", "dts:generate"],
      files: {
        "rolldown.config.js": `import refinements from "ts-refinements/rolldown"; import { dts } from "rolldown-plugin-dts";
      export default { input: "src/main.ts", plugins: [refinements(), dts()] };`,
      },
      command: "rolldown -c",
      omits: "dist/main.d.ts",
    },
  ],
  [
    "hosts/bundlers/declaration-plugins.ts VITE_NAME",
    "the plugin is renamed",
    {
      tools: ["vite-plugin-dts"],
      replace: ["vite-plugin-dts/node_modules/unplugin-dts/dist/**/*js", 'name: "unplugin-dts"', 'name: "types"'],
      files: viteConfig('import dts from "vite-plugin-dts"', "dts()", "src/main.ts"),
      command: "vite build",
      omits: "dist",
    },
  ],
  [
    "hosts/bundlers/declaration-plugins.ts ROLLUP_NAME",
    "the plugin is renamed",
    {
      tools: ["@rollup/plugin-typescript"],
      replace: ["@rollup/plugin-typescript/dist/*/index.js", "name: 'typescript'", "name: 'ts'"],
      files: rollupConfig('import typescript from "@rollup/plugin-typescript"', "typescript()"),
      command: "rollup -c",
      omits: "dist",
    },
  ],

  [
    "hosts/vue/vite.ts HOOKS",
    "the plugin is renamed",
    { ...VITE_VUE, replace: ["@vitejs/plugin-vue/dist/*js", '"vite:vue"', '"vue"'] },
  ],
  [
    "hosts/vue/vite.ts HOOKS",
    "it takes the newer hook for hot updates",
    { ...VITE_VUE, replace: ["@vitejs/plugin-vue/dist/*js", "handleHotUpdate(ctx) {", "hotUpdate(ctx) {"] },
  ],
  [
    "hosts/vue/vite.ts HOOKS",
    "it hides its options",
    { ...VITE_VUE, replace: ["@vitejs/plugin-vue/dist/*js", "get options() {", "get settings() {"] },
  ],
  [
    "hosts/svelte/vite.ts COMPILE_HOOK",
    "the plugin is renamed",
    {
      tools: ["@sveltejs/vite-plugin-svelte"],
      replace: ["@sveltejs/vite-plugin-svelte/src/plugins/compile.js", "svelte:compile'", "svelte:build'"],
      files: {
        ...SVELTE,
        ...viteConfig('import { svelte } from "@sveltejs/vite-plugin-svelte"', "svelte()", "src/Card.svelte"),
      },
      command: "vite build",
    },
  ],
  [
    "hosts/vue/volar.ts LANGUAGE",
    "the function is renamed",
    { ...VUE_TSC, replace: ["{@volar,@vue,vue-tsc}/**/*.js", /\bcreateLanguage\b/g, "makeLanguage"] },
  ],
  [
    "hosts/vue/volar.ts LANGUAGE",
    "the file has moved",
    {
      ...VUE_TSC,
      prepare(app) {
        app.remove("node_modules/@volar/typescript/node_modules/@volar/language-core");
        move(app, "@volar/language-core/index.js", "@volar/language-core/main.js");
      },
      replace: ["@volar/language-core/package.json", /^\{/g, '{ "exports": { ".": "./main.js", "./*": "./*.js" },'],
    },
  ],
  [
    "hosts/vue/volar.ts SCRIPT_PARSER",
    "the file has moved",
    {
      ...VUE_TSC,
      move: ["@vue/language-core/lib/plugins/vue-script-js.js", "@vue/language-core/lib/plugins/script.js"],
      replace: ["@vue/language-core/lib/plugins.js", "plugins/vue-script-js", "plugins/script"],
    },
  ],
  [
    "hosts/vue/volar.ts EDITOR",
    "the property is renamed",
    {
      tools: ["@vue/typescript-plugin"],
      replace: ["@vue/typescript-plugin/index.js", /\b__vue__\b/g, "vueState"],
      files: {
        ...VUE,
        "tsconfig.json": {
          compilerOptions: { ...OPTIONS, plugins: [{ name: "ts-refinements/editor" }] },
          include: ["src/**/*"],
          vueCompilerOptions: { plugins: ["ts-refinements/vue-editor"] },
        },
      },
      command: askEditor,
    },
  ],
  [
    "hosts/svelte/check.ts SNAPSHOT",
    "the method is renamed",
    { ...SVELTE_CHECK, replace: ["svelte-check/dist/**/*.js", "getOriginalPosition", "toOriginal"] },
  ],
  [
    "hosts/svelte/check.ts COMPILER",
    "the file has moved",
    {
      ...SVELTE_CHECK,
      prepare: (app) => replaceIn(app, "svelte/compiler/package.json", /^\{/g, '{ "main": "main.js",'),
      move: ["svelte/compiler/index.js", "svelte/compiler/main.js"],
      replace: ["svelte/package.json", '"./compiler/index.js"', '"./compiler/main.js"'],
    },
  ],
  [
    "hosts/astro/check.ts CONVERTER",
    "the function is renamed",
    {
      tools: ["@astrojs/astro2tsx"],
      replace: ["@astrojs/astro2tsx/index.js", /(export \{[^}]*)convertToTsx/g, "$1convertToTsx as convert"],
      command: loads("@astrojs/astro2tsx"),
    },
  ],
  [
    "components/astro.ts COMPILER",
    "the scripts are listed under another name",
    {
      tools: ["astro", "@astrojs/vite-plugin-astro", "@astrojs/compiler-rs"],
      replace: [
        "@astrojs/compiler-rs/dist/index.mjs",
        "a.code=n}return a",
        "a.code=n}return{...a,hoisted:a.scripts,scripts:void 0}",
      ],
      files: { ...ASTRO, ...rollupConfig("", "", "src/Card.astro") },
      command: "rollup -c",
    },
  ],
  [
    "hosts/svelte/kit.ts READER",
    "the function is renamed",
    {
      tools: ["@sveltejs/kit"],
      replace: ["@sveltejs/kit/src/**/*.js", "get_page_options", "read_page_options"],
      files: viteConfig("", "", "src/main.ts"),
      command: "vite build",
    },
  ],
  [
    "hosts/vue/router.ts READER",
    "the function is renamed",
    {
      tools: ["vue-router"],
      replace: ["vue-router/dist/**/*.*js", "writeRouteInfoToNode", "readPage"],
      files: viteConfig('import router from "vue-router/vite"', "router({ dts: false })", "src/main.ts"),
      command: "vite build",
    },
  ],
  [
    "hosts/nuxt/index.ts READER",
    "a function is renamed",
    {
      tools: ["nuxt"],
      replace: ["nuxt/dist/index.*js", "augmentPages", "readPages"],
      files: { "nuxt.config.js": 'export default { modules: ["ts-refinements/nuxt"] };' },
      command: "nuxt prepare",
    },
  ],
  [
    "hosts/metro/dependents.ts BUNDLER",
    "the method is renamed",
    {
      tools: ["metro"],
      replace: ["metro/src/**/*.js", "getWatcher", "getChanges"],
      files: {
        "metro.config.cjs": 'module.exports = require("ts-refinements/metro")({ resolver: { useWatchman: false } });',
      },
      // Metro prints the error, and its watcher keeps the process alive.
      async command(app) {
        const output = app.start("node node_modules/metro/src/cli.js serve --host 127.0.0.1 --port 0");
        await expect.poll(output, { timeout: 60_000 }).toContain("hint: ");
        return output();
      },
    },
  ],
  [
    "hosts/wrangler.ts BUNDLER",
    "a function is renamed",
    {
      tools: ["wrangler", "esbuild"],
      replace: ["**/esbuild/lib/main.js", "context: () => context", "watch: () => context"],
      command: `${EXEC} node node_modules/wrangler/bin/wrangler.js --version`,
    },
  ],
  [
    "hosts/playwright.cts HOOK",
    "the function is renamed",
    {
      tools: ["playwright"],
      replace: ["playwright/lib/common/index.js", "transformHook", "compileFile"],
      command: `${EXEC} node node_modules/playwright/cli.js test`,
    },
  ],
];

async function askEditor(app) {
  const server = new Server(app, {
    typescript: `${TOOLS}/typescript`,
    args: ["--globalPlugins", "@vue/typescript-plugin"],
  });
  onTestFinished(() => server.close());
  const extraFileExtensions = [{ extension: "vue", isMixedContent: false, scriptKind: 7 }];
  await server.request("configure", { extraFileExtensions });
  await server.type("src/Card.vue");
  return server.diagnostics("src/Card.vue", ["semantic"]).then(JSON.stringify, ({ message }) => message);
}

const PATCHES = new Map(declaredPatches().map((patch) => [`${patch.file} ${patch.name}`, patch]));

test("every patch of a host has a case here", () => {
  const ofHosts = [...PATCHES.keys()].filter((key) =>
    /^(?:hosts\/(?!lsp\/)|components\/|typescript\/program\/hook)/.test(key),
  );
  expect([...new Set(CASES.map(([key]) => key))].sort()).toEqual(ofHosts.sort());
});

test.for(CASES)("%s stops when %s", async ([key, , { tools, files, command, keeps = {}, omits, ...change }]) => {
  const app = new App({ ...PROJECT, ...files });
  copyTools(app, ...tools);
  change.prepare?.(app);
  if (change.move) move(app, ...change.move);
  replaceIn(app, ...change.replace);

  const output = await (typeof command === "string" ? app.fails(command) : command(app));
  const { package: name, tested, expects } = PATCHES.get(key);
  // The command of Rolldown shows code without its backticks.
  const plain = (text) => text.replaceAll("`", "");
  expect(plain(output)).toContain(plain(`cannot work with this version of ${name}. It looks for ${expects}`));
  expect(output).toContain(`npm install --save-dev ${name}@${tested.at(-1)}`);
  for (const [file, text] of Object.entries(keeps)) expect(app.read(file)).toBe(text);
  if (omits) expect(existsSync(app.path(omits))).toBe(false);
});

test("a bundler of declarations is stopped under any name", async () => {
  const config = `import refinements from "ts-refinements/rolldown"; import { dts } from "rolldown-plugin-dts";
    const renamed = dts().map((plugin, index) => ({ ...plugin, name: "types-" + index }));
    export default { input: "src/main.ts", plugins: [refinements(), renamed] };`;
  const app = new App({ ...PROJECT, "rolldown.config.js": config });
  expect(await app.fails("rolldown -c")).toContain("A plugin writes declarations with a TypeScript that cannot read");
  expect(existsSync(app.path("dist/main.d.ts"))).toBe(false);
});

test("a tsdown without the hook is left alone while it writes no declarations", async () => {
  const app = new App({ ...PROJECT, ...tsdownConfig('dts: false, format: "cjs"') });
  copyTools(app, "tsdown");
  replaceIn(app, "tsdown/dist/*.mjs", "tsdownConfigResolved", "tsdownReady");
  await app.succeeds(TSDOWN);
});

test("under `exec`, ESLint lints the source when typescript-eslint's packages have other names", async () => {
  const app = new App({
    ...PROJECT,
    "src/main.ts":
      'import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);\n"a".up();\ndebugger;\n',
    "eslint.config.js": `import parser from "@linting/parser";
      const languageOptions = { parser, parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } };
      export default [{ files: ["**/*.ts"], languageOptions, rules: { "no-debugger": "error", "no-void": "error" } }];`,
  });
  copyTools(app, ["@linting", "@typescript-eslint"]);
  replaceIn(app, "@linting/**/*.js", 'require("@typescript-eslint/', 'require("@linting/');
  const { stdout } = await app.shell(`${EXEC} eslint -f json src/main.ts`);
  expect(JSON.parse(stdout)[0].messages).toMatchObject([{ ruleId: "no-debugger", line: 4, column: 1 }]);
});
