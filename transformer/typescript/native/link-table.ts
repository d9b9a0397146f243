// What the files of one TypeScript 7 program import. Each question is a round trip, so the answers are kept.
import type * as Native from "typescript-7/sync";
import type { Links } from "../memory.js";
import { isGlobalFile } from "../reach.js";

export class LinkTable {
  readonly #links = new Map<string, Links>();
  #namesByPath: Map<string, string> | undefined;

  constructor(
    private readonly program: Native.Program,
    private readonly checker: Native.Checker,
  ) {}

  of(filenames: readonly string[]): Map<string, Links> {
    this.#ask(filenames.filter((name) => !this.#links.has(name)));
    return new Map(filenames.flatMap((name) => (this.#links.has(name) ? [[name, this.#links.get(name)!]] : [])));
  }

  /** The modules behind all the files' specifiers are asked for in one request. */
  #ask(filenames: readonly string[]): void {
    const files = filenames.flatMap((filename) => {
      const tree = this.program.getSourceFile(filename);
      return tree ? { filename, tree, specifiers: [...tree.imports, ...tree.moduleAugmentations] } : [];
    });
    const all = files.flatMap(({ specifiers }) => specifiers);
    const modules = (all.length > 0 ? this.checker.getSymbolAtLocation(all) : []).values();

    for (const { filename, tree, specifiers } of files) {
      const imports = specifiers.flatMap((specifier) => {
        // A module that only `declare module` declares has no file of its own.
        const declaration = modules.next().value?.declarations.find(({ kind }) => kind === tree.kind);
        const name = declaration && this.#nameOf(declaration.path);
        return name && "text" in specifier ? [[String(specifier.text), name] as const] : [];
      });
      const isGlobal = isGlobalFile(tree, !!tree.externalModuleIndicator, tree.moduleAugmentations.length > 0);
      this.#links.set(filename, { imports, isGlobal });
    }
  }

  /** A declaration has the path of its file, which is in lower case where the file system ignores case. */
  #nameOf(path: string): string | undefined {
    if (!this.#namesByPath) {
      const names = this.program.getSourceFileNames();
      this.#namesByPath = new Map([
        ...names.map((name) => [name.toLowerCase(), name] as const),
        ...names.map((name) => [name, name] as const),
      ]);
    }
    return this.#namesByPath.get(path);
  }
}
