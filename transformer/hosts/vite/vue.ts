// @vitejs/plugin-vue reaches past the other plugins twice: it reads a changed component from the disk, and it serves a
// block with a source map that ends at the text that it was given, which is our output.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { Plugin } from "vite";
import type { SourceMap } from "../../index.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { mentionsRefinements } from "../shared/components/kinds.js";

const BLOCK = /\.vue\?vue&/;

/**
 * @param mapOf the map from our output to the source, for the id of a component that was compiled or of a block of it
 * @returns `undefined` in a project without Vue
 */
export function pluginForVue(
  plugins: readonly Plugin[],
  mapOf: (id: string) => SourceMap | undefined,
): Plugin | undefined {
  const hook = plugins.find(({ name }) => name === "vite:vue")?.load;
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
          return (await import("../shared/components/index.js")).withoutStatements({ filename, text });
        };
      },
    },
  };
}
