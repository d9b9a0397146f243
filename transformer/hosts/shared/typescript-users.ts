// Some bundlers also hand the source to TypeScript, for its declarations. Stock TypeScript knows no refined member, and
// these tools would publish `any` for its type without a word. So the plugins stop them, unless `exec` runs them.
import { subscribe } from "node:diagnostics_channel";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { findTypeScript } from "../../typescript/installation.js";
import hook from "../../typescript/program/hook.cjs";

const require = createRequire(import.meta.url);

/** Whether this process's TypeScript reads refinements: under `exec`, or after `ts-patch install`. */
export function typeScriptReadsRefinements(): boolean {
  if (hook.isHooked()) return true;
  const installation = findTypeScript(process.cwd());
  if (!installation || installation.isNative) return false;
  const [file, head] = [openSync(join(installation.folder, "lib/typescript.js"), "r"), Buffer.alloc(64)];
  readSync(file, head);
  closeSync(file);
  return head.includes("/// tsp-module");
}

export function needsExec(problem: string, command: string, otherwise: string): Error {
  const message = `${problem}\nhint: Run it as \`ts-refinements exec ${command}\`, or ${otherwise}.`;
  return Object.assign(new Error(message), { stack: message });
}

function wouldPublishAny(tool: string, command = tool): Error {
  const problem = `${tool} writes declarations with a TypeScript that cannot read refinements, so their types would be \`any\`.`;
  return needsExec(problem, command, "switch its declarations off");
}

export const ROLLDOWN_DTS = "rolldown-plugin-dts:generate";

/** The plugins that write declarations: the package of each, by the name that it gives itself. */
const DECLARATION_PLUGINS = new Map<unknown, string>([
  [ROLLDOWN_DTS, "rolldown-plugin-dts"],
  ["dts", "rollup-plugin-dts"],
  ["unplugin-dts", "unplugin-dts or vite-plugin-dts"],
  ["vite:dts", "vite-plugin-dts"],
]);

/** The error for a file with refinements, if a plugin of Rollup, Rolldown or Vite is to write its declarations. */
export function declarationPluginError(plugins: unknown, filename: string): Error | undefined {
  const names: unknown[] = Array.isArray(plugins) ? plugins.map((plugin) => plugin?.name) : [];
  const name = names.find((each) => DECLARATION_PLUGINS.has(each));
  if (!name || !(TYPESCRIPT_FILE.test(filename) || filename.endsWith(".vue"))) return undefined;
  if ((name === ROLLDOWN_DTS && hasIsolatedDeclarations(filename)) || typeScriptReadsRefinements()) return undefined;
  return wouldPublishAny(DECLARATION_PLUGINS.get(name)!, name === "dts" ? "rollup" : "COMMAND");
}

/** @rollup/plugin-typescript shows nothing of its options, so this goes by the files that it has added to the bundle. */
export function emittedDeclarationsError(bundle: object): Error | undefined {
  const hasDeclarations = Object.keys(bundle).some((file) => /\.d\.[cm]?ts$/.test(file));
  if (!hasDeclarations || typeScriptReadsRefinements()) return undefined;
  return wouldPublishAny("@rollup/plugin-typescript", "rollup");
}

/** For CommonJS, tsdown writes declarations in a build without the user's plugins. So this goes by its configuration. */
export function guardTsdown({ dts, tsconfig, cwd }: { dts?: unknown; tsconfig?: string | false; cwd: string }): void {
  if (dts && !hasIsolatedDeclarations(tsconfig || cwd) && !typeScriptReadsRefinements())
    throw wouldPublishAny("tsdown");
}

/**
 * With this option every export has its type written out, and rolldown-plugin-dts does not use TypeScript.
 *
 * @param path a configuration file, or a path from which to look upwards for one
 */
function hasIsolatedDeclarations(path: string): boolean {
  const { getTsconfig, parseTsconfig } = require("get-tsconfig") as typeof import("get-tsconfig");
  const config = path.endsWith(".json") ? parseTsconfig(path) : getTsconfig(path)?.config;
  return config?.compilerOptions?.isolatedDeclarations === true;
}

let isGuardingTsup = false;

/** tsup shows an esbuild plugin nothing of its own options. It does send them to the worker that writes declarations. */
export function guardTsup(): void {
  if (isGuardingTsup || !isTsupUnaided()) return;
  isGuardingTsup = true;
  subscribe("worker_threads", (event) => {
    const { worker } = event as { worker: Worker };
    const { postMessage } = worker;
    worker.postMessage = (message, ...rest) => {
      if (!message?.options?.dts) return postMessage.call(worker, message, ...rest);
      void worker.terminate();
      throw wouldPublishAny("tsup");
    };
  });
}

/** `experimentalDts` uses no worker. It has written its first files by the time that esbuild starts. */
export function experimentalDtsError(): Error | undefined {
  const written = isGuardingTsup ? statSync(".tsup/declaration", { throwIfNoEntry: false }) : undefined;
  return written && written.mtimeMs >= performance.timeOrigin ? wouldPublishAny("tsup") : undefined;
}

function isTsupUnaided(): boolean {
  const isLoaded = Object.keys(require.cache).some((file) => /[\\/]tsup[\\/]dist[\\/]index\.js$/.test(file));
  return isLoaded && !typeScriptReadsRefinements();
}
