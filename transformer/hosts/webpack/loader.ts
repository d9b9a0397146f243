// The loader that is added to webpack, Rspack and Turbopack: they have one loader interface.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { TransformResult } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { compile, type Resolver } from "../shared/bundlers/compile.js";
import { fileOf } from "../shared/bundlers/options.js";
import { refuseStatementInNextEntry } from "../shared/next-entries.js";
import { isLeftToTsLoader, type LoaderChain } from "./ts-loader.js";

/** The part of the loader context that all have. */
interface LoaderContext extends LoaderChain {
  readonly resourcePath: string;
  readonly _module?: { readonly type?: string };
  getOptions(): { readonly pageExtensions?: readonly string[] };
  async(): (error: unknown, content?: string | Buffer, map?: unknown, meta?: unknown) => void;
  getResolve(options: { dependencyType: string }): (folder: string, specifier: string) => Promise<string | false>;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

/** A persistent cache must not outlive the version of the compiler that filled it. */
const OWN_MANIFEST = fileURLToPath(new URL("../../../../package.json", import.meta.url));

/** So that a file that is left alone keeps its bytes. */
export const raw = true;

export default function load(this: LoaderContext, content: Buffer, earlierMap?: SourceMapInput, meta?: unknown): void {
  const done = this.async();
  compileModule(this, content).then((result) => {
    if (!result) return done(null, content, earlierMap, meta);
    done(null, result.code, earlierMap ? { ...remapping([result.map, earlierMap], () => null) } : result.map);
  }, done);
}

async function compileModule(loader: LoaderContext, content: Buffer): Promise<TransformResult | null> {
  if (loader._module?.type?.startsWith("asset")) return null;

  const source = content.toString().replace(/^\uFEFF/, "");
  const { result, error, dependencies, missing } = await compile(source, loader.resourcePath, resolverOf(loader));
  for (const file of dependencies) loader.addDependency(file);
  for (const file of missing) loader.addMissingDependency(file);
  if ((result || error) && isLeftToTsLoader(loader)) return null;
  if (error) throw error;
  if (!result) return null;

  // Here and not in `ts-refinements/next`, so that it also holds where the webpack plugin is added to Next.js by hand.
  if (SCRIPT_FILE.test(loader.resourcePath)) {
    refuseStatementInNextEntry({ filename: loader.resourcePath, text: source }, loader.getOptions().pageExtensions);
  }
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
