import { findScripts } from "../../components/find-scripts.js";
import { hideInComponent } from "../../components/hide-statements.js";
import Patch from "../../system/patch.cjs";

const CONVERTER = new Patch({
  package: "@astrojs/check",
  tested: ["0.9"],
  expects: "`convertToTsx` in `@astrojs/astro2tsx/index.js`, with the `mappings` of its result",
});

interface Converted {
  readonly code: string;
  readonly mappings: readonly [codeOffset: number, codeLength: number, sourceOffset: number, sourceLength: number][];
}

interface Converter {
  convertToTsx(text: string, options: { filename: string }): Converted;
}

/**
 * Astro's parser reports each `using` statement as an error. So it converts a page with stand-ins, and the statements
 * are then put back into its output.
 */
export function adaptAstroConverter(module: { exports: Converter }): void {
  const original = module.exports;
  CONVERTER.found(original.convertToTsx);
  module.exports = {
    ...original,
    convertToTsx(text, options) {
      const scripts = options.filename.endsWith(".astro") ? findScripts({ filename: options.filename, text }) : [];
      const script = scripts.find(({ role }) => role === "front-matter");
      if (!script) return original.convertToTsx(text, options);

      const readable = hideInComponent({ filename: options.filename, text }, [script]);
      const converted = original.convertToTsx(readable, options);
      const code = CONVERTER.found(converted.mappings).reduce(
        (result, [at, length, from, sourceLength]) =>
          length === sourceLength && from < script.end && result.startsWith(readable.slice(from, from + length), at)
            ? result.slice(0, at) + text.slice(from, from + length) + result.slice(at + length)
            : result,
        converted.code,
      );
      return { ...converted, code };
    },
  };
}
