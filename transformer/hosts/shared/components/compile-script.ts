import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { decode, type SourceMapMappings } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import { transform, type TransformOptions } from "../../../index.js";
import type { Source } from "../../../parse/errors.js";
import { mayUseRefinements, parse } from "../../../parse/parse.js";
import type { ParsedFile } from "../../../parse/tree.js";
import { analyze } from "../../../scope/analyze.js";
import { nodeSystem } from "../../../system/index.js";
import { exportSupportCode } from "./astro-exports.js";
import { inComponent, type Script, sourceOf } from "./script.js";
import { borrow, inheritedUsings, OTHER_SCRIPT, removeBorrowed } from "./shared-scope.js";

export interface CompiledScript {
  readonly code: string;
  /** From `code` to the component. */
  readonly mappings: SourceMapMappings;
  readonly dependencies: readonly string[];
}

/** The script that shares a module with the one being compiled. */
export interface Sibling {
  readonly script: Script;
  /** `undefined` if it needed no change, or is yet to be compiled. */
  readonly compiled: CompiledScript | undefined;
}

/** @returns `undefined` for a script that needs no change */
export function compileScript(
  component: Source,
  script: Script,
  sibling: Sibling | undefined,
  options: TransformOptions,
): CompiledScript | undefined {
  const source = sourceOf(component, script);
  if (!sibling && !mayUseRefinements(source)) return undefined;

  const treeOf = (each: Script, text = sourceOf(component, each).text): ParsedFile =>
    inComponent(component, each, () => parse({ ...sourceOf(component, each), text }));
  const written = treeOf(script);
  const borrowed =
    sibling &&
    borrow(written, treeOf(sibling.script), sibling.compiled && treeOf(sibling.script, sibling.compiled.code));
  const lender = borrowed && {
    filename: `${component.filename}.other.${sibling.script.language}`,
    text: borrowed.lender,
  };
  const inherited = sibling?.compiled ? usingsOf(component, sibling.script, script, options) : "";

  const input = new MagicString(component.text).snip(script.start, script.end).prepend(inherited);
  if (borrowed) input.append(`\n${borrowed.imports}`);
  const compile = () => transform(input.toString(), optionsFor(source.filename, lender, options));
  const result = inComponent(component, script, compile, inherited.length);
  if (!result) return undefined;

  const output = new MagicString(result.code);
  if (borrowed) removeBorrowed(borrowed, treeOf(script, result.code), output);
  if (script.role === "front-matter") exportSupportCode(written, treeOf(script, result.code), output);
  return {
    code: output.toString(),
    mappings: decode(remapping([mapOf(output), result.map, mapOf(input)], () => null).mappings as string),
    dependencies: result.dependencies.filter((file) => file !== lender?.filename),
  };
}

function usingsOf(component: Source, outer: Script, inner: Script, options: TransformOptions): string {
  const [source, innerTree] = [sourceOf(component, outer), parse(sourceOf(component, inner))];
  const { imports, lender } = borrow(parse(source), innerTree, undefined);
  const other = { filename: `${component.filename}.other.${inner.language}`, text: lender };
  return inComponent(component, outer, () => {
    const analysis = analyze(`${source.text}\n${imports}`, {
      system: nodeSystem,
      ...optionsFor(source.filename, other, options),
    });
    return analysis ? inheritedUsings(analysis, innerTree) : "";
  });
}

/** The host knows the component, and not the files that stand for its scripts. */
function optionsFor(filename: string, lender: Source | undefined, host: TransformOptions): TransformOptions {
  return {
    ...host,
    filename,
    defaultFormat: "module",
    sharesScope: true,
    resolve(specifier, importer) {
      if (specifier === OTHER_SCRIPT) return lender?.filename;
      return host.resolve?.(
        specifier,
        importer === filename || importer === lender?.filename ? host.filename : importer,
      );
    },
    readFile: (file) => (file === lender?.filename ? lender.text : host.readFile?.(file)),
  };
}

function mapOf(edits: MagicString): SourceMapInput {
  return edits.generateMap({ hires: "boundary", source: "component" }) as SourceMapInput;
}
