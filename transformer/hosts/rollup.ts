// `ts-refinements/rollup`
import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { PLUGIN_NAME } from "./shared/bundlers/compile.js";
import { createFilter, type Options } from "./shared/bundlers/options.js";
import { rollupHooks } from "./shared/bundlers/rollup-hooks.js";

export type { Options };

/** Compiles refinements. Types and JSX stay in the code, for the plugin that removes them. */
export default function refinements(options?: Options): Plugin {
  const rollup = rollupHooks({ accepts: createFilter(options) });
  return createRollupPlugin<void>(() => ({ name: PLUGIN_NAME, rollup }))() as Plugin;
}
