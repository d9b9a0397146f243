import { isBuiltin } from "node:module";
import path from "node:path";
import type { System } from "../resolve/system.js";
import { readText, realPath, RUNTIME_DIRECTORY } from "./files.js";
import { brokenConfigFor, forgetResolutions, resolveSpecifier } from "./resolver.js";

/** The disk, and Node's and TypeScript's rules for finding a module. */
export const nodeSystem: System = {
  path,
  runtimeDirectory: RUNTIME_DIRECTORY,
  readFile: readText,
  realPath,
  isBuiltin,
  createResolver() {
    // Files come and go between compilations in watch mode.
    forgetResolutions();
    return resolveSpecifier;
  },
  brokenConfigFor,
};
