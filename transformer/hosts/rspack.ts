// `ts-refinements/rspack`
import type { RspackPluginInstance } from "@rspack/core";
import { assertSupported } from "../system/versions.js";
import { addLoaderRule } from "./webpack/loader-rule.js";
import type { Options } from "./bundlers/options.js";

export type { Options };

/** Compiles refinements before the other loaders run. Types and JSX stay in the code, for those loaders to remove. */
export default function refinements(options?: Options): RspackPluginInstance {
  return {
    apply(compiler) {
      assertSupported("@rspack/core", compiler.webpack.rspackVersion);
      addLoaderRule(compiler, options);
    },
  };
}
