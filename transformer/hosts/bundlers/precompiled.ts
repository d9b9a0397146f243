// @rollup/plugin-typescript compiles a file as it loads it, before any other plugin. TypeScript misreads `using A;` as
// resource management and only warns, so the refinement would be dropped. This file makes that an error.
import tokenize from "js-tokens";
import { CompileError } from "../../parse/errors.js";
import { readLeniently } from "../../system/files.js";
import { findStatements } from "../../parse/find-statements.js";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";

/**
 * Matches what a `using` leaves in compiled code: an import of this package, a manifest, or the mention of an imported
 * refinement.
 */
const COMPILED = /["']ts-refinements(?:-runtime)?\/(?:runtime|library\/)|\{ format: \d|void \(\(\) => /;

export function hasTypeScriptPlugin(plugins: unknown): boolean {
  return Array.isArray(plugins) && plugins.some((plugin) => plugin?.name === "typescript" && plugin.load);
}

/**
 * Returns the error for a file whose `using` statements were lost before this plugin saw it, or `undefined` if none
 * was.
 */
export function lostStatement(code: string, filename: string): CompileError | undefined {
  if (!TYPESCRIPT_FILE.test(filename)) return undefined;
  const source = { filename, text: readLeniently(filename) ?? code };
  if (source.text === code) return undefined;

  const [statement] = findStatements(source);
  // A TypeScript under `exec` or ts-patch has compiled the refinements itself.
  if (statement && COMPILED.test(withoutComments(code))) return undefined;
  return (
    statement &&
    new CompileError(
      "syntax",
      source,
      statement,
      "@rollup/plugin-typescript compiled this file first, and cannot read this statement.",
      "Run the build as `ts-refinements exec rollup`, or remove types with a plugin for esbuild, SWC or Babel instead.",
    )
  );
}

function withoutComments(code: string): string {
  return Array.from(tokenize(code), ({ type, value }) => (type.endsWith("Comment") ? "" : value)).join("");
}
