import { dirname } from "node:path";
import type { Source } from "../../../parse/errors.js";
import type { Range } from "../../../text/positions.js";
import { loadPeer } from "../peers.js";
import { type Element, masked, mayHaveRefinements, possibleElements, rawTextElements } from "./elements.js";
import { languageOf, type Script } from "./script.js";

/** The part of `svelte/compiler` that is needed. */
interface Compiler {
  parse(text: string): Partial<Record<"module" | "instance", { content: Range } | null>>;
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

/**
 * Leaves out the scripts that are markup, such as those in `<svelte:head>`, and those that are only strings. Svelte's
 * parser stops at a `using` statement and at styles that are not yet CSS, so each element that it stops in is blanked.
 */
function ownScripts({ filename, text }: Source, elements: readonly Element[]): Element[] {
  const compiler = loadPeer<Compiler>([["svelte/compiler"]], dirname(filename));
  const blanked: Element[] = [];
  for (;;) {
    try {
      // Svelte drops a byte-order mark, which would move every offset.
      const { module, instance } = compiler.parse(masked(text, blanked).replace(/^\uFEFF/, " "));
      return elements.filter(({ start }) => start === module?.content.start || start === instance?.content.start);
    } catch (error) {
      const { position, start: place } = error as { position?: [number, number]; start?: { character: number } };
      const offset = position?.[0] ?? place?.character ?? -1;
      const culprit = elements.findLast(
        (each) => each.start <= offset && offset <= each.end && !blanked.includes(each),
      );
      // The markup is wrong, which Svelte will report, or it awaits a preprocessor, to which every script counts.
      if (!culprit) return rawTextElements(text).filter(({ name }) => name === "script");
      blanked.push(culprit);
    }
  }
}
