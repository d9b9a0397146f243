// @rollup/plugin-typescript compiles a file as it loads it, before any other plugin. TypeScript misreads `using A;` as
// resource management and only warns, so the refinement would be dropped without an error. This turns that into one.
import { CompileError } from "../../../parse/errors.js";
import { readText } from "../../../system/files.js";
import { findStatements } from "../stand-ins.js";
import { TYPESCRIPT_FILE } from "../../../parse/syntax.js";

/** What a `using` leaves in compiled code: an import of ours, a manifest, or the mention of an imported operand. */
const COMPILED = /["']ts-refinements\/(?:runtime|library\/)|\{ format: \d|void \(\(\) => /;

export function hasTypeScriptPlugin(plugins: unknown): boolean {
  return Array.isArray(plugins) && plugins.some((plugin) => plugin?.name === "typescript" && plugin.load);
}

/** The error for a file whose statement form was lost on the way here, if it was. */
export function lostStatement(code: string, filename: string): CompileError | undefined {
  // A TypeScript under `exec` or ts-patch has compiled the refinements itself.
  if (!TYPESCRIPT_FILE.test(filename) || COMPILED.test(code)) return undefined;
  const source = { filename, text: readText(filename) ?? code };
  if (source.text === code) return undefined;

  const [statement] = findStatements(source, []);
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
