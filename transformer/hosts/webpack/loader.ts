// The loader for webpack, Rspack and Turbopack, which have one loader interface.
import { dirname } from "node:path";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { TransformResult } from "../../index.js";
import type { Source } from "../../parse/errors.js";
import { OWN_MANIFEST } from "../../system/manifest.js";
import { compile } from "../bundlers/compile.js";
import { fileOf } from "../bundlers/options.js";
import type { Resolver } from "../guesses.js";
import { delimitersOfLoader } from "../vue/delimiters.js";
import { hasExternalRuntime, splitsOf } from "./splitting.js";
import { isLeftToTsLoader, type LoaderChain } from "./ts-loader.js";

/** The part of the loader context that webpack, Rspack and Turbopack all have. */
interface LoaderContext extends LoaderChain {
  readonly resourcePath: string;
  readonly _module?: { readonly type?: string };
  getOptions(): object;
  async(): (error: unknown, content?: string | Buffer, map?: unknown, meta?: unknown) => void;
  getResolve(options: { dependencyType: string }): (folder: string, specifier: string) => Promise<string | false>;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

/** The loader asks for bytes, so that a file that it leaves alone keeps them. */
export const raw = true;

export type Loader = (this: LoaderContext, content: Buffer, earlierMap?: SourceMapInput, meta?: unknown) => void;

/** Sees each file that has refinements, with the loader's options, and throws to refuse the file. */
type Check = (source: Source, options: object) => void;

export function createLoader(check?: Check): Loader {
  return function (content, earlierMap, meta) {
    const done = this.async();
    compileModule(this, content, check).then((result) => {
      if (!result) return done(null, content, earlierMap, meta);
      done(null, result.code, earlierMap ? { ...remapping([result.map, earlierMap], () => null) } : result.map);
    }, done);
  };
}

export default createLoader();

async function compileModule(loader: LoaderContext, content: Buffer, check?: Check): Promise<TransformResult | null> {
  if (loader._module?.type?.startsWith("asset")) return null;

  const source = content.toString().replace(/^\uFEFF/, "");
  const { result, error, dependencies, missing } = await compile(source, loader.resourcePath, resolverOf(loader), {
    delimiters: delimitersOfLoader(loader.loaders),
    isExternal: () => hasExternalRuntime(loader.getOptions()),
    splits: splitsOf(loader.getOptions(), loader.resourcePath),
  });
  for (const file of dependencies) loader.addDependency(file);
  for (const file of missing) loader.addMissingDependency(file);
  if ((result || error) && isLeftToTsLoader(loader)) return null;
  if (error) throw error;
  if (!result) return null;

  check?.({ filename: loader.resourcePath, text: source }, loader.getOptions());
  // A persistent cache must not outlive the version of the compiler that filled it.
  loader.addDependency(OWN_MANIFEST);
  return result;
}

function resolverOf(loader: LoaderContext): Resolver {
  return async (specifier, importer) => {
    const resolve = loader.getResolve({ dependencyType: "esm" });
    // The bundler reports a module that it cannot find when it comes to the import itself.
    const found = await resolve(dirname(importer), specifier).catch(() => false as const);
    // A `#` in a path comes escaped with a NUL.
    return found ? fileOf(found).replaceAll("\0", "") : undefined;
  };
}
