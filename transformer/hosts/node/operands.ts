// Makes an operand the module that Node will load.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type { Resolver, System } from "../../resolve/system.js";
import { nodeSystem } from "../../system/index.js";
import { formatOfFile } from "./format.js";
import { isUsersFile, pathOf, resolveFirst } from "./specifiers.js";

/** The URL that Node has for an `import`, if that is known. */
export type ImportResolver = (specifier: string, importer: string) => string | undefined;

/** @param convertedFile an ES module that is to run as CommonJS */
export function systemWith(resolveImport: ImportResolver, convertedFile?: string): System {
  const createResolver = (): Resolver => {
    const resolveAlone = nodeSystem.createResolver();
    return (specifier, importer, written) => {
      const isConverted =
        importer === convertedFile || (isUsersFile(importer) && formatOfFile(importer) === "commonjs");
      const kind = isConverted ? "require" : written;
      const found =
        kind === "require" ? resolveRequire(specifier, importer) : pathOf(resolveImport(specifier, importer));
      return found && existsSync(found) ? found : resolveAlone(specifier, importer, kind);
    };
  };
  return { ...nodeSystem, createResolver };
}

function resolveRequire(specifier: string, importer: string): string | undefined {
  try {
    const preferred = isUsersFile(importer) ? resolveFirst(specifier, importer, "require") : undefined;
    return preferred ?? createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}
