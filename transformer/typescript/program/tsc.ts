// `ts-refinements tsc` on TypeScript 5.9 and 6: the real tsc, in this process, with its programs refined.
import { join } from "node:path";
import type TS from "typescript";
import type { Installation } from "../installation.js";
import hook from "./hook.cjs";
import { createWrappers } from "./wrappers.js";

/** tsc ends the process itself, with its exit code. */
export function runTsc({ folder, require }: Installation, args: string[]): void {
  const tsc = join(folder, "lib/tsc.js");
  hook.hookTypeScript((ts) => createWrappers(ts, { inspect: dropStatements }));
  process.argv = [process.execPath, tsc, ...args];
  require(tsc);
}

/**
 * Once a file has its views, tsc needs only the text and the imports of its source, and the rest of that tree is a quarter
 * of a build's memory. A watcher keeps the whole tree, since a later edit may leave the file without refinements.
 */
function dropStatements(_file: unknown, source: TS.SourceFile, { watch }: TS.CompilerOptions): void {
  if (!watch) Object.assign(source, { statements: [] });
}
