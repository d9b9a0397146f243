import type { System } from "./system.js";

export const PACKAGE_NAME = "ts-refinements";

export function isInstalled(filename: string): boolean {
  return /[\\/]node_modules[\\/]/.test(filename);
}

export interface Package {
  /** Empty for a file that is in no package. */
  readonly root: string;
  readonly name: string;
}

interface PackageJson {
  readonly name?: unknown;
  readonly type?: unknown;
}

/** Which package a file is in. It remembers what it has read, so it must not outlive one compilation. */
export class Packages {
  readonly #manifests = new Map<string, PackageJson | undefined>();
  readonly #packages = new Map<string, Package>();
  readonly #realPaths = new Map<string, string>();

  constructor(private readonly system: System) {}

  /** The path with its links followed. */
  realPath(filename: string): string {
    if (!this.#realPaths.has(filename)) this.#realPaths.set(filename, this.system.realPath(filename));
    return this.#realPaths.get(filename)!;
  }

  /** The nearest package with a name: a `package.json` that only sets `type` does not begin one. */
  of(filename: string): Package {
    let found = this.#packages.get(filename);
    if (!found) {
      const roots = this.#directoriesAbove(this.realPath(filename));
      const named = roots.find((directory) => typeof this.#manifest(directory)?.name === "string");
      const root = named ?? roots.find((directory) => this.#manifest(directory)) ?? "";
      this.#packages.set(filename, (found = { root, name: named ? String(this.#manifest(named)!.name) : "" }));
    }
    return found;
  }

  /** The `type` by which Node would load a `.js` file here. */
  typeOf(filename: string): unknown {
    const root = this.#directoriesAbove(filename).find((directory) => this.#manifest(directory));
    return root === undefined ? undefined : this.#manifest(root)!.type;
  }

  #manifest(directory: string): PackageJson | undefined {
    if (!this.#manifests.has(directory)) this.#manifests.set(directory, this.#readManifest(directory));
    return this.#manifests.get(directory);
  }

  #readManifest(directory: string): PackageJson | undefined {
    try {
      const text = this.system.readFile(this.system.path.join(directory, "package.json"));
      return text === undefined ? undefined : Object(JSON.parse(text));
    } catch {
      // Node reports a broken package.json better than a compiler can.
      return undefined;
    }
  }

  /** Nearest first, and never out of an installed package. */
  #directoriesAbove(filename: string): string[] {
    const { basename, dirname } = this.system.path;
    const directories: string[] = [];
    for (let child = filename, parent = dirname(child); parent !== child; child = parent, parent = dirname(child)) {
      if (parent.endsWith("node_modules") && basename(parent) === "node_modules") break;
      directories.push(parent);
    }
    return directories;
  }
}
