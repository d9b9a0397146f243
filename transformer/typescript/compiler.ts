// What `check` and `build` need of a TypeScript, whichever API it has.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** A diagnostic, placed in the source. */
export interface Problem {
  readonly place?: { readonly filename: string; readonly line: number; readonly column: number };
  readonly code: number;
  readonly message: string;
}

/** Texts by absolute path. */
export type Files = Map<string, string>;

export interface Request {
  readonly config: string;
  /** `declarations` are for the projects that refer to this one, when nothing is to be written. */
  readonly wanted: "nothing" | "declarations" | "everything";
  /** The outputs of the projects that it refers to, which may not be on disk. */
  readonly upstream: Files;
}

export interface Compilation {
  readonly problems: Problem[];
  readonly outputs: Files;
  /** Every file that the result depends on. */
  readonly inputs: string[];
}

export interface Compiler {
  /** The configuration files of the projects that one refers to. */
  referencesOf(config: string): string[];
  compile(request: Request): Compilation;
}

/** The TypeScript that is installed for a project, or the reason that there is none to use. */
export async function compilerFor(config: string): Promise<Compiler | string> {
  // Beside this package too, for `npx` and for a global installation.
  const require = [config, import.meta.url].map((from) => createRequire(from)).find(findsTypeScript);
  if (!require) return "TypeScript is not installed. Run `npm install --save-dev typescript`.";

  const { version } = require("typescript/package.json") as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const isOld = major < 5 || (major === 5 && minor < 9) || (major === 7 && minor < 1);
  if (isOld) return `TypeScript ${version} is installed, and ts-refinements needs 5.9, 6, or 7.1 or later.`;
  // As tsc does, where Node can.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  if (major < 7) return new (await import("./program/compiler.js")).ClassicCompiler(require("typescript"));

  const load = (entry: string) => import(pathToFileURL(require.resolve(entry)).href);
  return new (await import("./native/compiler.js")).NativeCompiler(
    await load("typescript/sync"),
    await load("typescript/fs"),
  );
}

function findsTypeScript(require: NodeJS.Require): boolean {
  try {
    return require.resolve("typescript/package.json") !== "";
  } catch {
    return false;
  }
}
