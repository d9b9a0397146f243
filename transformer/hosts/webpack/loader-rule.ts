import { fileURLToPath } from "node:url";
import { createFilter, type Options } from "../shared/bundlers/options.js";

interface Rule {
  enforce: "pre";
  test(file: string): boolean;
  loader: string;
  options?: object;
}

export interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: { unshift(rule: Rule): unknown } } };
}

export const LOADER = fileURLToPath(new URL("loader.js", import.meta.url));

/**
 * Not unplugin's `transform`: its loader takes the plugin for an option, which thread-loader cannot send to a worker.
 *
 * @param loaderOptions what the loader's `getOptions` gives
 */
export function addLoaderRule(compiler: Compiler, options: Options | undefined, loaderOptions?: object): void {
  // Loaders run from the last to the first, so this one follows any other `pre` loader, such as source-map-loader.
  compiler.options.module.rules.unshift({
    enforce: "pre",
    test: createFilter(options, compiler.context),
    loader: LOADER,
    ...(loaderOptions && { options: loaderOptions }),
  });
}
