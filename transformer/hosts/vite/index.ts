// `ts-refinements/vite`: the dev server, the build, SSR and Vitest.
import { createVitePlugin } from "unplugin";
import type { DepOptimizationOptions, Environment, Plugin, ViteDevServer } from "vite";
import { mayUseRefinements } from "../../parse/parse.js";
import { isInstalled } from "../../resolve/packages.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { createFilter, fileOf, type Options } from "../shared/bundlers/options.js";
import { type Context, rollupHooks } from "../shared/bundlers/rollup-hooks.js";
import { optimizerOptions } from "./optimizer.js";
import { Dependents } from "./dependents.js";

export type { Options };

interface ViteContext extends Context {
  readonly environment: Environment;
}

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => false | undefined;

/** What Vitest gives to `configureVitest`. Version 4 has only the experimental name. */
interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer };
  readonly defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
  readonly experimental_defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
}

export default function refinements(options?: Options): Plugin {
  let filter = createFilter(options);
  const accepts = (id: string): boolean => filter(id);
  const dependents = new Dependents();

  const hooks: Partial<Plugin> = {
    // A build bundles each worker apart, with plugins of its own.
    config: () => ({ worker: { plugins: () => [refinements(options)] } }),

    configEnvironment(): { optimizeDeps: DepOptimizationOptions } {
      return { optimizeDeps: optimizerOptions(options, accepts, !!this.meta?.rolldownVersion) };
    },

    configResolved({ root }): void {
      filter = createFilter(options, root);
    },

    ...rollupHooks<ViteContext>({
      accepts,
      originalOf(file, { environment }) {
        const bundled = environment.mode === "dev" ? environment.depsOptimizer?.metadata.depInfoList : undefined;
        return bundled?.find((dependency) => dependency.file === file)?.src;
      },
      filesToWatch(outcome, id, { environment }) {
        if (environment.mode !== "dev") return outcome;
        dependents.record(environment.moduleGraph, id, outcome);
        // The dev server takes a watched file for an import, and would serve a package's files beside their bundle.
        return { dependencies: outcome.dependencies.filter((file) => !isInstalled(file)), missing: [] };
      },
    }),

    watchChange(file, { event }): void {
      dependents.invalidate(file, event === "create");
    },

    hotUpdate({ type, file, modules }) {
      const affected = dependents.of(this.environment.moduleGraph, file, type === "create");
      // Vite drops an update at a module whose imports it has not analysed, which is so after a compile error.
      for (const dependent of affected) dependent.isSelfAccepting ??= false;
      return affected.length > 0 ? [...new Set([...modules, ...affected])] : undefined;
    },
  };

  function configureVitest(context: VitestContext): void {
    // Vitest keys its disk cache by a module's own text, which misses a changed refinement. So such modules are not
    // cached.
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
    define?.(({ id, sourceCode: text }) =>
      accepts(id) && mayUseRefinements({ filename: fileOf(id), text }) ? false : undefined,
    );
    // One of several `projects` has no watcher of its own.
    context.vitest.vite.watcher.on("all", (event, file) => dependents.invalidate(file, event === "add"));
  }

  const vite = { ...hooks, configureVitest };
  return createVitePlugin<void>(() => ({ name: PLUGIN_NAME, enforce: "pre", vite }))() as Plugin;
}
