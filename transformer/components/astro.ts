import { dirname } from "node:path";
import tokenize from "js-tokens";
import type { Source } from "../parse/errors.js";
import { findPeer, loadPeer } from "../system/peers.js";
import { type Element, masked, mayHaveRefinements, rawTextElements } from "./elements.js";
import { isJavaScript } from "./html.js";
import type { Script } from "./script.js";
import type { TreeNode } from "./template.js";
import Patch from "../system/patch.cjs";

const COMPILER = new Patch({
  package: "astro",
  tested: ["7.5"],
  expects: "a compiler beside it that lists the bundled `scripts`",
});

/**
 * The part of the API that Astro's compilers have in common. `scripts` are the scripts that Astro hands to the bundler.
 */
interface Compiler {
  /** The tree is ESTree with JSX since Astro 7, and its root is then an `AstroRoot`. */
  parse(text: string): { ast: TreeNode; diagnostics?: readonly Diagnostic[] };
  transform(text: string, options: object): { scripts: readonly { code?: string }[] };
}

interface Diagnostic {
  readonly severity: string | number;
  readonly text: string;
  /** Lines are counted from 1, and columns from 0. */
  readonly labels?: readonly { readonly line: number; readonly column: number }[];
}

/** The routes to Astro's compiler. Astro 7 uses compiler-rs, and Astro 5 and 6 use the last route. */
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
      // Any attribute makes Astro leave a script as it is. A script that has no attribute and is not bundled is only a
      // string in an expression.
      return Object.keys(attributes).length > 0 ? [{ start, end, language: "js", role: "verbatim" }] : [];
    }),
  );
}

/** Finds the front matter, which ends at the first `---` that is code, and not part of a string or a comment. */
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

/**
 * Asks Astro's compiler which scripts it bundles. It cannot read a `using` statement, so it is given a number in place
 * of the code of each script.
 */
function bundledAmong(elements: readonly Element[], { filename, text }: Source, frontMatter: Script[]): boolean[] {
  const markerOf = (index: number): string => `_${index}_`;
  const numbered = masked(
    masked(text, frontMatter, () => "\n"),
    elements,
    markerOf,
  );
  const scripts = COMPILER.found(loadAstro(filename).transform(numbered, { filename }).scripts);
  return elements.map((_, index) => scripts.some(({ code }) => code?.startsWith(markerOf(index))));
}

export function loadAstro(filename: string): Compiler {
  const folder = dirname(filename);
  // If Astro itself is missing, `loadPeer` says to install it.
  if (findPeer([["astro/package.json"]], folder)) COMPILER.found(findPeer(COMPILERS, folder));
  return loadPeer(COMPILERS, folder);
}
