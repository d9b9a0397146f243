// What both of Node's loaders resolve differently for the user's own files.
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath } from "node:url";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled, PACKAGE_NAME } from "../../resolve/packages.js";
import type { ImportKind } from "../../resolve/system.js";
import { resolveSpecifier } from "../../system/resolver.js";

const OWN_DIRECTORY = fileURLToPath(new URL("../../../", import.meta.url));

/** Installed packages run as they were published. */
export function isUsersFile(filename: string | null | undefined): filename is string {
  return !!filename && SCRIPT_FILE.test(filename) && !isInstalled(filename) && !filename.startsWith(OWN_DIRECTORY);
}

/** In a TypeScript file `./x.js` means `x.ts` even where `x.js` exists, as it does to the compiler. */
export function resolveFirst(specifier: string, importer: string, kind: ImportKind): string | undefined {
  const isPlainRelative = /^\.\.?(\/[^?#%]*)?$/.test(specifier);
  return isPlainRelative && /tsx?$/.test(importer) ? resolveSpecifier(specifier, importer, kind) : undefined;
}

/** For what Node could not find: tsconfig `paths`, a missing extension, or this package where it is not installed. */
export function resolveLast(specifier: string, importer: string, kind: ImportKind): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const found = resolveSpecifier(specifier, importer, kind);
  if (found !== undefined || specifier.split("/")[0] !== PACKAGE_NAME) return found;
  const required = createRequire(import.meta.url).resolve(specifier);
  return kind === "require" ? required : required.replace(/([\\/]dist)[\\/]cjs(?=[\\/]runtime[\\/])/, "$1");
}
