// `ts-refinements exec` has Node load this file first, in every process and worker below it. Most of those never load
// TypeScript, so the compiler is required only when one of these hooks fires.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import fs = require("node:fs");
import Module = require("node:module");
import ownModules = require("../../system/require-module.cjs");
import hook = require("../../typescript/program/hook.cjs");
import moduleHooks = require("../../typescript/program/module-hooks.cjs");
import playwright = require("../playwright.cjs");
import nativeCompiler = require("./native-compiler.cjs");

type Adapters = typeof import("./adapters.js");

const adapters = (): Adapters => ownModules.requireModule(require.resolve("./adapters.js"));
const mainScript = process.argv[1] ?? "";

/** Makes the pattern for a path that ends in `/${end}`, with either kind of slash. */
const endingIn = (end: string, rest = "$"): RegExp =>
  new RegExp(`/${end.replaceAll(".", "\\.")}`.replaceAll("/", String.raw`[\\/]`) + rest);

/**
 * Has an adapter change a module as it loads.
 *
 * @param file the end of the module's path, from its package's name on
 * @param entry the specifier by which the tool is loaded. If `file` is gone by then, the adapter is given a module with
 *   no exports, and so stops. An adapter without an entry is missed later, when a component is checked.
 */
function adapt(file: string, adapter: Exclude<keyof Adapters, "wrapTypeScript">, entry?: string): void {
  const run = (module: object): void => adapters()[adapter](module as never);
  let hasRun = false;
  moduleHooks.patchExports(endingIn(file), (module) => {
    hasRun = true;
    run(module);
  });
  if (!entry) return;

  const name = /^(?:@[^/]+\/)?[^/]+/.exec(entry)![0];
  const inPackage = endingIn(`node_modules/${name}/`, "(?!.*node_modules)");
  moduleHooks.patchExports(inPackage, ({ filename }) => {
    if (hasRun || filename !== resolveFrom(filename, entry)) return;
    // A package's main module loads the file at once. Another entry only names the file for Jest to load.
    const isToCome =
      entry !== name && fs.existsSync(`${filename.slice(0, filename.search(inPackage))}/node_modules/${file}`);
    if (!isToCome) run({ exports: {} });
  });
}

const entries = new Map<string, string | undefined>();

/** Next.js loads hundreds of its own files in each process, so an entry is resolved only once. */
function resolveFrom(filename: string, entry: string): string | undefined {
  if (!entries.has(entry)) {
    try {
      entries.set(entry, Module.createRequire(filename).resolve(entry));
    } catch {
      // This version of the package has no such entry, so nothing can load the tool by it.
      entries.set(entry, undefined);
    }
  }
  return entries.get(entry);
}

// tsserver is left alone, because it has the editor plugin, which needs programs of the source.
if (!/[\\/]_?tsserver(?:\.js)?$/.test(mainScript)) {
  hook.hookTypeScript((ts) => adapters().wrapTypeScript(ts));
  nativeCompiler.redirectNativeCompiler();
  adapt("@volar/language-core/index.js", "adaptVolar");
  adapt("@vue/language-core/lib/plugins/vue-script-js.js", "adaptVueScripts");
  adapt("@astrojs/astro2tsx/index.js", "adaptAstroConverter", "@astrojs/astro2tsx");
  adapt("ts-jest/dist/legacy/ts-jest-transformer.js", "adaptTsJest", "ts-jest");
  adapt("@swc/core/index.js", "adaptSwc", "@swc/core");
  adapt("@swc/jest/index.js", "adaptSwcJest", "@swc/jest");
  adapt("next/dist/build/swc/jest-transformer.js", "adaptNextJest", "next/jest");
  playwright.adaptPlaywright();
  if (/[\\/]wrangler-dist[\\/]cli\.js$/.test(mainScript))
    adapt("esbuild/lib/main.js", "adaptWranglersEsbuild", "esbuild");
  // The first file is Svelte 5's compiler, and the second Svelte 4's. A build needs the compiler as it is.
  if (/[\\/]svelte-check$/.test(mainScript)) {
    for (const file of ["svelte/compiler/index.js", "svelte/compiler.cjs"]) adapt(file, "adaptSvelteCompiler");
  }
}
