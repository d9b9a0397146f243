import type { CompileError } from "../parse/errors.js";

export type ImportKind = "import" | "require";

/** Finds the file that a specifier names. */
export type Resolver = (specifier: string, importer: string, kind: ImportKind) => string | undefined;

/** The files and the module resolution that the compiler works with. It reaches them in no other way. */
export interface System {
  /** These functions behave as those of `node:path` do. */
  readonly path: {
    readonly sep: string;
    basename(path: string): string;
    dirname(path: string): string;
    join(...paths: string[]): string;
    relative(from: string, to: string): string;
    resolve(path: string): string;
  };
  /** The folder of this package's compiled runtime, where the bundled library is read. It ends in a separator. */
  readonly runtimeDirectory: string;
  /** @returns `undefined` for a file that cannot be read */
  readFile(filename: string): string | undefined;
  /** The path with its links followed. */
  realPath(filename: string): string;
  /** Whether the specifier names one of the platform's own modules, such as `node:fs`. */
  isBuiltin(specifier: string): boolean;
  /**
   * The compiler calls this at most once for each compilation. The resolver need not see files that change after that.
   */
  createResolver(): Resolver;
  /** The fault in a configuration file that may be why a specifier names no file. */
  brokenConfigFor?(specifier: string, importer: string): CompileError | undefined;
}
