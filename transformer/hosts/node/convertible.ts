// In a package without a `type`, tsc makes CommonJS of TypeScript's `import` and `export`, and Node keeps them. Here
// such a file becomes CommonJS, which has `require` and `__dirname`, unless it would then fail or give a wrong value.
import { isBuiltin } from "node:module";
import type { Source } from "../../parse/errors.js";
import { parse } from "../../parse/parse.js";
import { resolveSpecifier } from "../../system/resolver.js";
import { tsconfigFor } from "../../system/tsconfig.js";
import { readSource } from "./source.js";
import { isUsersFile } from "./specifiers.js";

/** The parser would be exact, but most files are never parsed. */
const STATIC_IMPORT =
  /(?<=^|;)[ \t]*(?:import\s*|(?:import|export)(?!\s+type\b)[\s\w$,*{}]*\bfrom\s*)["']([^"'\n]+)["']/gm;
const COMMONJS_NAME = /(?<![.\w$])(?:require\s*[(.]|module\.|exports\.|__dirname|__filename|export\s*=)/;

/** The files that are known to have no top-level `await`, with all that they import. */
const synchronous = new Set<string>();

/** @throws {CompileError} if a file that it reads is broken */
export function differsAsCommonJs(source: Source): boolean {
  const { filename, text } = source;
  if (COMMONJS_NAME.test(text)) return false;
  const differs =
    // An ES module that imports CommonJS gets each value once.
    /\bexport\s+(?:let|var)\b/.test(text) ||
    importsOf(text).some((specifier) => isForImportOnly(specifier, filename)) ||
    reachesAwait(filename);
  return differs && !/^(?:commonjs|node)/i.test(tsconfigFor(filename)?.config.compilerOptions?.module ?? "");
}

function importsOf(text: string): string[] {
  return [...text.matchAll(STATIC_IMPORT)].map((match) => match[1]!).filter((specifier) => !isBuiltin(specifier));
}

function isForImportOnly(specifier: string, importer: string): boolean {
  const isFoundBy = (kind: "import" | "require"): boolean => resolveSpecifier(specifier, importer, kind) !== undefined;
  return !specifier.startsWith(".") && !isFoundBy("require") && isFoundBy("import");
}

function reachesAwait(start: string): boolean {
  const reached = new Set(synchronous.has(start) ? [] : [start]);
  for (const filename of reached) {
    const source = readSource(filename);
    if (/\bawait\b/.test(source.text) && parse(source).program.extra?.topLevelAwait) return true;
    for (const specifier of importsOf(source.text)) {
      const imported = resolveSpecifier(specifier, filename, "import");
      if (isUsersFile(imported) && !synchronous.has(imported)) reached.add(imported);
    }
  }
  for (const filename of reached) synchronous.add(filename);
  return false;
}
