// In a package without a `type`, tsc makes CommonJS of TypeScript's `import` and `export`, and Node keeps them. This
// loader makes such a file CommonJS, which has `require` and `__dirname`, unless the file would then fail or give a
// wrong value.
import { isBuiltin } from "node:module";
import type { Source } from "../../parse/errors.js";
import { realPath } from "../../system/files.js";
import { factsOf } from "./file-facts.js";
import { readSource } from "../read-source.js";
import { isUsersFile, resolver } from "./specifiers.js";

/** A file without any of these words need not be parsed. */
const MAY_DIFFER = /\b(?:import|export|await)\b/;

/** The files that are known to have no top-level `await`, neither themselves nor in anything that they import. */
const synchronous = new Set<string>();

/** @throws {CompileError} if a file that it reads is not text */
export function differsAsCommonJs(source: Source): boolean {
  const { filename, text } = source;
  if (/^(?:commonjs|node)/i.test(resolver.tsconfigs.of(filename)?.config.compilerOptions?.module ?? "")) return false;
  const facts = MAY_DIFFER.test(text) ? factsOf(source) : undefined;
  if (!facts || facts.usesCommonJs) return false;
  return (
    // An ES module that imports CommonJS gets each value once, and would never see the variable change.
    facts.exportsVariable ||
    facts.imports.some((specifier) => isForImportOnly(specifier, filename)) ||
    reachesAwait(filename)
  );
}

function isForImportOnly(specifier: string, importer: string): boolean {
  const isFoundBy = (kind: "import" | "require"): boolean => resolver.resolve(specifier, importer, kind) !== undefined;
  return !specifier.startsWith(".") && !isBuiltin(specifier) && !isFoundBy("require") && isFoundBy("import");
}

function reachesAwait(start: string): boolean {
  const reached = new Set(synchronous.has(start) ? [] : [start]);
  for (const filename of reached) {
    const source = readSource(filename);
    const facts = MAY_DIFFER.test(source.text) ? factsOf(source) : undefined;
    if (facts?.hasTopLevelAwait) return true;
    for (const specifier of facts?.imports.filter((each) => !isBuiltin(each)) ?? []) {
      const found = resolver.resolve(specifier, filename, "import");
      const imported = found && realPath(found);
      if (isUsersFile(imported) && !synchronous.has(imported)) reached.add(imported);
    }
  }
  for (const filename of reached) synchronous.add(filename);
  return false;
}
