// `ts-refinements/vite`: the dev server, the build, SSR and Vitest.
import { createVitePlugin } from "unplugin";
import type { DepOptimizationOptions, Environment, Plugin, ViteDevServer } from "vite";
import type { SourceMap } from "../../index.js";
import type { Source } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { isInstalled } from "../../resolve/packages.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { createFilter, fileOf, type Options } from "../shared/bundlers/options.js";
import { type Context, rollupHooks } from "../shared/bundlers/rollup-hooks.js";
import { COMPONENT_FILE, mentionsRefinements } from "../shared/components/kinds.js";
import { Dependents } from "./dependents.js";
import { optimizerOptions } from "./optimizer.js";
import { traceSvelteMapsOnce } from "./svelte.js";
import { pluginForVue } from "./vue.js";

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

  /** By file, for each component that was compiled. */
  const componentMaps = new Map<string, SourceMap | undefined>();
  const mapOf = (id: string): SourceMap | undefined => componentMaps.get(fileOf(id));

  const environmentHooks: Partial<Plugin> = {
    ...rollupHooks<ViteContext>({
      accepts,
      isServing: ({ environment }) => environment.mode === "dev",
      originalOf(file, { environment }) {
        const bundled = environment.mode === "dev" ? environment.depsOptimizer?.metadata.depInfoList : undefined;
        return bundled?.find((dependency) => dependency.file === file)?.src;
      },
      filesToWatch(outcome, id, { environment }) {
        if (COMPONENT_FILE.test(fileOf(id))) componentMaps.set(fileOf(id), outcome.result?.map);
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

  const hooks: Partial<Plugin> = {
    // A build bundles each worker apart, with plugins of its own.
    config: () => ({ worker: { plugins: () => [refinements(options)] } }),

    configEnvironment(): { optimizeDeps: DepOptimizationOptions } {
      // Vite 6 gives this hook no context.
      return { optimizeDeps: optimizerOptions(options, accepts, !!this?.meta?.rolldownVersion) };
    },

    configResolved({ root, plugins }): void {
      traceSvelteMapsOnce(plugins, (id) => mapOf(id) !== undefined);
      filter = createFilter(options, root);
    },

    ...environmentHooks,

    // One plugin cannot have both of Vite's hooks for hot updates, and Vue needs the older one.
    applyToEnvironment(environment) {
      const forVue = pluginForVue(environment.getTopLevelConfig().plugins, mapOf);
      return forVue ? [{ name: PLUGIN_NAME, enforce: "pre", ...environmentHooks }, forVue] : true;
    },

    transformIndexHtml: { order: "pre", handler: (text, { filename }) => checkPage({ filename, text }) },
  };

  function configureVitest(context: VitestContext): void {
    // Vitest keys its disk cache by a module's own text, which misses a changed refinement. So such modules are not
    // cached.
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
    define?.(({ id, sourceCode: text }) =>
      accepts(id) && mayDependOnOthers({ filename: fileOf(id), text }) ? false : undefined,
    );
    // One of several `projects` has no watcher of its own.
    context.vitest.vite.watcher.on("all", (event, file) => dependents.invalidate(file, event === "add"));
  }

  const vite = { ...hooks, configureVitest };
  return createVitePlugin<void>(() => ({ name: PLUGIN_NAME, enforce: "pre", vite }))() as Plugin;
}

function mayDependOnOthers(source: Source): boolean {
  return COMPONENT_FILE.test(source.filename) ? mentionsRefinements(source.text) : mayUseRefinements(source);
}

/** A page's module scripts come to `transform` one by one. Its other scripts never do. */
async function checkPage(page: Source): Promise<void> {
  if (!mentionsRefinements(page.text)) return;
  const { refuseVerbatimScripts } = await import("../shared/components/index.js");
  refuseVerbatimScripts(page);
}
