import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { CompileError } from "../parse/errors.js";
import { TYPESCRIPT_FILE } from "../parse/syntax.js";
import type { ImportKind } from "../resolve/system.js";
import { readLeniently } from "./files.js";
import { assertJson } from "./json.js";
import { firstChoiceFor } from "./relative.js";
import { forgetTsconfigs, mappedPaths, tsconfigFor } from "./tsconfig.js";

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

const resolvers = new Map<string, ResolverFactory>();

/**
 * The file that a specifier names, by Node's rules, tsconfig `paths`, and TypeScript's `./x.js` for `x.ts`.
 *
 * @param conditions those of `exports` and `imports` that the host has beside Node's own
 */
export function resolveSpecifier(
  specifier: string,
  importer: string,
  kind: ImportKind,
  conditions: readonly string[] = [],
): string | undefined {
  const first = firstChoiceFor(specifier, importer);
  if (first) return first;

  const names = ["node", "module-sync", kind, ...conditions];
  const prefersTypeScript = TYPESCRIPT_FILE.test(importer);
  const { path } = resolverFor(names, prefersTypeScript, true).resolveFileSync(importer, specifier);
  if (path) return path;

  // oxc finds nothing at all beside a tsconfig.json that it cannot read, such as one in UTF-16.
  const plain = resolverFor(names, prefersTypeScript, false);
  for (const candidate of [...mappedPathsIfSound(specifier, importer), specifier]) {
    const found = plain.sync(dirname(importer), candidate).path ?? askYarn(candidate, importer, names);
    if (found) return found;
  }
  return undefined;
}

/** The fault in a tsconfig.json or a package.json that may be why a specifier names no file. */
export function brokenConfigFor(specifier: string, importer: string): CompileError | undefined {
  try {
    const { error = "" } = resolverFor(["node", "import"], false, false).sync(dirname(importer), specifier);
    const quoted = /^JSONError { path: (".*?package\.json")/.exec(error)?.[1];
    const filename: string | undefined = quoted && JSON.parse(quoted);
    if (filename) assertJson({ filename, text: readLeniently(filename) ?? "" }, { isTsconfig: false });
    if (!specifier.startsWith(".")) tsconfigFor(importer);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  return undefined;
}

export function forgetResolutions(): void {
  for (const resolver of resolvers.values()) resolver.clearCache();
  forgetTsconfigs();
}

/** A broken tsconfig.json must not hide a module that needs no `paths`. */
function mappedPathsIfSound(specifier: string, importer: string): string[] {
  try {
    return specifier.startsWith(".") ? [] : mappedPaths(specifier, importer);
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}

function askYarn(specifier: string, importer: string, conditions: readonly string[]): string | undefined {
  const api = (Module as { findPnpApi?(path: string): PnpApi | null }).findPnpApi?.(importer);
  try {
    const options = { conditions: new Set(conditions), extensions: [...SCRIPTS, ...TYPED] };
    return api?.resolveRequest(specifier, importer, options) ?? undefined;
  } catch {
    // That is how it says that there is no such module.
    return undefined;
  }
}

function resolverFor(conditionNames: string[], prefersTypeScript: boolean, readsTsconfig: boolean): ResolverFactory {
  const key = [conditionNames, prefersTypeScript, readsTsconfig].join();
  let resolver = resolvers.get(key);
  if (resolver) return resolver;

  // A native addon, so it is loaded only once a file has an import to follow.
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  const either = (script: string[], typed: string[]): string[] =>
    prefersTypeScript ? [...typed, ...script] : [...script, ...typed];
  resolver = new oxc.ResolverFactory({
    conditionNames,
    mainFields: ["main", "module"],
    extensions: either(SCRIPTS, TYPED),
    extensionAlias: {
      ".js": either([".js", ".jsx"], [".ts", ".tsx"]),
      ".jsx": either([".jsx"], [".tsx"]),
      ".mjs": either([".mjs"], [".mts"]),
      ".cjs": either([".cjs"], [".cts"]),
    },
    tsconfig: readsTsconfig ? "auto" : undefined,
  });
  resolvers.set(key, resolver);
  return resolver;
}
