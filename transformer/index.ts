// `ts-refinements/compiler`
import { compile, type CompileOptions } from "./compile.js";
import type { System } from "./resolve/system.js";
import { nodeSystem } from "./system/index.js";
import type { SourceMap } from "./text/source-map.js";

export { CompileError, type ErrorCode } from "./parse/errors.js";
export type { SourceMap, System };

export interface TransformOptions extends Omit<CompileOptions, "system"> {
  /** The files and the module resolution to compile against. By default they are Node's. */
  readonly system?: System;
}

export interface TransformResult {
  /** The file with its refinements compiled. Types, JSX and everything else are as they were, each on its line. */
  code: string;
  map: SourceMap;
  /** The absolute paths of the other files that the result depends on. */
  dependencies: string[];
  /** Present if a bundle that is no ES module must be strict, for the sake of a member that another module holds. */
  needsStrictMode?: true;
}

/**
 * Compiles the refinements in one file.
 *
 * @returns `null` for a file that needs no change
 * @throws {CompileError} for a fault in the file, or in a module that the file takes a refinement from
 */
export function transform(source: string, options: TransformOptions): TransformResult | null {
  if (typeof source !== "string")
    throw new TypeError(`transform() takes the source as a string, but got ${typeof source}.`);
  if (typeof options?.filename !== "string") throw new TypeError("transform() needs the option `filename`.");

  const output = compile(source, { ...options, system: options.system ?? nodeSystem });
  if (!output) return null;

  // Many hosts never ask for the map.
  let map: SourceMap | undefined;
  return {
    code: output.code,
    get map() {
      return (map ??= output.sourceMap());
    },
    set map(value) {
      map = value;
    },
    ...(output.needsStrictMode && { needsStrictMode: true }),
    dependencies: output.dependencies,
  };
}
