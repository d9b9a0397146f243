// The hooks for `import` on a Node without `registerHooks`. Node runs them in a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import { type Resolver, withGuesses } from "../guesses.js";
import { loadImported } from "./imports.js";
import { attemptsFor, isUsersFile, pathOf } from "./specifiers.js";
import { showToTsx } from "./tsx-watch.js";

const entries = new Set<string>();

/**
 * Node gives a load hook no way to resolve. So for each file, the resolver is kept from the resolve hook that led to
 * the file.
 */
const askers = new Map<string, Resolver>();

export const resolve: ResolveHook = async (specifier, context, next) => {
  const start = { ...context, importAttributes: {} };
  const resolved = await resolveWith(specifier, context, next);
  const filename = pathOf(resolved.url);
  if (start.parentURL === undefined) entries.add(resolved.url);
  if (isUsersFile(filename) && !askers.has(filename)) {
    askers.set(filename, async (each, importer) => {
      try {
        return pathOf((await resolveWith(each, { ...start, parentURL: pathToFileURL(importer).href }, next)).url);
      } catch {
        // Node reports a module that it cannot find when it comes to the import itself.
        return undefined;
      }
    });
  }
  return resolved;
};

const resolveWith: ResolveHook = async (specifier, context, next) => {
  const { parentURL, first, second } = attemptsFor(specifier, context);
  try {
    return await next(first, { ...context, parentURL });
  } catch (error) {
    return next(second(error), { ...context, parentURL });
  }
};

export const load: LoadHook = async (url, context, next) => {
  const ask = askers.get(pathOf(url) ?? "") ?? (async () => undefined);
  const loaded = await withGuesses(ask, (resolveImport) => loadImported(url, entries.has(url), resolveImport));
  if (loaded) await showToTsx(() => next(url, context));
  return loaded ?? next(url, context);
};
