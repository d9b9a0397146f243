// What a program knows of the modules that its files import. TypeScript leaves most of it out of its declarations.
import type TS from "typescript";
import Patch from "../../system/patch.cjs";
import type { Project } from "../compiler.js";
import type { Links } from "../memory.js";
import { isGlobalFile } from "../reach.js";
import { refinementResolver, type Resolve } from "../refinement-resolver.js";

type Resolution = TS.ResolvedModuleWithFailedLookupLocations;

interface Resolving {
  /** TypeScript reuses this object in the next program, unless an import has changed. */
  readonly resolvedModules: unknown;
  getResolvedModule(file: TS.SourceFile, name: string, mode: TS.ResolutionMode): Resolution | undefined;
  forEachResolvedModule(visit: (resolution: Resolution, name: string) => unknown, file: TS.SourceFile): void;
}

const RESOLUTIONS = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects:
    "`resolvedModules`, `getResolvedModule` and `forEachResolvedModule` on a program, and `moduleAugmentations` on a source file",
});

export function resolutionsOf(program: TS.Program): Resolving {
  RESOLUTIONS.found(["resolvedModules", "getResolvedModule", "forEachResolvedModule"].every((key) => key in program));
  return program as unknown as Resolving;
}

/** This adds the properties of a tree that TypeScript leaves out of its declarations. */
interface Tree extends TS.SourceFile {
  readonly externalModuleIndicator?: unknown;
  readonly moduleAugmentations?: readonly unknown[];
}

/** Whether a file has an import or an export, or is a module by the options. */
export function isModule(tree: Tree): boolean {
  return !!tree.externalModuleIndicator;
}

export function linksOf(program: TS.Program, tree: Tree): Links {
  const imports: [string, string][] = [];
  resolutionsOf(program).forEachResolvedModule(({ resolvedModule }, specifier) => {
    const imported = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    if (imported) imports.push([specifier, imported.fileName]);
  }, tree);
  const augments = RESOLUTIONS.found(tree.moduleAugmentations).length > 0;
  return { imports, isGlobal: isGlobalFile(tree, isModule(tree), augments) };
}

/** Makes the compiler's `resolve` option from the resolutions that a program has. */
export function resolverOf(program: TS.Program): Resolve {
  const importedFile: Resolve = (specifier, importer) => {
    const tree = program.getSourceFile(importer);
    let file: string | undefined;
    if (!tree) return undefined;
    resolutionsOf(program).forEachResolvedModule(({ resolvedModule }, name) => {
      if (name === specifier) file ??= resolvedModule?.resolvedFileName;
    }, tree);
    return file;
  };
  return refinementResolver(importedFile, referencesOf(program));
}

function referencesOf(program: TS.Program): Project[] {
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) for (const next of reference?.references ?? []) references.add(next);
  return [...references].flatMap((each) => (each ? { config: each.sourceFile.fileName, ...each.commandLine } : []));
}
