// `ts-refinements/rollup`
import type { Plugin } from "rollup";
import { assertSupported } from "../system/versions.js";
import { PLUGIN_NAME } from "./bundlers/compile.js";
import { createFilter, type Options } from "./bundlers/options.js";
import { rollupHooks } from "./bundlers/rollup-hooks.js";

export type { Options };

/** Compiles refinements. Types and JSX stay in the code, for the plugin that removes them. */
export default function refinements(options?: Options): Plugin {
  return {
    name: PLUGIN_NAME,
    ...rollupHooks({ accepts: createFilter(options), splitMembers: options?.splitMembers }),
    options() {
      assertSupported("rollup", this.meta.rollupVersion);
    },
  };
}
