// `ts-refinements exec` has Node load this file first, in every process and worker below it. Most of those never load
// TypeScript, so the compiler is required only when one of these hooks fires.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import hook = require("../../typescript/program/hook.cjs");

const adapters = (): typeof import("./adapters.js") => require("./adapters.js");

// An editor's server has the editor plugin, which needs programs of the source.
if (!/[\\/]_?tsserver(?:\.js)?$/.test(process.argv[1] ?? "")) {
  hook.hookTypeScript((ts) => adapters().wrapTypeScript(ts));
}
