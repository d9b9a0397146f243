import { extname } from "node:path";
import type { Source } from "../../../parse/errors.js";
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

/** The scripts of a component or a page, in order. It may give none if none of them has refinements. */
export function findScripts(component: Source): Script[] {
  const find = FINDERS[extname(component.filename)] ?? htmlScripts;
  return find(component).sort((a, b) => a.start - b.start);
}
