import type { ParserPlugin } from "@babel/parser";
import { SCRIPT_FILE } from "../parse/syntax.js";
import type { ParsedFile } from "../parse/tree.js";
import { Packages } from "./packages.js";
import type { ImportKind, Resolver, System } from "./system.js";
import { parseCached, readBundled } from "./tree-cache.js";

export interface ProjectOptions {
  readonly system: System;
  /** The host's own resolution, such as a bundler's aliases. `undefined` leaves the specifier to the compiler. */
  readonly resolve?: (specifier: string, importer: string) => string | undefined;
  /** The text of a file that differs from the disk, such as an editor's unsaved buffer. */
  readonly readFile?: (filename: string) => string | undefined;
  /** Further syntax that the host has switched on, as plugins of `@babel/parser`. */
  readonly parserPlugins?: readonly ParserPlugin[];
}

/** The files around one file that is being compiled. */
export class Project {
  readonly system: System;
  readonly packages: Packages;
  readonly #loaded = new Map<string, ParsedFile | undefined>();
  readonly #imported = new Map<string, ParsedFile | undefined>();
  readonly #dependencies = new Set<string>();
  #resolver: Resolver | undefined;

  constructor(
    readonly entry: ParsedFile,
    private readonly options: ProjectOptions,
  ) {
    this.system = options.system;
    this.packages = new Packages(options.system);
  }

  /** The modules that were read. The bundled library cannot change, and is left out. */
  get dependencies(): string[] {
    return [...this.#dependencies];
  }

  /** A project around the same file, whose reads do not count among this one's dependencies. */
  detached(): Project {
    return new Project(this.entry, this.options);
  }

  /** Whether a specifier in another file names the file that is being compiled. */
  namesEntry(specifier: string, importer: ParsedFile): boolean {
    const filename = this.system.isBuiltin(specifier) ? undefined : this.#resolve(specifier, importer, "import");
    return filename !== undefined && this.packages.realPath(filename) === this.packages.realPath(this.entry.filename);
  }

  /** The version of a package as the file that is being compiled would import it, if it is installed. */
  installedVersion(name: string): string | undefined {
    const filename = this.#resolve(name, this.entry, "import");
    return filename === undefined ? undefined : this.packages.versionOf(filename);
  }

  /** The script that a specifier names, if there is one. */
  load(specifier: string, importer: ParsedFile, kind: ImportKind): ParsedFile | undefined {
    const key = `${kind}\0${specifier}\0${importer.filename}`;
    if (!this.#imported.has(key)) {
      const filename = this.system.isBuiltin(specifier) ? undefined : this.#resolve(specifier, importer, kind);
      this.#imported.set(key, filename !== undefined && SCRIPT_FILE.test(filename) ? this.read(filename) : undefined);
    }
    return this.#imported.get(key);
  }

  read(filename: string): ParsedFile | undefined {
    const { system } = this;
    if (filename.startsWith(system.runtimeDirectory)) return readBundled(filename, system);
    if (this.#loaded.size === 0) this.#loaded.set(this.packages.realPath(this.entry.filename), this.entry);
    if (filename === this.entry.filename) return this.entry;

    if (!this.#loaded.has(filename)) {
      this.#dependencies.add(filename);
      const text = this.options.readFile?.(filename) ?? system.readFile(filename);
      this.#loaded.set(
        filename,
        text === undefined ? undefined : parseCached({ filename, text }, this.options.parserPlugins),
      );
    }
    return this.#loaded.get(filename);
  }

  #resolve(specifier: string, importer: ParsedFile, kind: ImportKind): string | undefined {
    const { system } = this;
    if (importer.isBundled) return system.path.join(system.path.dirname(importer.filename), specifier);
    const fromHost = this.options.resolve?.(specifier, importer.filename);
    if (fromHost !== undefined) return fromHost;
    return (this.#resolver ??= system.createResolver())(specifier, this.packages.realPath(importer.filename), kind);
  }
}
