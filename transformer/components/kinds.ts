/**
 * Matches the components whose scripts are compiled. A page of HTML is left out, because Vite hands over its scripts
 * one by one.
 */
export const COMPONENT_FILE = /\.(?:vue|svelte|astro)$/;

/** Whether any script in the text could have refinements. This cheap test spares loading the parsers of markup. */
export function mentionsRefinements(text: string): boolean {
  return text.includes("using") || text.includes("refine");
}
