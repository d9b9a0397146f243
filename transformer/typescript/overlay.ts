// The disk as TypeScript is to see it: with some files replaced or added, and with a record of what it asked about.
import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { withSlashes } from "../system/paths.js";
import type { Files } from "./compiler.js";

/** Each query answers `undefined` to leave the question to the disk. */
export class Overlay {
  /** Every path that was asked about, whether or not anything is there. */
  readonly consulted = new Set<string>();
  readonly #files: Files = new Map();
  readonly #addedPaths = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #realPaths = new Map<string, string>();

  /** @param added files that need not be on the disk, and that may be reached through a link in `node_modules` */
  constructor(private readonly added: Files = new Map()) {
    for (const [name, text] of added) {
      const real = this.#realPath(name);
      this.#files.set(real, text);
      this.#addedPaths.add(real);
      for (let folder = dirname(real); !this.#folders.has(folder); folder = dirname(folder)) this.#folders.add(folder);
    }
  }

  get hasAddedFiles(): boolean {
    return this.added.size > 0;
  }

  replace(filename: string, text: string): void {
    this.#files.set(resolve(filename), text);
  }

  /** Undoes `replace`, so that TypeScript reads the file from the disk again. */
  restore(filename: string): void {
    this.#files.delete(resolve(filename));
  }

  readFile(filename: string): string | undefined {
    const path = this.#consult(filename);
    return this.#files.get(path) ?? (this.hasAddedFiles ? this.#files.get(this.#realPath(path)) : undefined);
  }

  fileExists(filename: string): true | undefined {
    return this.readFile(filename) === undefined ? undefined : true;
  }

  directoryExists(folder: string): true | undefined {
    const path = this.#consult(folder);
    return (this.hasAddedFiles && this.#folders.has(this.#realPath(path))) || undefined;
  }

  realpath(path: string): string | undefined {
    const real = this.hasAddedFiles ? this.#realPath(resolve(path)) : undefined;
    return real && (this.#files.has(real) || this.#folders.has(real)) ? withSlashes(real) : undefined;
  }

  /** Leaves out the files that exist only in the overlay. */
  onDisk(filenames: readonly string[]): string[] {
    const paths = filenames.map((name) => resolve(name));
    return this.hasAddedFiles ? paths.filter((path) => !this.#addedPaths.has(this.#realPath(path))) : paths;
  }

  #consult(name: string): string {
    const path = resolve(name);
    this.consulted.add(path);
    return path;
  }

  /** Follows the links in as much of a path as exists. */
  #realPath(path: string): string {
    let real = this.#realPaths.get(path);
    if (real !== undefined) return real;
    try {
      real = realpathSync(path);
    } catch {
      real = dirname(path) === path ? path : join(this.#realPath(dirname(path)), basename(path));
    }
    this.#realPaths.set(path, real);
    return real;
  }
}
