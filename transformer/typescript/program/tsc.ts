// `ts-refinements tsc` on TypeScript 5.9 and 6: the real tsc, in this process, with its programs refined.
import { join } from "node:path";
import type { Installation } from "../installation.js";
import hook from "./hook.cjs";
import { createWrappers } from "./wrappers.js";

/** tsc ends the process itself, with its exit code. */
export function runTsc({ folder, require }: Installation, args: string[]): void {
  const tsc = join(folder, "lib/tsc.js");
  hook.hookTypeScript(createWrappers);
  process.argv = [process.execPath, tsc, ...args];
  require(tsc);
}
