// Compiles the scripts inside a component or a page, and leaves the rest of it as it is.
import { basename } from "node:path";
import { encode, type SourceMapMappings, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import type { TransformOptions, TransformResult } from "../../../index.js";
import type { Source } from "../../../parse/errors.js";
import { findStatements, StandIns } from "../stand-ins.js";
import { type CompiledScript, compileScript } from "./compile-script.js";
import { findScripts } from "./find-scripts.js";
import { inComponent, type Script, sourceOf } from "./script.js";
import { refuseInVerbatim } from "./verbatim.js";

type Part = Pick<CompiledScript, "code" | "mappings">;

/** As `transform`, for a `.vue`, `.svelte`, `.astro` or `.html` file. */
export function transformComponent(text: string, options: TransformOptions): TransformResult | null {
  const component = { filename: options.filename, text };
  const scripts = findScripts(component);
  const [outer, inner] = ["module", "instance"].map((role) => scripts.find((script) => script.role === role));

  const compiled = new Map<Script, CompiledScript>();
  // The module script comes first, wherever it is written, because the instance script inherits from it.
  for (const script of new Set([...(outer ? [outer] : []), ...scripts])) {
    if (script.role === "verbatim") {
      refuseInVerbatim(component, script);
      continue;
    }
    const other = script === outer ? inner : script === inner ? outer : undefined;
    const result = compileScript(component, script, other && { script: other, compiled: compiled.get(other) }, options);
    if (result) compiled.set(script, result);
  }
  if (compiled.size === 0) return null;

  const parts: Part[] = [];
  let copied = 0;
  for (const script of scripts.filter((each) => compiled.has(each))) {
    parts.push(copyOf(text, copied, script.start), compiled.get(script)!);
    copied = script.end;
  }
  parts.push(copyOf(text, copied, text.length));

  const mappings = encode(joinMappings(parts));
  return {
    code: parts.map(({ code }) => code).join(""),
    map: { version: 3, sources: [basename(component.filename)], sourcesContent: [text], names: [], mappings },
    dependencies: [...new Set([...compiled.values()].flatMap(({ dependencies }) => dependencies))],
  };
}

/** The component with each `using` statement written as plain JavaScript, for a tool that only has to parse it. */
export function withoutStatements(component: Source): string {
  return findScripts(component).reduceRight((text, script) => {
    const source = sourceOf(component, script);
    const statements = inComponent(component, script, () => findStatements(source, []));
    return text.slice(0, script.start) + new StandIns(source.text, statements).text + text.slice(script.end);
  }, component.text);
}

/** @throws {CompileError} for a `using` statement in a script of the page that no bundler will see */
export function refuseVerbatimScripts(page: Source): void {
  for (const script of findScripts(page)) if (script.role === "verbatim") refuseInVerbatim(page, script);
}

function copyOf(text: string, start: number, end: number): Part {
  const copy = new MagicString(text).snip(start, end);
  return { code: copy.toString(), mappings: copy.generateDecodedMap({ hires: "boundary" }).mappings };
}

function joinMappings(parts: readonly Part[]): SourceMapMappings {
  const joined: SourceMapMappings = [[]];
  let column = 0;
  for (const { code, mappings } of parts) {
    const lines = code.split("\n");
    const shifted = (mappings[0] ?? []).map(([start, ...rest]) => [start + column, ...rest] as SourceMapSegment);
    joined.push(joined.pop()!.concat(shifted));
    for (let line = 1; line < lines.length; line++) joined.push(mappings[line] ?? []);
    column = (lines.length > 1 ? 0 : column) + lines.at(-1)!.length;
  }
  return joined;
}
