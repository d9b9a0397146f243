import { extname } from "node:path";
import type { Source } from "../parse/errors.js";
import { astroScripts } from "./astro.js";
import { htmlScripts } from "./html.js";
import type { Script } from "./script.js";
import { svelteScripts } from "./svelte.js";
import { vueScripts } from "./vue.js";

const FINDERS: Record<string, (component: Source) => Script[]> = {
  ".astro": astroScripts,
  ".svelte": svelteScripts,
  ".vue": vueScripts,
};

/** Returns the scripts of a component or a page, in order. The list may be empty if no script has refinements. */
export function findScripts(component: Source): Script[] {
  const find = FINDERS[extname(component.filename)] ?? htmlScripts;
  return find(component).sort((a, b) => a.start - b.start);
}
