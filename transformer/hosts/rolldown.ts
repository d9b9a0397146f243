// `ts-refinements/rolldown`
import type { InputOptions, Plugin } from "rolldown";
import { PLUGIN_NAME } from "./bundlers/compile.js";
import { createFilter, type Options } from "./bundlers/options.js";
import { rollupHooks } from "./bundlers/rollup-hooks.js";
import { ROLLDOWN_DTS } from "./bundlers/declaration-plugins.js";
import { tsdownHooks } from "./tsdown.js";

export type { Options };

export default function refinements(options?: Options): Plugin {
  const hooks = rollupHooks({ accepts: createFilter(options), splitMembers: options?.splitMembers });
  return { name: PLUGIN_NAME, ...hooks, ...tsdownHooks(), options: beforeDeclarations };
}

/**
 * Moves this plugin to the front if rolldown-plugin-dts is there, because that plugin's own parser must get compiled
 * code.
 */
function beforeDeclarations(options: InputOptions): InputOptions | undefined {
  const plugins = ([options.plugins] as unknown[]).flat(Infinity) as (Plugin | undefined)[];
  if (!plugins.some((plugin) => plugin?.name === ROLLDOWN_DTS)) return undefined;
  const rank = (plugin: Plugin | undefined): number => (plugin?.name === PLUGIN_NAME ? 0 : 1);
  return { ...options, plugins: plugins.toSorted((a, b) => rank(a) - rank(b)) };
}
