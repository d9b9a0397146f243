// Finds and loads optional peers, which are the user's packages and not this package's.
import { createRequire } from "node:module";
import { join } from "node:path";
import SetupError from "./setup-error.cjs";
import { assertSupported } from "./versions.js";

/** Each route names a package and then its dependencies in turn, since pnpm installs a package only beside its dependent. */
export type Routes = readonly (readonly string[])[];

/**
 * Returns the file at the end of the first route that leads to one.
 *
 * @param folder where to look first, before the places that this package and the process see
 */
export function findPeer(routes: Routes, folder?: string): string | undefined {
  const starts = [...(folder ? [join(folder, "_")] : []), import.meta.url, join(process.cwd(), "_")];
  for (const route of routes) {
    for (const start of starts) {
      try {
        return route.reduce((from, name) => createRequire(from).resolve(name), start);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== "MODULE_NOT_FOUND" && code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
      }
    }
  }
  return undefined;
}

/** @throws {SetupError} if the package is installed in a version that is not supported */
export function checkPeer(name: string, folder?: string): void {
  const manifest = findPeer([[`${name}/package.json`]], folder);
  assertSupported(name, manifest && createRequire(import.meta.url)(manifest).version);
}

/** @throws {SetupError} if no route leads to a file, or the package at its start is too old */
export function loadPeer<Peer>(routes: Routes, folder?: string): Peer {
  const route = routes.find((each) => findPeer([each], folder)) ?? routes[0]!;
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(route[0]!)![0];
  checkPeer(name, folder);
  const file = findPeer([route], folder);
  if (file) return createRequire(import.meta.url)(file) as Peer;
  throw new SetupError(
    `ts-refinements needs ${name} here, and cannot find it.`,
    `Run \`npm install --save-dev ${name}\`.`,
  );
}
