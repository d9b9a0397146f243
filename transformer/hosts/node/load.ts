// Turns one of the user's files into JavaScript that this Node can run.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Message, TransformFailure, TransformOptions } from "esbuild";
import { compile } from "../../compile.js";
import type { ModuleFormat } from "../../emit/imports.js";
import { decodeSource } from "../../system/decode.js";
import { CompileError } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { Lines } from "../../text/positions.js";
import { nodeSystem } from "../../system/index.js";
import { withInlineMap } from "../shared/inline-map.js";
import { JAVASCRIPT_FILE } from "./format.js";

const require = createRequire(import.meta.url);
const tsconfigs = new Map();

/** Decorators, resource management or JSX, or text that looks like them. */
const MAY_NEED_LOWERING = /^\s*(?:export\s+)?@[\w(]|\busing\s+[\w$]+\s*=|<\/|\/>/m;

/**
 * @param format the format that the code must have
 * @returns `undefined` for JavaScript that Node can load as it is
 */
export function compileFile(filename: string, format: ModuleFormat): string | undefined {
  const isJavaScript = JAVASCRIPT_FILE.test(filename);
  const source = decodeSource(readFileSync(filename), filename);
  const output = compile(source, { filename, system: nodeSystem, defaultFormat: format });
  if (!output && isJavaScript) return undefined;

  const map = output && { ...output.sourceMap(), sources: [pathToFileURL(filename).href] };
  const code = output ? withInlineMap(output.code, map!) : source;
  if (isJavaScript && output!.format === format && !MAY_NEED_LOWERING.test(source)) return code;

  try {
    return lower(code, filename, format);
  } catch (error) {
    const [message] = (error as TransformFailure).errors ?? [];
    if (!message) throw error;
    const offset = offsetOf(message, code);
    const range = output?.originalRange({ start: offset, end: offset + 1 }) ?? { start: offset, end: offset + 1 };
    throw new CompileError("syntax", { filename, text: source }, range, `${message.text}.`, "Correct the syntax here.");
  }
}

export function hasRefinements(filename: string): boolean {
  return mayUseRefinements({ filename, text: decodeSource(readFileSync(filename), filename) });
}

/** Removes types, and compiles the syntax that this Node lacks. */
function lower(code: string, filename: string, format: ModuleFormat): string {
  const { transformSync } = require("esbuild") as typeof import("esbuild");
  const options: TransformOptions = {
    sourcefile: pathToFileURL(filename).href,
    loader: filename.endsWith(".tsx") ? "tsx" : filename.endsWith("ts") ? "ts" : "jsx",
    target: `node${process.versions.node}`,
    platform: "node",
    format: format === "module" ? undefined : "cjs",
    sourcemap: "inline",
    keepNames: true,
    jsx: "automatic",
    tsconfigRaw: { compilerOptions: compilerOptionsFor(filename) },
    logOverride: { "empty-import-meta": "error" },
  };
  return transformSync(code, options).code;
}

function compilerOptionsFor(filename: string): object {
  const { getTsconfig } = require("get-tsconfig") as typeof import("get-tsconfig");
  const { jsx, ...options } = getTsconfig(filename, "tsconfig.json", tsconfigs)?.config.compilerOptions ?? {};
  // Node cannot run JSX that is preserved.
  return jsx?.startsWith("react") && jsx !== "react-native" ? { ...options, jsx } : options;
}

/** esbuild counts columns in bytes. */
function offsetOf({ location }: Message, code: string): number {
  if (!location) return 0;
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
  return (new Lines(code).starts[location.line - 1] ?? 0) + column;
}
