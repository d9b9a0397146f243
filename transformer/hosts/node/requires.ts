// Decides what a `require` of one of the user's files loads.
import { mayUseRefinements } from "../../parse/parse.js";
import { formatOfFile } from "./format.js";
import { compileFile } from "./load.js";
import { type LoadingModule, loadWithImports } from "./required-modules.js";
import { readSource } from "../read-source.js";
import { askNode } from "./specifiers.js";

/**
 * @param esModules how an ES module is to run: as CommonJS, or as itself, with or without hooks for its imports
 * @returns false for a file that Node can load as it is
 */
export function loadRequired(
  module: LoadingModule,
  filename: string,
  esModules: "converted" | "hooked" | "unhooked",
): boolean {
  // If the main module is an ES module, Node imports it through the hooks, so it needs no code here.
  const isMain = module.id === ".";
  const format = esModules === "converted" && !isMain ? "commonjs" : formatOfFile(filename);
  if (esModules === "unhooked" && format !== "commonjs" && !isMain) return loadWithImports(module, filename);

  const code = format === "module" && isMain ? "" : format && compileFile(filename, format, askNode);
  if (code !== undefined) module._compile(code, filename, format);
  return code !== undefined;
}

export function hasRefinements(filename: string): boolean {
  return mayUseRefinements(readSource(filename));
}
