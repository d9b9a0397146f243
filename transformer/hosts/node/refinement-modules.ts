// Gives the compiler Node's own resolution, so that a refinement expression leads to the module that Node will load.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type { Resolver, System } from "../../resolve/system.js";
import { nodeSystem } from "../../system/index.js";
import type { SyncResolver } from "../guesses.js";
import { formatOfFile } from "./format.js";
import { isUsersFile, resolveFirst } from "./specifiers.js";

/** @param convertedFile an ES module that is to run as CommonJS */
export function systemWith(resolveImport: SyncResolver, convertedFile?: string): System {
  const createResolver = (): Resolver => {
    const resolveAlone = nodeSystem.createResolver();
    return (specifier, importer, written) => {
      const isConverted =
        importer === convertedFile || (isUsersFile(importer) && formatOfFile(importer) === "commonjs");
      const kind = isConverted ? "require" : written;
      const found = kind === "require" ? resolveRequire(specifier, importer) : resolveImport(specifier, importer);
      return found && existsSync(found) ? found : resolveAlone(specifier, importer, kind);
    };
  };
  return { ...nodeSystem, createResolver };
}

function resolveRequire(specifier: string, importer: string): string | undefined {
  try {
    const preferred = isUsersFile(importer) ? resolveFirst(specifier, importer, "require") : undefined;
    return createRequire(importer).resolve(preferred ?? specifier);
  } catch {
    return undefined;
  }
}
