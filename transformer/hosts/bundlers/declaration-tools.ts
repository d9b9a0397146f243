// Some bundlers also hand the source to TypeScript, for its declarations. Stock TypeScript knows no refined member, and
// these tools would publish `any` for its type without a word. So the plugins stop them, unless `exec` runs them.
import { closeSync, openSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import SetupError from "../../system/setup-error.cjs";
import { findTypeScript } from "../../typescript/installation.js";
import hook from "../../typescript/program/hook.cjs";

/** Whether this process's TypeScript reads refinements, as it does under `exec` or after `ts-patch install`. */
export function typeScriptReadsRefinements(): boolean {
  if (hook.isHooked()) return true;
  const installation = findTypeScript(process.cwd());
  if (!installation || installation.isNative) return false;
  const [file, head] = [openSync(join(installation.folder, "lib/typescript.js"), "r"), Buffer.alloc(64)];
  readSync(file, head);
  closeSync(file);
  return head.includes("/// tsp-module");
}

export function needsExec(problem: string, command: string, otherwise: string): SetupError {
  return new SetupError(problem, `Run it as \`ts-refinements exec ${command}\`, or ${otherwise}.`);
}

export function wouldPublishAny(tool: string, command = tool): SetupError {
  const problem = `${tool} writes declarations with a TypeScript that cannot read refinements, so their types would be \`any\`.`;
  return needsExec(problem, command, "switch its declarations off");
}

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

/**
 * Under `isolatedDeclarations` every export has its type written out, and rolldown-plugin-dts does not use TypeScript.
 *
 * @param path a configuration file, or a path from which to look upwards for one
 */
export function hasIsolatedDeclarations(path: string): boolean {
  const { getTsconfig, parseTsconfig } = createRequire(import.meta.url)(
    "get-tsconfig",
  ) as typeof import("get-tsconfig");
  const config = path.endsWith(".json") ? parseTsconfig(path) : getTsconfig(path)?.config;
  return config?.compilerOptions?.isolatedDeclarations === true;
}
