// `ts-refinements/rolldown`
import type { InputOptions, Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import { PLUGIN_NAME } from "./shared/bundlers/compile.js";
import { createFilter, type Options } from "./shared/bundlers/options.js";
import { rollupHooks } from "./shared/bundlers/rollup-hooks.js";
import { guardTsdown, ROLLDOWN_DTS } from "./shared/typescript-users.js";

export type { Options };

export default function refinements(options?: Options): Plugin {
  const hooks = rollupHooks({ accepts: createFilter(options) });
  const rolldown = { ...hooks, options: beforeDeclarations, tsdownConfigResolved: guardTsdown };
  return createRolldownPlugin<void>(() => ({ name: PLUGIN_NAME, rolldown }))() as Plugin;
}

/** Moves this plugin to the front if the declarations plugin is there, whose own parser must get compiled code. */
function beforeDeclarations(options: InputOptions): InputOptions | undefined {
  const plugins = ([options.plugins] as unknown[]).flat(Infinity) as (Plugin | undefined)[];
  if (!plugins.some((plugin) => plugin?.name === ROLLDOWN_DTS)) return undefined;
  const rank = (plugin: Plugin | undefined): number => (plugin?.name === PLUGIN_NAME ? 0 : 1);
  return { ...options, plugins: plugins.toSorted((a, b) => rank(a) - rank(b)) };
}
