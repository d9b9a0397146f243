// `ts-refinements/vite`: the dev server, the build, SSR and Vitest.
import { extname, resolve } from "node:path";
import type { DepOptimizationOptions, Environment, Plugin, ViteDevServer } from "vite";
import type { SourceMap } from "../../index.js";
import type { Source } from "../../parse/errors.js";
import { isInstalled } from "../../resolve/packages.js";
import { assertSupported } from "../../system/versions.js";
import { PLUGIN_NAME } from "../bundlers/compile.js";
import { createFilter, fileOf, type Options } from "../bundlers/options.js";
import { type Context, rollupHooks } from "../bundlers/rollup-hooks.js";
import { COMPONENT_FILE, mentionsRefinements } from "../../components/kinds.js";
import { Dependents } from "./dependents.js";
import { optimizerOptions } from "./optimizer.js";
import { isNuxtWithoutModule, refuseStatementForNuxt } from "../nuxt/without-module.js";
import { hideUsingsFromSvelteKit } from "../svelte/kit.js";
import { checkSveltePlugin, traceSvelteMapsOnce } from "../svelte/vite.js";
import { hideUsingsFromVueRouter } from "../vue/router.js";
import { checkVuePlugin, pluginForVue } from "../vue/vite.js";
import { bypassCache, type VitestContext } from "./vitest.js";

export type { Options };

interface ViteContext extends Context {
  readonly environment: Environment;
}

export default function refinements(options?: Options): Plugin {
  let filter = createFilter(options);
  let projectRoot: string | undefined;
  let watcher: ViteDevServer["watcher"] | undefined;
  let isTesting = false;
  let lacksNuxtModule = false;
  const accepts = (id: string): boolean => filter(id);
  const dependents = new Dependents();

  /** The source map of each component that was compiled, by its file. */
  const componentMaps = new Map<string, SourceMap | undefined>();
  const mapOf = (id: string): SourceMap | undefined => componentMaps.get(fileOf(id));

  const checkedExtensions = new Set<string>();
  function checkFrameworkPlugin(file: string, environment: Environment): void {
    const extension = extname(file);
    if (checkedExtensions.has(extension)) return;
    const { plugins, root } = environment.getTopLevelConfig();
    if (extension === ".vue") checkVuePlugin(plugins, root);
    if (extension === ".svelte") checkSveltePlugin(plugins, root);
    checkedExtensions.add(extension);
  }

  const environmentHooks: Partial<Plugin> = {
    ...rollupHooks<ViteContext>({
      accepts,
      splitMembers: options?.splitMembers,
      root: () => projectRoot,
      check: (source) => (lacksNuxtModule ? refuseStatementForNuxt(source) : undefined),
      isServing: ({ environment }) => environment.mode === "dev",
      plugins: ({ environment }) => environment.getTopLevelConfig().plugins,
      dropsMaps: ({ environment }) => environment.mode === "build" && !environment.config.build.sourcemap,
      originalOf(file, { environment }) {
        const bundled = environment.mode === "dev" ? environment.depsOptimizer?.metadata.depInfoList : undefined;
        return bundled?.find((dependency) => dependency.file === file)?.src;
      },
      filesToWatch(outcome, id, { environment }) {
        if (COMPONENT_FILE.test(fileOf(id))) componentMaps.set(fileOf(id), outcome.result?.map);
        if (outcome.result) checkFrameworkPlugin(fileOf(id), environment);
        if (environment.mode !== "dev") return outcome;
        dependents.record(environment.moduleGraph, id, outcome);
        // The dev server takes a watched file for an import, and would send a package's own files to the browser beside
        // their bundle.
        const dependencies = outcome.dependencies.filter((file) => !isInstalled(file));
        if (outcome.error || environment.config.consumer !== "client" || !watcher || isTesting)
          return { dependencies, missing: [] };
        // Nor may the browser's module seem to import a file that a framework keeps on the server.
        watcher.add(dependencies);
        return { dependencies: [], missing: [] };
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
    config: {
      order: "pre",
      async handler({ root = "" }) {
        await hideUsingsFromSvelteKit(resolve(root));
        // A build bundles each worker apart, with plugins of its own.
        return { worker: { plugins: () => [refinements(options)] } };
      },
    },

    configEnvironment(): { optimizeDeps: DepOptimizationOptions } {
      // Vite 6 gives this hook no context.
      return { optimizeDeps: optimizerOptions(options, accepts, !!this?.meta?.rolldownVersion) };
    },

    configResolved({ root, plugins, environments }): Promise<void> {
      // The Vite that runs may be another tool's own copy, and tells a plugin its version only from 7.
      if (!environments) assertSupported("vite", "5 or earlier");
      traceSvelteMapsOnce(plugins, (id) => mapOf(id) !== undefined);
      filter = createFilter(options, root);
      projectRoot = root;
      lacksNuxtModule = isNuxtWithoutModule(plugins);
      return hideUsingsFromVueRouter(plugins, root);
    },

    configureServer: (server) => void (watcher = server.watcher),

    ...environmentHooks,

    // One plugin cannot have both `hotUpdate` and `handleHotUpdate`, and the patch for Vue needs the second. So with
    // Vue there are two plugins.
    applyToEnvironment(environment) {
      const forVue = pluginForVue(environment.getTopLevelConfig().plugins, mapOf);
      return forVue ? [{ name: PLUGIN_NAME, enforce: "pre", ...environmentHooks }, forVue] : true;
    },

    transformIndexHtml: { order: "pre", handler: (text, { filename }) => checkPage({ filename, text }) },
  };

  function configureVitest(context: VitestContext): void {
    // Vitest finds the tests to run again by the imports of each module.
    isTesting = true;
    bypassCache(context, accepts);
    // A project among Vitest's `projects` has no watcher of its own, so the root's watcher invalidates its modules.
    context.vitest.vite.watcher.on("all", (event, file) => dependents.invalidate(file, event === "add"));
  }

  return { name: PLUGIN_NAME, enforce: "pre", ...hooks, configureVitest } as Plugin;
}

/** Refuses a `using` in a page's classic scripts. Only its module scripts come to `transform`, one by one. */
async function checkPage(page: Source): Promise<void> {
  if (!mentionsRefinements(page.text)) return;
  const { refuseVerbatimScripts } = await import("../../components/index.js");
  refuseVerbatimScripts(page);
}
