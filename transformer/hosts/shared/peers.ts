import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * The file of an optional peer, which is the user's and not this package's.
 *
 * @param route a chain of dependencies that ends in the package, which pnpm installs only beside its dependent
 * @param folder where to look first, before the places that this package and the process see
 */
export function findPeer(route: readonly string[], folder?: string): string | undefined {
  const starts = [...(folder ? [join(folder, "_")] : []), import.meta.url, join(process.cwd(), "_")];
  for (const start of starts) {
    try {
      return route.reduce((from, name) => createRequire(from).resolve(name), start);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}

/** Loads the first of the routes that leads to a package, or throws an error that says what to install. */
export function loadPeer<Peer>(routes: readonly (readonly string[])[], folder?: string): Peer {
  for (const route of routes) {
    const file = findPeer(route, folder);
    if (file) return createRequire(import.meta.url)(file) as Peer;
  }
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(routes[0]![0]!)![0];
  throw new Error(`ts-refinements needs ${name} here, and cannot find it. Run: npm install --save-dev ${name}`);
}
