import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { ParserPlugin } from "@babel/parser";

import { SCRIPT_FILE } from "../parse/syntax.js";
import type { ParsedFile } from "../parse/tree.js";
import { isBundled, readText, realPath } from "../system/files.js";
import { Packages } from "./packages.js";
import { forgetResolutions, type ImportKind, resolveSpecifier } from "../system/resolver.js";
import { parseCached, readBundled } from "./tree-cache.js";

export interface ProjectOptions {
  /** The host's own resolution, such as a bundler's aliases. `undefined` leaves the specifier to the compiler. */
  readonly resolve?: (specifier: string, importer: string) => string | undefined;
  /** The text of a file that differs from the disk, such as an editor's unsaved buffer. */
  readonly readFile?: (filename: string) => string | undefined;
  /** Further syntax that the host has switched on, as plugins of `@babel/parser`. */
  readonly parserPlugins?: readonly ParserPlugin[];
}

/** The files around one file that is being compiled. */
export class Project {
  readonly packages = new Packages();
  readonly #loaded = new Map<string, ParsedFile | undefined>();
  readonly #imported = new Map<string, ParsedFile | undefined>();
  readonly #dependencies = new Set<string>();
  #hasResolved = false;

  constructor(
    readonly entry: ParsedFile,
    private readonly options: ProjectOptions,
  ) {}

  /** The modules that were read. The bundled library cannot change, and is left out. */
  get dependencies(): string[] {
    return [...this.#dependencies];
  }

  /** The script that a specifier names, if there is one. */
  load(specifier: string, importer: ParsedFile, kind: ImportKind): ParsedFile | undefined {
    const key = `${kind}\0${specifier}\0${importer.filename}`;
    if (!this.#imported.has(key)) {
      const filename = isBuiltin(specifier) ? undefined : this.#resolve(specifier, importer, kind);
      this.#imported.set(key, filename !== undefined && SCRIPT_FILE.test(filename) ? this.read(filename) : undefined);
    }
    return this.#imported.get(key);
  }

  read(filename: string): ParsedFile | undefined {
    if (isBundled(filename)) return readBundled(filename);
    if (this.#loaded.size === 0) this.#loaded.set(realPath(this.entry.filename), this.entry);
    if (filename === this.entry.filename) return this.entry;

    if (!this.#loaded.has(filename)) {
      this.#dependencies.add(filename);
      const text = this.options.readFile?.(filename) ?? readText(filename);
      this.#loaded.set(
        filename,
        text === undefined ? undefined : parseCached({ filename, text }, this.options.parserPlugins),
      );
    }
    return this.#loaded.get(filename);
  }

  #resolve(specifier: string, importer: ParsedFile, kind: ImportKind): string | undefined {
    if (isBundled(importer.filename)) return join(dirname(importer.filename), specifier);
    const fromHost = this.options.resolve?.(specifier, importer.filename);
    if (fromHost !== undefined) return fromHost;

    // Files come and go between compilations in watch mode.
    if (!this.#hasResolved) forgetResolutions();
    this.#hasResolved = true;
    return resolveSpecifier(specifier, realPath(importer.filename), kind);
  }
}
