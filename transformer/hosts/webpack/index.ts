// `ts-refinements/webpack`
import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { addLoaderRule } from "./loader-rule.js";
import type { Options } from "../shared/bundlers/options.js";

export type { Options };

/** Compiles refinements before the other loaders run. Types and JSX stay in the code, for them. */
export default function refinements(options?: Options): WebpackPluginInstance {
  return createWebpackPlugin<void>(() => ({
    name: PLUGIN_NAME,
    webpack: (compiler) => addLoaderRule(compiler, options),
  }))();
}
