// `ts-refinements exec` has Node load this file first, in every process and worker below it. Most of those never load
// TypeScript, so the compiler is required only when one of these hooks fires.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import ownModules = require("../../system/require-module.cjs");
import hook = require("../../typescript/program/hook.cjs");
import moduleHooks = require("../../typescript/program/module-hooks.cjs");
import nativeCompiler = require("./native-compiler.cjs");

type Adapters = typeof import("./adapters.js");

const adapters = (): Adapters => ownModules.requireModule(require.resolve("./adapters.js"));
const mainScript = process.argv[1] ?? "";

/** @param file the end of a module's path, from its package's name on */
function adapt(file: string, adapter: Exclude<keyof Adapters, "wrapTypeScript">): void {
  const path = new RegExp(`/${file.replaceAll(".", "\\.")}$`.replaceAll("/", String.raw`[\\/]`));
  moduleHooks.patchExports<never>(path, (module) => adapters()[adapter](module));
}

// An editor's server has the editor plugin, which needs programs of the source.
if (!/[\\/]_?tsserver(?:\.js)?$/.test(mainScript)) {
  hook.hookTypeScript((ts) => adapters().wrapTypeScript(ts));
  nativeCompiler.redirectNativeCompiler();
  adapt("@volar/language-core/index.js", "adaptVolar");
  adapt("@vue/language-core/lib/plugins/vue-script-js.js", "adaptVueScripts");
  adapt("@astrojs/astro2tsx/index.js", "adaptAstroConverter");
  adapt("ts-jest/dist/legacy/ts-jest-transformer.js", "adaptTsJest");
  adapt("@swc/core/index.js", "adaptSwc");
  for (const file of ["@swc/jest/index.js", "next/dist/build/swc/jest-transformer.js"]) adapt(file, "adaptSwcJest");
  // Svelte 5, and Svelte 4. A build needs the compiler as it is.
  if (/[\\/]svelte-check$/.test(mainScript)) {
    for (const file of ["svelte/compiler/index.js", "svelte/compiler.cjs"]) adapt(file, "adaptSvelteCompiler");
  }
}
