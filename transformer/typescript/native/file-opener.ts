// Opens each file as TypeScript 7 asks for it. The first program then has the views already, and TypeScript parses one
// while the next is made.
import type { Resolver } from "../../resolve/system.js";
import { readLeniently, realPath } from "../../system/files.js";
import { nodeSystem } from "../../system/index.js";
import type { Resolve } from "../operand-resolver.js";
import type { Overlay } from "../overlay.js";
import { RefinedFile } from "../refined-file.js";

/** Where the compiler's own resolver took an import to lead. */
interface Guess {
  readonly specifier: string;
  readonly importer: string;
  found?: string;
}

export class FileOpener {
  readonly #opened = new Map<string, { file: RefinedFile | undefined; guesses: Guess[] }>();
  #resolver: Resolver | undefined;

  constructor(
    private readonly overlay: Overlay,
    private readonly needsTypes: boolean,
  ) {}

  /** Puts a file's first view in the overlay. TypeScript is waiting, and so cannot be asked where an import leads. */
  open(name: string): void {
    if (this.#opened.has(name)) return;
    const guesses: Guess[] = [];
    try {
      const file = this.#open(name, (specifier, importer) => void guesses.push({ specifier, importer }), guesses);
      if (file) this.overlay.replace(name, file.view.text);
      this.#opened.set(name, { file, guesses });
    } catch {
      // An error here would crash TypeScript. `confirm` opens the file again, and it is thrown there.
    }
  }

  /**
   * The refined files among a program's. One whose operands TypeScript finds elsewhere is opened again, and its new view
   * is not in the overlay yet.
   */
  confirm(names: readonly string[], resolve: Resolve): Map<string, RefinedFile> {
    const isRight = ({ specifier, importer, found }: Guess): boolean => {
      const actual = resolve(specifier, importer);
      return actual === undefined || realPath(actual) === found;
    };
    const files = new Map<string, RefinedFile>();
    for (const name of names) {
      const opened = this.#opened.get(name);
      const file = opened?.guesses.every(isRight) ? opened.file : this.#open(name, resolve);
      if (file) files.set(name, file);
    }
    return files;
  }

  /** @param guesses the last of which is told what the compiler's own resolver finds */
  #open(name: string, resolve: Resolve, guesses: Guess[] = []): RefinedFile | undefined {
    const resolveAlone: Resolver = (...args) => {
      const found = (this.#resolver ??= nodeSystem.createResolver())(...args);
      if (guesses.length > 0) guesses.at(-1)!.found = found;
      return found;
    };
    const system = { ...nodeSystem, createResolver: () => resolveAlone };
    const file = RefinedFile.open(name, readLeniently(name) ?? "", { resolve, system });
    if (!this.needsTypes) file?.leaveUntyped();
    return file;
  }
}
