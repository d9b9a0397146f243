// TypeScript 7 is a native program, which cannot be hooked. A tool that starts it gets `ts-refinements tsc` instead.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import childProcess = require("node:child_process");
import fs = require("node:fs");
import path = require("node:path");
import Patch = require("../../system/patch.cjs");
import SetupError = require("../../system/setup-error.cjs");

const EXECUTABLE = new Patch({
  package: "typescript",
  tested: ["7.0", "7.1"],
  expects: "the native compiler at `lib/tsc` in the package for this platform",
});

const IN_PLATFORM_PACKAGE = new RegExp(
  String.raw`[\\/]@typescript[\\/][^\\/]+-${process.platform}-${process.arch}[\\/]`,
);
const NATIVE_COMPILER = /[\\/]@typescript[\\/][^\\/]+[\\/]lib[\\/](?:tsc|tsgo)(?:\.exe)?$/;
const COMMAND = path.join(__dirname, "../../cli/main.js");

function redirectNativeCompiler(): void {
  // `ts-refinements tsc` itself must be able to start the real compiler.
  const main = process.argv[1];
  if (main && fs.existsSync(main) && fs.realpathSync.native(main) === fs.realpathSync.native(COMMAND)) return;

  for (const name of ["spawn", "spawnSync", "execFile", "execFileSync"] as const) {
    const start = new Proxy(childProcess[name], {
      apply: (original, self, [file, args, ...rest]) =>
        Reflect.apply(original, self, [...(isCompiler(file, args) ? replacementFor(args) : [file, args]), ...rest]),
    });
    Object.assign(childProcess, { [name]: start });
  }
  // The `tsc` command replaces its own process by the compiler where Node has `execve`. Without that it calls
  // `execFileSync`, which is redirected.
  if (/[\\/](?:tsc|tsgo)(?:\.js)?$/.test(main ?? "")) Object.assign(process, { execve: undefined });
}

function isCompiler(file: unknown, args: unknown): args is string[] {
  if (typeof file !== "string") return false;
  if (IN_PLATFORM_PACKAGE.test(file)) EXECUTABLE.found(NATIVE_COMPILER.test(file));
  return NATIVE_COMPILER.test(file) && Array.isArray(args);
}

function replacementFor(args: string[]): [string, string[]] {
  if (!args.includes("--api") && !args.includes("--lsp")) return [process.execPath, [COMMAND, "tsc", ...args]];
  // The tool may catch the error and go on without types, and the command must still fail.
  process.exitCode = 1;
  throw new SetupError(
    "This tool uses TypeScript 7 through its API, where ts-refinements cannot make it read refinements.",
    "Install TypeScript 6 for it (`npm install --save-dev typescript@6`). Or switch its types off, and check " +
      "them or write declarations with `ts-refinements tsc`.",
  );
}

export = { redirectNativeCompiler };
