// `ts-refinements/babel`. Babel parses the run view in place of the file, and is told the source's positions.
import type { ConfigAPI, PluginObj } from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { compile, type Output } from "../compile.js";
import { isFunction, walk } from "../parse/tree.js";
import { nodeSystem } from "../system/index.js";
import { assertSupported } from "../system/versions.js";
import { Lines } from "../text/positions.js";
import { guardSnapshotWriter, isWritingSnapshot, parseUncompiled } from "./jest/inline-snapshots.js";

type Parse = (code: string, options: ParserOptions) => t.File;

/** Babel 7 passes the file's name as `sourceFileName` or as `sourceFilename`. */
type ParseOptions = ParserOptions & { sourceFileName?: string };

interface Plugin extends PluginObj {
  parserOverride(code: string, options: ParseOptions, parse: Parse): t.File | undefined;
}

export interface Options {
  /**
   * Returns the file that an import names, for aliases that the compiler does not know. `undefined` leaves the import
   * to the compiler.
   */
  readonly resolve?: (specifier: string, importer: string) => string | undefined;
}

/** The output of each parse, since Babel refuses a tree from two plugins, and a project may have this one twice. */
const outputs = new WeakMap<ParseOptions, Output>();

export default function refinements(api: ConfigAPI, options: Options = {}): Plugin {
  return createPlugin(api, options);
}

/** @param onOutput is given each compiled file, for a host that follows its dependencies */
export function createPlugin(api: ConfigAPI, { resolve }: Options, onOutput?: (output: Output) => void): Plugin {
  if (resolve !== undefined && typeof resolve !== "function") {
    throw new TypeError(`The \`resolve\` option of ts-refinements takes a function, but got ${typeof resolve}.`);
  }
  assertSupported("@babel/core", api.version);
  // ESLint's rules must get the tree of the source, whose `using` statements ts-refinements/eslint has dealt with.
  const isLinting = api.caller((caller) => caller?.name === "@babel/eslint-parser");
  const keepsImports = api.caller((caller) => caller?.supportsStaticESM === true);
  const isMetro = api.caller((caller) => caller?.name === "metro");
  return {
    name: "ts-refinements",
    visitor: {},
    parserOverride(code, options, parse) {
      if (isLinting) return undefined;
      const filename = options.sourceFileName ?? options.sourceFilename ?? "unknown.js";
      if (isWritingSnapshot()) return parseUncompiled({ filename, text: code }, (text) => parse(text, options));
      if (outputs.has(options)) return void onOutput?.(outputs.get(options)!);
      const defaultFormat = keepsImports && options.sourceType !== "script" ? "module" : "commonjs";
      const output = compile(code, {
        filename,
        system: nodeSystem,
        resolve,
        parserPlugins: options.plugins,
        defaultFormat,
      });
      if (!output) return undefined;
      outputs.set(options, output);
      onOutput?.(output);
      guardSnapshotWriter(code);

      const tree = parse(output.code, options);
      restorePositions(tree, output, code);
      if (isMetro) placeGeneratedFunctions(tree);
      return tree;
    },
  };
}

/**
 * Gives each node its position in the source, because source maps, code frames, coverage and other plugins all read
 * those positions.
 */
function restorePositions(tree: t.File, output: Output, source: string): void {
  const lines = new Lines(source);
  const positionAt = (index: number): t.SourceLocation["start"] => {
    const { line, column } = lines.locate(index);
    return { line: line + 1, column, index };
  };

  // Two nodes can share a comment, which must be moved only once.
  const objects = new Set<object>([tree]);
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      if (key !== "loc" && typeof value === "object" && value !== null) objects.add(value);
    }

    const node = object as t.Node;
    if (typeof node.start !== "number" || !node.loc) continue;
    const isRoot = node === tree || node === tree.program;
    const range = isRoot
      ? { start: 0, end: source.length }
      : output.originalRange({ start: node.start, end: node.end! });
    // Generated code gets no location, so that source maps and coverage leave it out.
    node.loc = range && { ...node.loc, start: positionAt(range.start), end: positionAt(range.end) };
    [node.start, node.end] = [range?.start, range?.end];
    if (node.range) node.range = range && [range.start, range.end];
  }
}

/** Metro makes a map of a file's functions, and throws at one that has no place. These are given the end of the file. */
function placeGeneratedFunctions({ program }: t.File): void {
  walk(program, (node) => {
    if (isFunction(node) && !node.loc) node.loc = { ...program.loc!, start: program.loc!.end };
  });
}
