import type { System } from "./system.js";

export const PACKAGE_NAME = "ts-refinements";
/** The package that has the run-time entries alone, for libraries to depend on. */
export const RUNTIME_PACKAGE_NAME = "ts-refinements-runtime";

/** Whether a specifier names the main entry, which both packages have. */
export function isMainEntry(specifier: string | undefined): boolean {
  return specifier === PACKAGE_NAME || specifier === RUNTIME_PACKAGE_NAME;
}

export function isInstalled(filename: string): boolean {
  return /[\\/]node_modules[\\/]/.test(filename);
}

export interface Package {
  /** The root is empty for a file that is in no package. */
  readonly root: string;
  readonly name: string;
}

interface PackageJson {
  readonly name?: unknown;
  readonly type?: unknown;
  readonly version?: unknown;
  readonly dependencies?: unknown;
  readonly peerDependencies?: unknown;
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

  /** The package that a file's compiled code imports: the small one if the file's package gives it to its users. */
  runtimeOf(filename: string): string {
    const { root } = this.of(filename);
    const manifest = root ? this.#manifest(root) : undefined;
    const lists = [manifest?.dependencies, manifest?.peerDependencies];
    return lists.some((list) => RUNTIME_PACKAGE_NAME in Object(list)) ? RUNTIME_PACKAGE_NAME : PACKAGE_NAME;
  }

  /** The version of the package that a file is in. */
  versionOf(filename: string): string | undefined {
    const { root } = this.of(filename);
    const version = root ? this.#manifest(root)?.version : undefined;
    return typeof version === "string" ? version : undefined;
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

  /** The nearest directory comes first, and the list never leaves an installed package. */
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
