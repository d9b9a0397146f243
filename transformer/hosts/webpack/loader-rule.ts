import { fileURLToPath } from "node:url";
import { hash } from "../../../runtime/define/fingerprint.js";
import { createFilter, type Options } from "../bundlers/options.js";
import { NEXT_LOADER, nextRootOf } from "../next/entries.js";
import { type Configured, splittingOf } from "./splitting.js";

interface Rule {
  enforce: "pre";
  test(file: string): boolean;
  use: { loader: string; options?: object; ident?: string }[];
}

export type Compiler = Configured & {
  readonly options: { readonly module: { readonly rules: { unshift(rule: Rule): unknown } } };
};

const LOADER = fileURLToPath(new URL("loader.js", import.meta.url));

/** @param loaderOptions the options of the loader for Next.js. They must be plain data, which thread-loader can send to a worker. */
export function addLoaderRule(compiler: Compiler, options: Options | undefined, loaderOptions?: object): void {
  // The plugin may have been added to Next.js by hand, and the rule about its route files must hold there too.
  const isForNext = loaderOptions !== undefined || nextRootOf(compiler.context) !== undefined;
  const splitting = isForNext ? undefined : splittingOf(compiler, options);
  // A cache knows a loader's options by their name alone, and must not mix modules that were split in different ways.
  const ownOptions = splitting
    ? { options: splitting, ident: `ts-refinements-${hash(JSON.stringify(splitting))}` }
    : loaderOptions && { options: loaderOptions };
  // Loaders run from the last to the first, so this one follows any other `pre` loader, such as source-map-loader.
  compiler.options.module.rules.unshift({
    enforce: "pre",
    test: createFilter(options, compiler.context),
    use: [{ loader: isForNext ? NEXT_LOADER : LOADER, ...ownOptions }],
  });
}
