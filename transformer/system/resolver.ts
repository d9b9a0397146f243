import Module, { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { CompileError } from "../parse/errors.js";
import { TYPESCRIPT_FILE } from "../parse/syntax.js";
import type { ImportKind, Resolver } from "../resolve/system.js";
import { readLeniently, realPath } from "./files.js";
import { parseJson } from "./json.js";
import { foldersUpFrom, isFile, isFolder } from "./paths.js";
import { firstChoiceFor } from "./relative.js";
import { Tsconfigs } from "./tsconfig.js";

/** The part of Yarn's Plug'n'Play API that is used here. */
interface PnpApi {
  resolveRequest(
    specifier: string,
    importer: string,
    options: { conditions: Set<string>; extensions: string[] },
  ): string | null;
}

const SCRIPTS = [".js", ".jsx", ".mjs", ".cjs"];
const TYPED = [".ts", ".tsx", ".mts", ".cts"];

/**
 * A native resolver is slow to make, and its memory is freed late. So one is kept for each choice of settings, and is
 * emptied whenever it passes to another `ModuleResolver`.
 */
const oxcResolvers = new Map<string, { oxc: ResolverFactory; user: ModuleResolver }>();

/**
 * Finds modules by Node's rules, tsconfig `paths`, and TypeScript's `./x.js` for `x.ts`. It remembers what it has seen
 * of the disk, so its owner makes a new one whenever files may have come or gone.
 */
export class ModuleResolver {
  readonly tsconfigs = new Tsconfigs();

  /** @param keepsLinks leaves each path as it was reached, for a caller whose host decides which links to follow */
  constructor(private readonly keepsLinks = false) {}

  /** @param conditions the conditions of `exports` and `imports` that the host has beside Node's own */
  readonly resolve = (
    specifier: string,
    importer: string,
    kind: ImportKind,
    conditions: readonly string[] = [],
  ): string | undefined => {
    const first = firstChoiceFor(specifier, importer);
    if (first) return this.keepsLinks ? first : realPath(first);

    const names = ["node", "module-sync", kind, ...conditions];
    const prefersTypeScript = TYPESCRIPT_FILE.test(importer);
    const { path } = this.#oxc(names, prefersTypeScript, true, this.keepsLinks).resolveFileSync(importer, specifier);
    if (path) return path;

    // oxc-resolver finds nothing at all beside a tsconfig.json that it cannot read, such as one in UTF-16.
    const plain = this.#oxc(names, prefersTypeScript, false, this.keepsLinks);
    for (const candidate of [...this.#mappedPaths(specifier, importer), specifier]) {
      const found = plain.sync(dirname(importer), candidate).path ?? askYarn(candidate, importer, names);
      if (found) return found;
    }
    return undefined;
  };

  #mappedPaths(specifier: string, importer: string): string[] {
    try {
      return specifier.startsWith(".") ? [] : this.tsconfigs.mappedPaths(specifier, importer);
    } catch (error) {
      // A broken tsconfig.json must not hide a module that needs no `paths`.
      if (error instanceof CompileError) return [];
      throw error;
    }
  }

  #oxc(...settings: Parameters<typeof createOxcResolver>): ResolverFactory {
    const key = settings.join();
    const { oxc, user } = oxcResolvers.get(key) ?? { oxc: createOxcResolver(...settings), user: this };
    if (user !== this) oxc.clearCache();
    oxcResolvers.set(key, { oxc, user: this });
    return oxc;
  }
}

/** Resolves one specifier against the disk as it is now, and remembers nothing. */
export const resolveSpecifier: Resolver = (...args) => new ModuleResolver().resolve(...args);

/** Looks for a fault in a tsconfig.json or a package.json that may be why a specifier names no file. */
export function brokenConfigFor(specifier: string, importer: string): CompileError | undefined {
  const [folder, isRelative] = [dirname(importer), specifier.startsWith(".")];
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const target = isRelative
    ? resolve(folder, specifier)
    : foldersUpFrom(folder)
        .map((each) => join(each, "node_modules", name))
        .find(isFolder);
  try {
    for (const start of target ? [folder, target] : [folder]) {
      const filename = foldersUpFrom(start)
        .map((each) => join(each, "package.json"))
        .find(isFile);
      if (filename) parseJson({ filename, text: readLeniently(filename) ?? "" }, { isStrict: true });
    }
    if (!isRelative) new Tsconfigs().of(importer);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  return undefined;
}

function askYarn(specifier: string, importer: string, conditions: readonly string[]): string | undefined {
  const api = (Module as { findPnpApi?(path: string): PnpApi | null }).findPnpApi?.(importer);
  try {
    const options = { conditions: new Set(conditions), extensions: [...SCRIPTS, ...TYPED] };
    return api?.resolveRequest(specifier, importer, options) ?? undefined;
  } catch {
    // Yarn throws to say that there is no such module.
    return undefined;
  }
}

function createOxcResolver(
  conditionNames: string[],
  prefersTypeScript: boolean,
  readsTsconfig: boolean,
  keepsLinks: boolean,
): ResolverFactory {
  // oxc-resolver is a native addon, so it is loaded only once a file has an import to follow.
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  const either = (script: string[], typed: string[]): string[] =>
    prefersTypeScript ? [...typed, ...script] : [...script, ...typed];
  return new oxc.ResolverFactory({
    conditionNames,
    mainFields: ["main", "module"],
    extensions: either(SCRIPTS, TYPED),
    extensionAlias: {
      ".js": either([".js", ".jsx"], [".ts", ".tsx"]),
      ".jsx": either([".jsx"], [".tsx"]),
      ".mjs": either([".mjs"], [".mts"]),
      ".cjs": either([".cjs"], [".cts"]),
    },
    symlinks: !keepsLinks,
    tsconfig: readsTsconfig ? "auto" : undefined,
  });
}
