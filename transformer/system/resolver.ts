import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { TYPESCRIPT_FILE } from "../parse/syntax.js";
import type { ImportKind } from "../resolve/system.js";

const resolvers = new Map<string, ResolverFactory>();

/** The file that a specifier names, by Node's rules, tsconfig `paths`, and TypeScript's `./x.js` for `x.ts`. */
export function resolveSpecifier(specifier: string, importer: string, kind: ImportKind): string | undefined {
  const prefersTypeScript = TYPESCRIPT_FILE.test(importer);
  const { path } = resolverFor(kind, prefersTypeScript, true).resolveFileSync(importer, specifier);
  // A tsconfig.json that cannot be read must not hide a module that needs no `paths`.
  return path ?? resolverFor(kind, prefersTypeScript, false).sync(dirname(importer), specifier).path;
}

export function forgetResolutions(): void {
  for (const resolver of resolvers.values()) resolver.clearCache();
}

function resolverFor(kind: ImportKind, prefersTypeScript: boolean, readsTsconfig: boolean): ResolverFactory {
  const key = [kind, prefersTypeScript, readsTsconfig].join();
  let resolver = resolvers.get(key);
  if (resolver) return resolver;

  // A native addon, so it is loaded only once a file has an import to follow.
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  const either = (script: string[], typed: string[]): string[] =>
    prefersTypeScript ? [...typed, ...script] : [...script, ...typed];
  resolver = new oxc.ResolverFactory({
    conditionNames: ["node", kind],
    mainFields: ["main", "module"],
    extensions: either([".js", ".jsx", ".mjs", ".cjs"], [".ts", ".tsx", ".mts", ".cts"]),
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
