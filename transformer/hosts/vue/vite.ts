// @vitejs/plugin-vue reaches past the other plugins twice. It reads a changed component from the disk. And it sends
// each block with a source map that ends at the text that it was given, which is the compiled component.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { Plugin } from "vite";
import type { SourceMap } from "../../index.js";
import { findPackage, givesName } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";
import { PLUGIN_NAME } from "../bundlers/compile.js";
import { mentionsRefinements } from "../../components/kinds.js";
import { VUE_PLUGIN } from "./delimiters.js";

const HOOKS = new Patch({
  package: "@vitejs/plugin-vue",
  tested: ["6.1"],
  expects: "the `load` and `handleHotUpdate` hooks of the plugin `vite:vue`, and its `api.options`",
});

const BLOCK = /\.vue\?vue&/;

/** Call it once a component of Vue is compiled. Another plugin for Vue, such as unplugin-vue, goes without the patch. */
export function checkVuePlugin(plugins: readonly Plugin[], root: string): void {
  const plugin = plugins.find(({ name }) => name === VUE_PLUGIN);
  const folder = plugin ? undefined : findPackage(HOOKS.description.package, root);
  HOOKS.found(
    plugin ? plugin.load && plugin.handleHotUpdate && plugin.api?.options : !folder || givesName(folder, VUE_PLUGIN),
  );
}

/**
 * Makes the plugin that corrects the hot updates and the source maps of Vue's plugin.
 *
 * @param mapOf returns the map from the compiled component to its source, for the id of the component or of a block
 * @returns `undefined` in a project without Vue
 */
export function pluginForVue(
  plugins: readonly Plugin[],
  mapOf: (id: string) => SourceMap | undefined,
): Plugin | undefined {
  const hook = plugins.find(({ name }) => name === VUE_PLUGIN)?.load;
  if (!hook) return undefined;
  const loadBlock = typeof hook === "function" ? hook : hook.handler;

  return {
    name: `${PLUGIN_NAME}:vue`,

    load: {
      order: "pre",
      filter: { id: BLOCK },
      async handler(id, options) {
        const map = BLOCK.test(id) ? mapOf(id) : undefined;
        if (!map) return null;
        const block = await loadBlock.call(this, id, options);
        if (!block || typeof block === "string" || !block.map) return block;
        return { ...block, map: JSON.parse(remapping([block.map as SourceMapInput, map], () => null).toString()) };
      },
    },

    handleHotUpdate: {
      order: "pre",
      handler(update) {
        if (!update.file.endsWith(".vue")) return;
        const { file: filename, read } = update;
        // Vue parses this text only to see which blocks have changed. The module is then transformed as usual.
        update.read = async () => {
          const text = await read();
          if (!mentionsRefinements(text)) return text;
          return (await import("../../components/hide-statements.js")).inListForm({ filename, text });
        };
      },
    },
  };
}
