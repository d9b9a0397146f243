// What a program knows of the modules that its files import. TypeScript leaves most of it out of its declarations.
import type TS from "typescript";
import type { Project } from "../compiler.js";
import { operandResolver, type Resolve } from "../operand-resolver.js";

type Resolution = TS.ResolvedModuleWithFailedLookupLocations;

export interface Resolving {
  getResolvedModule(file: TS.SourceFile, name: string, mode: TS.ResolutionMode): Resolution | undefined;
  forEachResolvedModule(visit: (resolution: Resolution, name: string) => unknown, file: TS.SourceFile): void;
}

/** The compiler's `resolve` option, answered from a program. */
export function resolverOf(program: TS.Program): Resolve {
  const importedFile: Resolve = (specifier, importer) => {
    const tree = program.getSourceFile(importer);
    let file: string | undefined;
    if (!tree) return undefined;
    (program as unknown as Resolving).forEachResolvedModule(({ resolvedModule }, name) => {
      if (name === specifier) file ??= resolvedModule?.resolvedFileName;
    }, tree);
    return file;
  };
  return operandResolver(importedFile, referencesOf(program));
}

function referencesOf(program: TS.Program): Project[] {
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) for (const next of reference?.references ?? []) references.add(next);
  return [...references].flatMap((each) => (each ? { config: each.sourceFile.fileName, ...each.commandLine } : []));
}
