// `ts-refinements/rolldown`
import type { Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import { PLUGIN_NAME } from "./shared/bundlers/compile.js";
import { createFilter, type Options } from "./shared/bundlers/options.js";
import { rollupHooks } from "./shared/bundlers/rollup-hooks.js";

export type { Options };

export default function refinements(options?: Options): Plugin {
  const rolldown = rollupHooks({ accepts: createFilter(options) });
  return createRolldownPlugin<void>(() => ({ name: PLUGIN_NAME, rolldown }))() as Plugin;
}
