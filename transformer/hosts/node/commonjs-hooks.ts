// Node 20 has no public hooks for `require`. These two are the ones that every loader uses.
import Module, { createRequire } from "node:module";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isUsersFile, resolveFirst, resolveLast } from "./specifiers.js";

type Loader = (module: { _compile(code: string, filename: string): void }, filename: string) => void;

interface Internals {
  _extensions: Record<string, Loader>;
  _resolveFilename(specifier: string, parent: { filename: string | null } | undefined, ...rest: unknown[]): string;
}

/** Loaded on first use, because a program made of ES modules never needs the compiler on this thread. */
function compiler(): typeof import("./load.js") {
  return createRequire(import.meta.url)("./load.js");
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const { _extensions: loaders, _resolveFilename: resolveFilename } = internals;

  internals._resolveFilename = function (specifier, parent, ...rest) {
    const importer = parent?.filename;
    if (!isUsersFile(importer)) return resolveFilename.call(this, specifier, parent, ...rest);
    try {
      return resolveFirst(specifier, importer, "require") ?? resolveFilename.call(this, specifier, parent, ...rest);
    } catch (error) {
      const found = resolveLast(specifier, importer, "require");
      if (!found) throw error;
      return found;
    }
  };

  // The loader for `.js` also gets every extension that has none of its own.
  const loadNatively = loaders[".js"]!;
  loaders[".js"] = (module, filename) => {
    const code = isUsersFile(filename) ? compiler().compileFile(filename, "commonjs") : undefined;
    if (code !== undefined) module._compile(code, filename);
    else loadNatively(module, filename);
  };

  // A runner that was loaded earlier, such as tsx, has loaders of its own. They keep the files without refinements.
  for (const [extension, loadEarlier] of Object.entries(loaders)) {
    if (extension === ".js" || !SCRIPT_FILE.test(extension)) continue;
    loaders[extension] = (module, filename) => {
      if (!isUsersFile(filename) || !compiler().hasRefinements(filename)) return loadEarlier(module, filename);
      return loaders[".js"]!(module, filename);
    };
  }
}
