// `ts-refinements/vite`: the dev server, the build, SSR and Vitest.
import { createVitePlugin } from "unplugin";
import type { DepOptimizationOptions, Environment, Plugin, ViteDevServer } from "vite";
import { mayUseRefinements } from "../../parse/parse.js";
import { isInstalled } from "../../system/files.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { createFilter, fileOf, type Options } from "../shared/bundlers/options.js";
import { type Context, rollupHooks } from "../shared/bundlers/rollup-hooks.js";
import { optimizerOptions } from "./optimizer.js";
import { Users } from "./dependents.js";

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
  const users = new Users();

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
        users.record(environment.moduleGraph, id, outcome);
        // The dev server takes a watched file for an import, and would serve a package's files beside their bundle.
        return { dependencies: outcome.dependencies.filter((file) => !isInstalled(file)), missing: [] };
      },
    }),

    watchChange(file, { event }): void {
      users.invalidate(file, event === "create");
    },

    hotUpdate({ type, file, modules }) {
      const affected = users.of(this.environment.moduleGraph, file, type === "create");
      // An update stops at a module that Vite has never got as far as analysing, as after a compile error.
      for (const user of affected) user.isSelfAccepting ??= false;
      return affected.length > 0 ? [...new Set([...modules, ...affected])] : undefined;
    },
  };

  function configureVitest(context: VitestContext): void {
    // Vitest's cache on disk knows a module by its own text alone, so one with refinements stays out of it.
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
    define?.(({ id, sourceCode: text }) =>
      accepts(id) && mayUseRefinements({ filename: fileOf(id), text }) ? false : undefined,
    );
    // One of several `projects` has no watcher of its own.
    context.vitest.vite.watcher.on("all", (event, file) => users.invalidate(file, event === "add"));
  }

  const vite = { ...hooks, configureVitest };
  return createVitePlugin<void>(() => ({ name: PLUGIN_NAME, enforce: "pre", vite }))() as Plugin;
}
