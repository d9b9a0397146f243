// `ts-refinements/webpack`
import type { WebpackPluginInstance } from "webpack";
import { assertSupported } from "../../system/versions.js";
import { addLoaderRule } from "./loader-rule.js";
import type { Options } from "../bundlers/options.js";

export type { Options };

/** Compiles refinements before the other loaders run. Types and JSX stay in the code, for those loaders to remove. */
export default function refinements(options?: Options): WebpackPluginInstance {
  return {
    apply(compiler) {
      // A compiler names its version only from webpack 5.
      assertSupported("webpack", compiler.webpack?.version ?? "4 or earlier");
      addLoaderRule(compiler, options);
    },
  };
}
