// Finds the TypeScript that a project has installed.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readLeniently, realPath } from "../system/files.js";
import { readJsonLeniently } from "../system/json.js";
import { foldersUpFrom, isFile, isFolder } from "../system/paths.js";
import SetupError from "../system/setup-error.cjs";
import { assertSupported } from "../system/versions.js";

export interface Installation {
  /** The package's folder. */
  readonly folder: string;
  readonly version: string;
  /** From version 7 the compiler is a native program, and no longer JavaScript. */
  readonly isNative: boolean;
  /** Resolves and loads modules from inside the package, so that `typescript/…` is this one under any other name too. */
  readonly require: NodeJS.Require;
}

/**
 * Finds the TypeScript of a folder. Failing that it takes the one beside this package, as under `npx` or in a global
 * installation.
 */
export function findTypeScript(folder: string): Installation | undefined {
  for (const from of [join(folder, "_"), import.meta.url]) {
    try {
      return installationAt(createRequire(from).resolve("typescript/package.json"));
    } catch {
      continue;
    }
  }
  return undefined;
}

/**
 * Finds the TypeScript whose `tsc` the scripts of a folder run. A project may keep TypeScript 7 under another name, and
 * leave the name `typescript` to version 6, for the tools that need its API.
 */
export function findCompiler(folder: string): Installation | undefined {
  for (const modules of foldersUpFrom(folder).map((each) => join(each, "node_modules"))) {
    const script = scriptBehind(join(modules, ".bin/tsc"));
    const manifest = script && join(script, "../../package.json");
    if (manifest && readJsonLeniently(manifest).name === "typescript") return installationAt(manifest);
    if (isFolder(join(modules, "typescript"))) break;
  }
  return findTypeScript(folder);
}

/** A package manager makes a command as a link to the package's script, or as a shell script that names it. */
function scriptBehind(command: string): string | undefined {
  if (!isFile(command)) return undefined;
  const named = /"\$basedir\w*\/([^"]+\/bin\/tsc)"/.exec(readLeniently(command) ?? "")?.[1];
  return realPath(named ? join(command, "..", named) : command);
}

function installationAt(manifest: string): Installation {
  const require = createRequire(manifest);
  const { version } = require(manifest) as { version: string };
  return { folder: dirname(manifest), version, isNative: Number.parseInt(version) >= 7, require };
}

/** @throws {SetupError} if the folder has no `tsc` that can be used */
export function requireTypeScript(folder: string): Installation {
  const installation = findCompiler(folder);
  if (!installation) {
    throw new SetupError("TypeScript is not installed.", "Run `npm install --save-dev typescript`.");
  }
  assertSupported("typescript", installation.version);
  return installation;
}
