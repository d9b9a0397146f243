import { isBuiltin } from "node:module";
import path from "node:path";
import type { System } from "../resolve/system.js";
import { readText, realPath, RUNTIME_DIRECTORY } from "./files.js";
import { brokenConfigFor, ModuleResolver } from "./resolver.js";

/** The `System` for Node, which reads the disk and finds modules by Node's and TypeScript's rules. */
export const nodeSystem: System = {
  path,
  runtimeDirectory: RUNTIME_DIRECTORY,
  readFile: readText,
  realPath,
  isBuiltin,
  createResolver: () => new ModuleResolver().resolve,
  brokenConfigFor,
};
