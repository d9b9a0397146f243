import { fileURLToPath } from "node:url";
import { createFilter, type Options } from "../shared/bundlers/options.js";

interface Rule {
  enforce: "pre";
  test(file: string): boolean;
  loader: string;
}

interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: { unshift(rule: Rule): unknown } } };
}

/**
 * Not unplugin's `transform`: its loader takes the plugin for an option, which thread-loader cannot send to a worker.
 */
export function addLoaderRule(compiler: Compiler, options: Options | undefined): void {
  // Loaders run from the last to the first, so this one follows any other `pre` loader, such as source-map-loader.
  compiler.options.module.rules.unshift({
    enforce: "pre",
    test: createFilter(options, compiler.context),
    loader: fileURLToPath(new URL("loader.js", import.meta.url)),
  });
}
