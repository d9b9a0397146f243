/** The files whose scripts are compiled. A page of HTML is one too, but Vite hands its scripts over one by one. */
export const COMPONENT_FILE = /\.(?:vue|svelte|astro)$/;

/** Whether any script in the text could have refinements. It is asked before the parsers of markup are loaded. */
export function mentionsRefinements(text: string): boolean {
  return text.includes("using") || text.includes("refine");
}
