import { dirname } from "node:path";
import tokenize from "js-tokens";
import type { Source } from "../../../parse/errors.js";
import { loadPeer } from "../peers.js";
import { type Element, masked, mayHaveRefinements, rawTextElements } from "./elements.js";
import { isJavaScript } from "./html.js";
import type { Script } from "./script.js";

/** The part that Astro's compilers have in common. `scripts` are those that it hands to the bundler. */
interface Compiler {
  transform(text: string, options: object): { scripts: readonly { code?: string }[] };
}

/** Astro 7 compiles with the first, and Astro 5 and 6 with the last. */
const COMPILERS = [
  ["astro/package.json", "@astrojs/vite-plugin-astro", "@astrojs/compiler-rs"],
  ["astro/package.json", "@astrojs/compiler-rs"],
  ["astro/package.json", "@astrojs/compiler/sync"],
];

const FENCE = "---";

export function astroScripts(component: Source): Script[] {
  const frontMatter = frontMatterOf(component.text);
  const elements = rawTextElements(component.text, frontMatter[0]?.end)
    .filter(isJavaScript)
    .filter((element) => mayHaveRefinements(component.text, element));
  const bundled = elements.length > 0 ? bundledAmong(elements, component, frontMatter) : [];

  return frontMatter.concat(
    elements.flatMap(({ start, end, attributes }, index): Script[] => {
      if (bundled[index]) return [{ start, end, language: "ts", role: "separate" }];
      // Any attribute makes Astro leave a script as it is. One with none, and not bundled, is a string in an expression.
      return Object.keys(attributes).length > 0 ? [{ start, end, language: "js", role: "verbatim" }] : [];
    }),
  );
}

/** It ends at the first fence that is code, and not part of a string or a comment. */
function frontMatterOf(text: string): Script[] {
  const start = /^(?:\s|<!--[^]*?-->)*---/.exec(text)?.[0].length;
  if (start === undefined) return [];
  let end = start;
  for (const { value } of tokenize(text.slice(start))) {
    if (text.startsWith(FENCE, end)) return [{ start, end, language: "ts", role: "front-matter" }];
    end += value.length;
  }
  return [];
}

/** Asks Astro, with a number in place of the code of each script, since it cannot read a `using` statement. */
function bundledAmong(elements: readonly Element[], { filename, text }: Source, frontMatter: Script[]): boolean[] {
  const markerOf = (index: number): string => `_${index}_`;
  const numbered = masked(
    masked(text, frontMatter, () => "\n"),
    elements,
    markerOf,
  );
  const { scripts } = loadPeer<Compiler>(COMPILERS, dirname(filename)).transform(numbered, { filename });
  return elements.map((_, index) => scripts.some(({ code }) => code?.startsWith(markerOf(index))));
}
