// A running server of Metro compiles only the files that have changed, and not the users of a refinement in them.
import { relative } from "node:path";
import Patch from "../../system/patch.cjs";
import { type Hashes, isStale, type Result } from "./cache.js";

const BUNDLER = new Patch({
  package: "metro",
  tested: ["0.84"],
  expects: "`transformFile` and `getWatcher` on the server's bundler, and `changes` or `eventsQueue` in an event",
});

/** Metro 0.84 has `changes`, and earlier versions `eventsQueue`. */
interface ChangeEvent {
  readonly rootDir: string;
  changes?: { readonly modifiedFiles: Iterable<readonly [string, object]> };
  readonly eventsQueue?: object[];
}

interface Bundler {
  transformFile(path: string, ...rest: unknown[]): Promise<Result & { unstable_transformResultKey?: string }>;
  getWatcher?(): { prependListener(name: "change", listener: (event: ChangeEvent) => void): void };
}

export interface Server {
  getBundler?(): { getBundler?(): Bundler };
}

/** Adds the files that have gone stale to each change that the server hears of, so that one update has them all. */
export function followDependents(server: Server, root: string): void {
  const bundler = BUNDLER.found(server.getBundler?.().getBundler?.());
  const transformFile = BUNDLER.found(bundler.transformFile).bind(bundler);
  /** A file has a result for each platform, and each may depend on other modules. */
  const dependents = new Map<string, Hashes>();

  bundler.transformFile = async (path, ...rest) => {
    const result = await transformFile(path, ...rest);
    if (!result.refinementHashes) return result;
    dependents.set(path, { ...dependents.get(path), ...result.refinementHashes });
    // Metro leaves a module out of an update if this key is the same as before.
    const key = result.unstable_transformResultKey + Object.values(result.refinementHashes).join();
    return { ...result, unstable_transformResultKey: key };
  };

  BUNDLER.found(bundler.getWatcher?.()).prependListener("change", (event) => {
    const known = new Map<string, string>();
    const stale = [...dependents].filter(([, hashes]) => isStale(hashes, root, known)).map(([path]) => path);
    for (const path of stale) dependents.delete(path);
    addChanges(event, stale);
  });
}

function addChanges(event: ChangeEvent, paths: readonly string[]): void {
  const metadata = { type: "f", isSymlink: false, modifiedTime: Date.now() };
  if (event.changes) {
    const added = paths.map((path) => [relative(event.rootDir, path), metadata] as const);
    event.changes = { ...event.changes, modifiedFiles: [...event.changes.modifiedFiles, ...added] };
  } else BUNDLER.found(event.eventsQueue).push(...paths.map((filePath) => ({ type: "change", filePath, metadata })));
}
