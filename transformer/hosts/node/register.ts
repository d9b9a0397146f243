// `node --import ts-refinements/register main.ts`
import { writeSync } from "node:fs";
import { register } from "node:module";
import { hookRequire } from "./commonjs-hooks.js";

process.setSourceMapsEnabled(true);
register("./esm-hooks.js", import.meta.url);
hookRequire();

// Prints a compile error without the frames of Node's loader. It comes from another thread, so `instanceof` would fail.
process.on("uncaughtExceptionMonitor", (error) => {
  if (error?.name !== "CompileError" || process.listenerCount("uncaughtException") > 0) return;
  writeSync(process.stderr.fd, `${error.message}\n`);
  process.exit(1);
});
