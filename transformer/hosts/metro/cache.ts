// Metro takes a file's result to depend on that file alone. A file with a `using` also depends on the modules of its
// refinements, so its result carries their hashes, and a store gives it out only while they hold.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { readBytes } from "../../system/files.js";

/** The hash of each file that a result was compiled against, by its path from the project's root. */
export type Hashes = Readonly<Record<string, string>>;

export interface Result {
  readonly refinementHashes?: Hashes;
}

export interface Store {
  readonly name?: string;
  get(key: Buffer): Result | null | undefined | Promise<Result | null | undefined>;
  set(key: Buffer, result: Result): unknown;
  clear(): unknown;
}

export function hashOf(file: string): string {
  return createHash("sha256")
    .update(readBytes(file) ?? "")
    .digest("hex");
}

/** @param known the hashes that have been worked out since the last change to any file */
export function isStale(hashes: Hashes, root: string, known = new Map<string, string>()): boolean {
  return Object.entries(hashes).some(([file, hash]) => {
    if (!known.has(file)) known.set(file, hashOf(resolve(root, file)));
    return known.get(file) !== hash;
  });
}

export function withoutStaleResults(store: Store, root: string): Store {
  return {
    name: store.name ?? store.constructor.name,
    async get(key) {
      const result = await store.get(key);
      return result?.refinementHashes && isStale(result.refinementHashes, root) ? null : result;
    },
    set: (key, result) => store.set(key, result),
    clear: () => store.clear(),
  };
}
