// Node 20 has no public hooks for `require`. So this file replaces `Module._extensions` and `Module._resolveFilename`,
// as every loader does, on every Node.
import Module from "node:module";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import ownModules from "../../system/require-module.cjs";
import type { LoadingModule } from "./required-modules.js";
import { isUsersFile, resolveFirst, resolveLast } from "./specifiers.js";
import { showToTsx } from "./tsx-watch.js";

interface Internals {
  _extensions: Record<string, (module: LoadingModule, filename: string) => void>;
  _resolveFilename(
    specifier: string,
    parent: { filename: string | null } | undefined,
    isMain?: boolean,
    options?: { paths?: unknown },
  ): string;
}

const internals = Module as unknown as Internals;

/**
 * The compiler is loaded on first use, because under `thread-hooks.ts` a program of ES modules needs none on this
 * thread.
 */
function compiler(): typeof import("./requires.js") {
  return ownModules.requireModule(fileURLToPath(new URL("requires.js", import.meta.url)));
}

export function hookRequire({ hasSyncHooks }: { hasSyncHooks: boolean }): void {
  hookResolution();
  const { _extensions: loaders } = internals;
  const others = Object.entries(loaders).filter(([extension]) => extension !== ".js" && SCRIPT_FILE.test(extension));
  // A runner that was loaded earlier, such as tsx, has loaders of its own, and makes CommonJS of all that is required.
  const hasRunner = ".tsx" in loaders;
  const isNative = !hasRunner && process.features.require_module;
  const esModules = !isNative ? "converted" : hasSyncHooks ? "hooked" : "unhooked";

  // The loader for `.js` also gets every extension that has none of its own.
  const loadNatively = loaders[".js"]!;
  loaders[".js"] = (module, filename) => {
    if (isUsersFile(filename)) void showToTsx(() => loadNatively(inert(filename), filename));
    if (!isUsersFile(filename) || !compiler().loadRequired(module, filename, esModules)) loadNatively(module, filename);
  };

  // A runner that was loaded earlier keeps the files without refinements. Some releases of Node have loaders for
  // TypeScript themselves.
  for (const [extension, loadEarlier] of others) {
    loaders[extension] = (module, filename) => {
      const isOurs = isUsersFile(filename) && (!hasRunner || compiler().hasRefinements(filename));
      if (isOurs) void showToTsx(() => loadEarlier(inert(filename), filename));
      if (!isOurs || !compiler().loadRequired(module, filename, esModules)) loadEarlier(module, filename);
    };
  }
}

/** Makes a module that a loader can be given without running the file. */
function inert(filename: string): LoadingModule {
  return Object.assign(new Module(filename), { filename, _compile() {} }) as unknown as LoadingModule;
}

function hookResolution(): void {
  const { _resolveFilename: resolveFilename } = internals;
  internals._resolveFilename = function (...args) {
    const [specifier, parent, , options] = args;
    const importer = parent?.filename;
    if (!isUsersFile(importer)) return resolveFilename.apply(this, args);

    // `require.resolve` can name the folders to start from.
    const starts = Array.isArray(options?.paths)
      ? options.paths.map((path) => resolve(path, basename(importer)))
      : [importer];
    const findBy = (find: typeof resolveFirst): string | undefined => {
      const found = starts.map((start) => find(specifier, start, "require")).find(Boolean);
      return found && resolveFilename.call(this, found, parent);
    };
    try {
      return findBy(resolveFirst) ?? resolveFilename.apply(this, args);
    } catch (error) {
      const found = findBy(resolveLast);
      if (!found) throw error;
      return found;
    }
  };
}
