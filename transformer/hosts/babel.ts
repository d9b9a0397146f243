// `ts-refinements/babel`. Babel parses the run view in place of the file, and is told the source's positions.
import type { ConfigAPI, PluginObj } from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { compile, type Output } from "../compile.js";
import { nodeSystem } from "../system/index.js";
import { Lines } from "../text/positions.js";
import { isWritingSnapshot, parseUncompiled } from "./shared/inline-snapshots.js";

type Parse = (code: string, options: ParserOptions) => t.File;

/** Babel 7 passes the file's name as `sourceFileName` or as `sourceFilename`. */
type ParseOptions = ParserOptions & { sourceFileName?: string };

interface Plugin extends PluginObj {
  parserOverride(code: string, options: ParseOptions, parse: Parse): t.File | undefined;
}

export interface Options {
  /**
   * The file that an import names, for aliases that the compiler does not know. `undefined` leaves it to the compiler.
   */
  readonly resolve?: (specifier: string, importer: string) => string | undefined;
}

export default function refinements(api: ConfigAPI, { resolve }: Options = {}): Plugin {
  if (resolve !== undefined && typeof resolve !== "function") {
    throw new TypeError(`The \`resolve\` option of ts-refinements takes a function, but got ${typeof resolve}.`);
  }
  const keepsImports = api.caller((caller) => caller?.supportsStaticESM === true);
  return {
    name: "ts-refinements",
    visitor: {},
    parserOverride(code, options, parse) {
      const filename = options.sourceFileName ?? options.sourceFilename ?? "unknown.js";
      if (isWritingSnapshot()) return parseUncompiled({ filename, text: code }, (text) => parse(text, options));
      const defaultFormat = keepsImports && options.sourceType !== "script" ? "module" : "commonjs";
      const output = compile(code, {
        filename,
        system: nodeSystem,
        resolve,
        parserPlugins: options.plugins,
        defaultFormat,
      });
      if (!output) return undefined;

      const tree = parse(output.code, options);
      restorePositions(tree, output, code);
      return tree;
    },
  };
}

/** Source maps, code frames, coverage and other plugins all take the tree's positions for the source's. */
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
