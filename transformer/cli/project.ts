// What the commands that take `--project` share.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { configIn, nearestConfig } from "../typescript/build.js";
import type { Compiler } from "../typescript/compiler.js";
import type { Installation } from "../typescript/installation.js";
import { UsageError } from "./command.js";

/** The configuration file that `--project` names, or without that option the nearest one to the folder. */
export function configFor(project: string | undefined, folder: string): string {
  const config = project === undefined ? nearestConfig(folder) : configIn(project);
  if (!config)
    throw new UsageError("There is no tsconfig.json here or above. Run `npx tsc --init`, or name one with -p.");
  if (!existsSync(config)) throw new UsageError(`${config} does not exist.`);
  return resolve(config);
}

export async function compilerFor(installation: Installation): Promise<Compiler> {
  if (!installation.isNative) {
    const { ProgramCompiler } = await import("../typescript/program/compiler.js");
    return new ProgramCompiler(installation.require(installation.folder));
  }
  const { NativeCompiler } = await import("../typescript/native/compiler.js");
  const { loadNative } = await import("../typescript/native/session.js");
  return new NativeCompiler(await loadNative(installation));
}
