// `node --import ts-refinements/register main.ts`
import { writeSync } from "node:fs";
import Module, { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import ownModules from "../../system/require-module.cjs";
import { denoError } from "../deno.js";
import { hookRequire } from "./commonjs-hooks.js";

if (process.versions.deno) throw denoError();

/** Before these releases, hooks from `registerHooks` gave imported CommonJS a `require` that lacks `cache` and more. */
const FIRST_SOUND_RELEASES: Record<string, string> = { 22: "22.22.3", 24: "24.11.1", 25: "25.1.0" };

const { node } = process.versions;
const firstSound = FIRST_SOUND_RELEASES[Number.parseInt(node)] ?? "26.0.0";
const hasSyncHooks = node.localeCompare(firstSound, "en", { numeric: true }) >= 0;

process.setSourceMapsEnabled(true);
if (hasSyncHooks) {
  const hooks = ownModules.requireModule<object>(fileURLToPath(new URL("sync-hooks.js", import.meta.url)));
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks(hooks);
} else register("./thread-hooks.js", import.meta.url);
hookRequire({ hasSyncHooks });

// This prints a compile error without the frames of Node's loader. The error may come from another thread, so
// `instanceof` would fail. A worker's error is left to its parent.
process.on("uncaughtExceptionMonitor", (error) => {
  if (!isMainThread || error?.name !== "CompileError" || process.listenerCount("uncaughtException") > 0) return;
  writeSync(process.stderr.fd, `${error.message}\n`);
  process.exit(1);
});
