import { findScripts } from "../shared/components/find-scripts.js";
import { withoutUsingStatements } from "./components.js";

interface Converted {
  readonly code: string;
  readonly mappings: readonly [codeOffset: number, codeLength: number, sourceOffset: number, sourceLength: number][];
}

interface Converter {
  convertToTsx(text: string, options: { filename: string }): Converted;
}

/** Astro's parser reports each `using` statement, so it converts a page without them, and they are put back after. */
export function adaptAstroConverter(module: { exports: Converter }): void {
  const original = module.exports;
  module.exports = {
    ...original,
    convertToTsx(text, options) {
      const scripts = options.filename.endsWith(".astro") ? findScripts({ filename: options.filename, text }) : [];
      const script = scripts.find(({ role }) => role === "front-matter");
      if (!script) return original.convertToTsx(text, options);

      const { start, end, language } = script;
      const readable =
        text.slice(0, start) + withoutUsingStatements(text.slice(start, end), language) + text.slice(end);
      const converted = original.convertToTsx(readable, options);
      const code = converted.mappings.reduce(
        (result, [at, length, from, sourceLength]) =>
          length === sourceLength && from < end && result.startsWith(readable.slice(from, from + length), at)
            ? result.slice(0, at) + text.slice(from, from + length) + result.slice(at + length)
            : result,
        converted.code,
      );
      return { ...converted, code };
    },
  };
}
