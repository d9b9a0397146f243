// The specifiers that resolve differently in the user's own files than Node alone would have it, for both `import` and
// `require`.
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled, PACKAGE_NAME } from "../../resolve/packages.js";
import type { ImportKind } from "../../resolve/system.js";
import { ModuleResolver } from "../../system/resolver.js";

const OWN_DIRECTORY = fileURLToPath(new URL("../../../", import.meta.url));
const QUESTION = "ts-refinements-resolve:";

/**
 * Node tells modules apart by the spelling of their paths. So it is left to Node to follow links, which it does not under
 * `--preserve-symlinks`, and in which it keeps the case of a drive's letter.
 */
const createResolver = (): ModuleResolver => new ModuleResolver(true);

/** Node's hooks share one resolver, and replace it when it finds no file for a specifier. */
export let resolver = createResolver();

/** Matches the files that Node can load without help, unless they use refinements. A command often has no extension. */
export const JAVASCRIPT_FILE = /\.[cm]?js$|[\\/][^.\\/]+$/;

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Whether the file is one to compile. Installed packages run as they were published. */
export function isUsersFile(filename: string | null | undefined): filename is string {
  if (!filename || !(SCRIPT_FILE.test(filename) || JAVASCRIPT_FILE.test(filename))) return false;
  return !isInstalled(filename) && !filename.startsWith(OWN_DIRECTORY);
}

/**
 * Resolves before Node does. In a TypeScript file, `./x.js` means `x.ts` even where `x.js` exists, as it does to the
 * compiler.
 */
export function resolveFirst(specifier: string, importer: string, kind: ImportKind): string | undefined {
  const isPlainRelative = /^\.\.?(\/[^?#%]*)?$/.test(specifier);
  const found = isPlainRelative && TYPESCRIPT_FILE.test(importer) && resolver.resolve(specifier, importer, kind);
  return found && TYPESCRIPT_FILE.test(found) ? found : undefined;
}

/**
 * Resolves what Node could not find: tsconfig's `paths`, a missing extension, or this package where it is not
 * installed.
 */
export function resolveLast(
  specifier: string,
  importer: string,
  kind: ImportKind,
  conditions?: readonly string[],
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const find = (): string | undefined => resolver.resolve(specifier, importer, kind, conditions);
  // The program may have written the file since the last look.
  const found = find() ?? ((resolver = createResolver()), find());
  if (found !== undefined || specifier.split("/")[0] !== PACKAGE_NAME) return found;
  const required = createRequire(import.meta.url).resolve(specifier);
  return kind === "require" ? required : required.replace(/([\\/]dist)[\\/]cjs(?=[\\/]runtime[\\/])/, "$1");
}

/** What a resolve hook hands on to Node for one `import`. */
export interface Attempts {
  readonly parentURL: string | undefined;
  readonly first: string;
  /** @throws Node's error about `first`, if there is nothing else to try */
  second(error: unknown): string;
}

export function attemptsFor(given: string, context: { parentURL?: string; conditions: readonly string[] }): Attempts {
  const [specifier, parentURL]: [string, string | undefined] = given.startsWith(QUESTION)
    ? JSON.parse(decodeURIComponent(given.slice(QUESTION.length)))
    : [given, context.parentURL];
  const importer = pathOf(parentURL);
  const kind = context.conditions.includes("require") ? "require" : "import";
  // A query or a fragment makes another instance of the same file.
  const [, name = "", suffix] = /^(.[^?#]*)?(.*)$/s.exec(specifier)!;
  const urlBy = (resolve: typeof resolveLast): string | undefined => {
    const filename = isUsersFile(importer) && resolve(name, importer, kind, context.conditions);
    return filename ? pathToFileURL(filename).href + suffix : undefined;
  };
  return {
    parentURL,
    first: urlBy(resolveFirst) ?? specifier,
    second(error) {
      const url = urlBy(resolveLast);
      if (url === undefined) throw error;
      return url;
    },
  };
}

/**
 * Returns the URL that an `import` in another file leads to, by Node's conditions and every hook. `import.meta.resolve`
 * takes no importer, so the importer travels to this package's hook inside the specifier. The thread of the hooks
 * cannot call this.
 */
export function urlOfImport(specifier: string, importer: string): string | undefined {
  try {
    return import.meta.resolve(
      QUESTION + encodeURIComponent(JSON.stringify([specifier, pathToFileURL(importer).href])),
    );
  } catch {
    return undefined;
  }
}

/** Returns the file that an `import` in another file leads to. */
export const askNode = (specifier: string, importer: string): string | undefined =>
  pathOf(urlOfImport(specifier, importer));
