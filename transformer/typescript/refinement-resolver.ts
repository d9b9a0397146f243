// Lets a refinement expression follow an import to the module that TypeScript found for it. TypeScript knows two things
// that this package's own resolver does not: which tsconfig is in use, and which source belongs to an output that has
// not been built yet.
import { resolve } from "node:path";
import { isInstalled } from "../resolve/packages.js";
import { readBytes } from "../system/files.js";
import type { Project } from "./compiler.js";
import { DECLARATION_FILE, declarationPath } from "./output-paths.js";

export type Resolve = (specifier: string, importer: string) => string | undefined;

/**
 * Makes a `resolve` option for the compiler.
 *
 * @param importedFile gives the file that TypeScript resolved an import to, if the importer is in its program
 * @param references the projects that the one being compiled refers to, directly or not
 */
export function refinementResolver(importedFile: Resolve, references: readonly Project[]): Resolve {
  const declarations = new Map(
    references.flatMap((project) => project.fileNames.map((name) => [resolve(name), declarationPath(name, project)])),
  );
  const sources = new Map([...declarations].map(([source, declaration]) => [declaration, source]));

  return (specifier, importer) => {
    // The program holds a referenced project's declarations in place of its sources. They have the same re-exports.
    const found = importedFile(specifier, declarations.get(importer) ?? importer);
    const file = found && resolve(found);
    // An installed package is left to this package's own resolver, because TypeScript finds its declarations and not
    // its JavaScript.
    if (!file || isInstalled(file)) return undefined;
    if (!DECLARATION_FILE.test(file)) return file;
    const script = file.replace(/\.d\.([cm]?)ts$/, ".$1js");
    return sources.get(file) ?? (script !== file && readBytes(script) ? script : undefined);
  };
}
