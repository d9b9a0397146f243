// Compiles the scripts of a component or a page, and the code in its template.
import { basename } from "node:path";
import { encode } from "@jridgewell/sourcemap-codec";
import type { TransformOptions, TransformResult } from "../index.js";
import type { Source } from "../parse/errors.js";
import { type CompiledScript, compileScript } from "./compile-script.js";
import { findScripts } from "./find-scripts.js";
import { findTemplate } from "./find-template.js";
import { withReplacements } from "./parts.js";
import type { Script } from "./script.js";
import type { Delimiters } from "./template.js";
import { refuseInVerbatim } from "./verbatim.js";

export interface ComponentOptions extends TransformOptions {
  readonly delimiters?: Delimiters;
}

/** Does what `transform` does, for a `.vue`, `.svelte`, `.astro` or `.html` file. */
export function transformComponent(text: string, { delimiters, ...options }: ComponentOptions): TransformResult | null {
  const component = { filename: options.filename, text };
  const scripts = findScripts(component);
  const [outer, inner] = ["module", "instance"].map((role) => scripts.find((script) => script.role === role));
  // The template is inside the scope of the innermost script.
  const innermost = inner ?? outer ?? scripts.find(({ role }) => role === "front-matter");

  const compiled = new Map<Script, CompiledScript>();
  // The module script comes first, wherever it is written, because the instance script inherits from it.
  for (const script of new Set([...(outer ? [outer] : []), ...scripts])) {
    if (script.role === "verbatim") {
      refuseInVerbatim(component, script);
      continue;
    }
    const other = script === outer ? inner : script === inner ? outer : undefined;
    const sibling = other && { script: other, compiled: compiled.get(other) };
    const template = script === innermost ? () => findTemplate(component, scripts, delimiters) : undefined;
    const result = compileScript(component, script, { sibling, template }, options);
    if (result) compiled.set(script, result);
  }
  if (compiled.size === 0) return null;

  const replacements = [...compiled].flatMap(([{ start, end }, each]) => [{ ...each, start, end }, ...each.template]);
  const { code, mappings: decoded } = withReplacements(text, replacements);
  const mappings = encode(decoded);
  return {
    code,
    map: { version: 3, sources: [basename(component.filename)], sourcesContent: [text], names: [], mappings },
    dependencies: [...new Set([...compiled.values()].flatMap(({ dependencies }) => dependencies))],
    ...([...compiled.values()].some((each) => each.needsStrictMode) && { needsStrictMode: true }),
  };
}

/** @throws {CompileError} for a `using` statement in a script of the page that no bundler will see */
export function refuseVerbatimScripts(page: Source): void {
  for (const script of findScripts(page)) if (script.role === "verbatim") refuseInVerbatim(page, script);
}
