// TypeScript 7 is a native program, which cannot be hooked. A tool that starts it gets `ts-refinements tsc` instead.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import childProcess = require("node:child_process");
import fs = require("node:fs");
import path = require("node:path");

const NATIVE_COMPILER = /[\\/]@typescript[\\/][^\\/]+[\\/]lib[\\/](?:tsc|tsgo)(?:\.exe)?$/;
const COMMAND = path.join(__dirname, "../../cli/main.js");

function redirectNativeCompiler(): void {
  // The stand-in itself needs the real one.
  const main = process.argv[1];
  if (main && fs.existsSync(main) && fs.realpathSync(main) === COMMAND) return;

  for (const name of ["spawn", "spawnSync", "execFile", "execFileSync"] as const) {
    const start = new Proxy(childProcess[name], {
      apply: (original, self, [file, args, ...rest]) =>
        Reflect.apply(original, self, [...(isCompiler(file, args) ? standInFor(args) : [file, args]), ...rest]),
    });
    Object.assign(childProcess, { [name]: start });
  }
  // The `tsc` command prefers to replace its own process by the compiler, and otherwise calls `execFileSync`.
  if (/[\\/](?:tsc|tsgo)(?:\.js)?$/.test(main ?? "")) Object.assign(process, { execve: undefined });
}

function isCompiler(file: unknown, args: unknown): args is string[] {
  return typeof file === "string" && NATIVE_COMPILER.test(file) && Array.isArray(args);
}

function standInFor(args: string[]): [string, string[]] {
  if (!args.includes("--api") && !args.includes("--lsp")) return [process.execPath, [COMMAND, "tsc", ...args]];
  const message =
    "This tool uses TypeScript 7 through its API, where ts-refinements cannot make it read refinements.\n" +
    "hint: Install TypeScript 6 for it (`npm install --save-dev typescript@6`). Or switch its types off, and check " +
    "them or write declarations with `ts-refinements tsc`.";
  // In case the tool catches the error and goes on without types.
  process.exitCode = 1;
  throw Object.assign(new Error(message), { stack: message });
}

export = { redirectNativeCompiler };
