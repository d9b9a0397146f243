// Vitest keys its cache on the disk by a module's own text, which misses a change to a refinement that the module uses.
import type { ViteDevServer } from "vite";
import { COMPONENT_FILE, mentionsRefinements } from "../../components/kinds.js";
import type { Source } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import Patch from "../../system/patch.cjs";
import { fileOf } from "../bundlers/options.js";

const CACHE_KEYS = new Patch({
  package: "vitest",
  tested: ["4.1", "5.1"],
  expects: "`defineCacheKeyGenerator`, with or without `experimental_`, where `fsModuleCache` is on",
});

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => false | undefined;

/** What Vitest gives to `configureVitest`. Version 4 has only the experimental names. */
export interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer };
  readonly project: { readonly config: { fsModuleCache?: boolean; experimental?: { fsModuleCache?: boolean } } };
  readonly defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
  readonly experimental_defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
}

/** Keeps each module that may have refinements out of the cache. */
export function bypassCache(context: VitestContext, accepts: (id: string) => boolean): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  const { fsModuleCache, experimental } = context.project.config;
  if (fsModuleCache || experimental?.fsModuleCache) CACHE_KEYS.found(define);
  define?.(({ id, sourceCode: text }) =>
    accepts(id) && mayDependOnOthers({ filename: fileOf(id), text }) ? false : undefined,
  );
}

function mayDependOnOthers(source: Source): boolean {
  return COMPONENT_FILE.test(source.filename) ? mentionsRefinements(source.text) : mayUseRefinements(source);
}
