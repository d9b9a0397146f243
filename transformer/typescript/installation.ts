// Finds the TypeScript that a project has installed.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface Installation {
  /** The package's folder. */
  readonly folder: string;
  readonly version: string;
  /** From version 7 the compiler is a native program, and no longer JavaScript. */
  readonly isNative: boolean;
  /** Resolves and loads modules as the project does. */
  readonly require: NodeJS.Require;
}

/** A problem with the installed TypeScript. The command line prints it without a stack. */
export class InstallationError extends Error {
  override readonly name = "InstallationError";
}

/** The TypeScript of a folder, or else the one beside this package, as under `npx` or in a global installation. */
export function findTypeScript(folder: string): Installation | undefined {
  for (const from of [join(folder, "_"), import.meta.url]) {
    const require = createRequire(from);
    let manifest: string;
    try {
      manifest = require.resolve("typescript/package.json");
    } catch {
      continue;
    }
    const { version } = require(manifest) as { version: string };
    return { folder: dirname(manifest), version, isNative: Number.parseInt(version) >= 7, require };
  }
  return undefined;
}

/** @throws {InstallationError} if the folder has no TypeScript that can be used */
export function requireTypeScript(folder: string): Installation {
  const installation = findTypeScript(folder);
  if (!installation) {
    throw new InstallationError("TypeScript is not installed. Run `npm install --save-dev typescript`.");
  }
  assertSupported(installation.version);
  return installation;
}

export function isSupported(version: string): boolean {
  return /^(?:5\.9|6|7)\./.test(version);
}

export function assertSupported(version: string): void {
  if (isSupported(version)) return;
  throw new InstallationError(
    `TypeScript ${version} is installed, and ts-refinements needs 5.9, 6 or 7. Run \`npm install --save-dev typescript@6\`.`,
  );
}
