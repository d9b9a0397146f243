import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readText, realPath } from "../system/files.js";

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

  /** The nearest package with a name: a `package.json` that only sets `type` does not begin one. */
  of(filename: string): Package {
    let found = this.#packages.get(filename);
    if (!found) {
      const roots = directoriesAbove(realPath(filename));
      const named = roots.find((directory) => typeof this.#manifest(directory)?.name === "string");
      const root = named ?? roots.find((directory) => this.#manifest(directory)) ?? "";
      this.#packages.set(filename, (found = { root, name: named ? String(this.#manifest(named)!.name) : "" }));
    }
    return found;
  }

  /** The `type` by which Node would load a `.js` file here. */
  typeOf(filename: string): unknown {
    const root = directoriesAbove(filename).find((directory) => this.#manifest(directory));
    return root === undefined ? undefined : this.#manifest(root)!.type;
  }

  #manifest(directory: string): PackageJson | undefined {
    if (!this.#manifests.has(directory)) this.#manifests.set(directory, readJson(join(directory, "package.json")));
    return this.#manifests.get(directory);
  }
}

/** Nearest first, and never out of an installed package. */
function directoriesAbove(filename: string): string[] {
  const directories: string[] = [];
  for (let child = filename; dirname(child) !== child; child = dirname(child)) {
    if (basename(dirname(child)) === "node_modules") break;
    directories.push(dirname(child));
  }
  return directories;
}

function readJson(filename: string): object | undefined {
  if (!existsSync(filename)) return undefined;
  try {
    return Object(JSON.parse(readText(filename) ?? ""));
  } catch {
    // Node reports a broken package.json better than a compiler can.
    return undefined;
  }
}
