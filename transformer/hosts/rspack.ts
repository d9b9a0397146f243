// `ts-refinements/rspack`
import { createRspackPlugin } from "unplugin";
import type { RspackPluginInstance } from "@rspack/core";
import { PLUGIN_NAME } from "./shared/bundlers/compile.js";
import { addLoaderRule } from "./webpack/loader-rule.js";
import type { Options } from "./shared/bundlers/options.js";

export type { Options };

/** Compiles refinements before the other loaders run. Types and JSX stay in the code, for them. */
export default function refinements(options?: Options): RspackPluginInstance {
  return createRspackPlugin<void>(() => ({
    name: PLUGIN_NAME,
    rspack: (compiler) => addLoaderRule(compiler, options),
  }))();
}
