import type { Source } from "../parse/errors.js";
import { astroTemplate } from "./astro-template.js";
import type { Script } from "./script.js";
import { svelteTemplate } from "./svelte-template.js";
import type { Delimiters, Template } from "./template.js";
import { vueTemplate } from "./vue-template.js";

/** @throws {CompileError} if the template cannot be read */
export function findTemplate(component: Source, scripts: readonly Script[], delimiters?: Delimiters): Template {
  if (component.filename.endsWith(".vue")) return vueTemplate(component, delimiters);
  return component.filename.endsWith(".svelte") ? svelteTemplate(component) : astroTemplate(component, scripts);
}
