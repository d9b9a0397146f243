import { dirname } from "node:path";
import type { Source } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import { loadPeer } from "../system/peers.js";
import { type Element, masked, mayHaveRefinements, possibleElements, rawTextElements } from "./elements.js";
import { languageOf, type Script } from "./script.js";
import type { TreeNode } from "./template.js";

/** The tree of a component. Svelte 5 calls the markup `fragment`, and Svelte 4 `html`. */
type Root = Partial<Record<"module" | "instance", { content: Range } | null> & Record<"fragment" | "html", TreeNode>>;

/** The part of `svelte/compiler` that is needed. */
interface Compiler {
  parse(text: string, options: { modern: true }): Root;
}

/** Where and why Svelte's parser stopped in the markup. */
export interface MarkupError {
  readonly offset: number;
  readonly message: string;
}

export function svelteScripts(component: Source): Script[] {
  const elements = possibleElements(component.text);
  if (!elements.some((element) => mayHaveRefinements(component.text, element))) return [];

  const scripts = ownScripts(component, elements);
  // One `lang="ts"` makes the whole component TypeScript.
  const fallback = scripts.some(({ attributes }) => attributes.lang === "ts") ? "ts" : "js";
  return scripts.flatMap(({ start, end, attributes }) => {
    const language = languageOf(attributes.lang ?? fallback);
    const isModule = "module" in attributes || attributes.context === "module";
    return language ? [{ start, end, language, role: isModule ? "module" : "instance" }] : [];
  });
}

/** Returns the component's own scripts, without those that are markup, as in `<svelte:head>`, or only strings. */
function ownScripts(component: Source, elements: readonly Element[]): Element[] {
  const root = parseSvelte(component, elements);
  // Either Svelte will report the error, or the markup awaits a preprocessor, which is given every script.
  if ("offset" in root) return rawTextElements(component.text).filter(({ name }) => name === "script");
  return elements.filter(({ start }) => start === root.module?.content.start || start === root.instance?.content.start);
}

/**
 * Svelte's parser stops at a `using` statement and at styles that are not yet CSS, so each element that it stops in is
 * blanked.
 */
export function parseSvelte(
  { filename, text }: Source,
  elements: readonly Element[] = possibleElements(text),
): Root | MarkupError {
  const compiler = loadPeer<Compiler>([["svelte/compiler"]], dirname(filename));
  const blanked: Element[] = [];
  for (;;) {
    try {
      // Svelte drops a byte-order mark, which would move every offset.
      return compiler.parse(masked(text, blanked).replace(/^\uFEFF/, " "), { modern: true });
    } catch (error) {
      const { position, start, message } = error as Error & { position?: number[]; start?: { character: number } };
      const offset = position?.[0] ?? start?.character ?? -1;
      const culprit = elements.findLast(
        (each) => each.start <= offset && offset <= each.end && !blanked.includes(each),
      );
      if (!culprit) return { offset, message };
      blanked.push(culprit);
    }
  }
}
