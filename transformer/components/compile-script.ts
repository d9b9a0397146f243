import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { decode } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import { transform, type TransformOptions } from "../index.js";
import { findBinding } from "../parse/bindings.js";
import type { Source } from "../parse/errors.js";
import { mayUseRefinements, parse } from "../parse/parse.js";
import { type ParsedFile, Path } from "../parse/tree.js";
import { analyze } from "../sites/analyze-source.js";
import { nodeSystem } from "../system/index.js";
import { copy, span } from "../text/code.js";
import { sourceMapOf } from "../text/source-map.js";
import { View } from "../text/view.js";
import { AppendedTemplate, reachesTemplate } from "./append-template.js";
import { exportSupportCode } from "./astro-exports.js";
import { between, joinParts, newSeparator, type Part, type Replacement, replaceRange, splitAt } from "./parts.js";
import { inComponent, type Script, sourceOf } from "./script.js";
import { borrow, inheritedUsings, OTHER_SCRIPT, removeBorrowed } from "./shared-scope.js";
import type { Template } from "./template.js";
import { shareThroughOptions } from "./vue-instance.js";

export interface CompiledScript extends Part {
  /** The changes to the template. */
  readonly template: readonly Replacement[];
  readonly dependencies: readonly string[];
  readonly needsStrictMode: boolean;
}

/** The script that shares a module with the one being compiled. */
export interface Sibling {
  readonly script: Script;
  /** It is `undefined` if that script needed no change, or is yet to be compiled. */
  readonly compiled: CompiledScript | undefined;
}

interface Surroundings {
  readonly sibling: Sibling | undefined;
  /** Reads the template, if this is the script that it is compiled with. */
  readonly template: (() => Template) | undefined;
}

/** @returns `undefined` for a script that needs no change */
export function compileScript(
  component: Source,
  script: Script,
  { sibling, template: readTemplate }: Surroundings,
  options: TransformOptions,
): CompiledScript | undefined {
  const source = sourceOf(component, script);
  if (!sibling && !mayUseRefinements(source)) return undefined;

  const treeOf = (each: Script, text = sourceOf(component, each).text): ParsedFile =>
    inComponent(component, each, () => parse({ ...sourceOf(component, each), text }));
  const written = treeOf(script);
  const other = sibling && treeOf(sibling.script);
  const borrowed =
    sibling && borrow(written, other!, sibling.compiled && treeOf(sibling.script, sibling.compiled.code));
  const lender = borrowed && {
    filename: `${component.filename}.other.${sibling.script.language}`,
    text: borrowed.lender,
  };
  const inherited = sibling?.compiled ? usingsOf(component, sibling.script, script, options) : "";

  const trees = other ? [written, other] : [written];
  const template = trees.some(reachesTemplate) ? readTemplate?.() : undefined;
  const isImported = (name: string): boolean =>
    trees.map((tree) => findBinding(Path.root(tree), name)).find(Boolean)?.kind === "import";
  const appended =
    template?.markup || template?.pieces.length ? new AppendedTemplate(component, template, isImported) : undefined;

  const input = new View(component.text, [
    span({ start: script.start, end: script.start }, inherited),
    copy(script),
    borrowed ? `\n${borrowed.imports}` : "",
    appended?.code ?? "",
  ]);
  const compile = () => transform(input.text, optionsFor(source.filename, lender, options));
  const result = inComponent(component, script, compile, input);
  if (!result) return undefined;

  const output = new MagicString(result.code);
  const compiled = treeOf(script, result.code);
  if (borrowed) removeBorrowed(borrowed, compiled, output);
  const { range, cuts = [] } = appended?.cut(compiled, output) ?? {};
  if (template?.seesOnlyInstance) shareThroughOptions(component, compiled, cuts, output);
  if (script.role === "front-matter") exportSupportCode(written, compiled, output);

  // One map is traced for all the parts, with a separator in place of the text between them.
  const separator = newSeparator();
  for (const gap of range ? between(range, cuts) : []) replaceRange(output, gap, separator);
  const maps = [mapOf(output), result.map, sourceMapOf(input, { text: component.text, comments: [] }, "component")];
  const mappings = decode(remapping(maps, () => null).mappings as string);
  const parts = splitAt(separator, { code: output.toString(), mappings });
  return {
    ...joinParts(range ? [parts[0]!, parts.at(-1)!] : parts),
    template: cuts.map(({ replaces: { start, end } }, index) => ({ ...parts[index + 1]!, start, end })),
    dependencies: result.dependencies.filter((file) => file !== lender?.filename),
    needsStrictMode: !!result.needsStrictMode,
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

/**
 * The host knows only the component, and not the files that are made up for its scripts, so these options answer for
 * them.
 */
function optionsFor(filename: string, lender: Source | undefined, host: TransformOptions): TransformOptions {
  return {
    ...host,
    filename,
    defaultFormat: "module",
    sharesScope: true,
    marksWrites: host.filename.endsWith(".svelte"),
    splitsMembersOf: host.splitsMembersOf && ((file) => file !== lender?.filename && host.splitsMembersOf!(file)),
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
