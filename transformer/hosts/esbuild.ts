// `ts-refinements/esbuild`
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import type { CompileError, TransformResult } from "../index.js";
import { displayPath } from "#platform";
import { LINE_BREAKS } from "../text/positions.js";
import { SCRIPT_FILE } from "../parse/syntax.js";
import { resolveSpecifier } from "../system/resolver.js";
import type { Build } from "./bundlers/build-files.js";
import { compile, PLUGIN_NAME } from "./bundlers/compile.js";
import type { Resolver } from "./guesses.js";
import { createFilter, type Options } from "./bundlers/options.js";
import { splitFilter, type Splits } from "./bundlers/splitting.js";
import { bannerFor } from "./bundlers/strict-mode.js";
import { withInlineMap } from "../system/inline-map.js";
import { experimentalDtsError, guardTsup } from "./tsup/declarations.js";

export type { Options };

/**
 * List this plugin first. esbuild gives each file to one plugin only, and this one takes just the files with
 * refinements.
 */
export default function refinements(options?: Options): Plugin {
  guardTsup();
  const setup = (build: PluginBuild): void => {
    const accepts = createFilter(options, build.initialOptions.absWorkingDir);
    const { initialOptions } = build;
    const { bundle, format, platform, banner } = initialOptions;
    const isScript = bundle && (format ?? (platform === "neutral" ? "esm" : "iife")) !== "esm";
    const js = isScript ? bannerFor(buildOf(initialOptions), banner?.js) : undefined;
    if (js !== undefined) initialOptions.banner = { ...banner, js };

    let splits: Splits | undefined;
    build.onStart(() => {
      if (bundle && options?.splitMembers !== false) splits = splitFilter(accepts, buildOf(initialOptions));
    });
    build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, (args) =>
      accepts(args.path) && isLoadedAsScript(args, build) ? load(args.path, build, splits) : undefined,
    );
  };
  return { name: PLUGIN_NAME, setup };
}

function buildOf({ entryPoints = [], absWorkingDir: root = process.cwd(), stdin }: BuildOptions): Build {
  const entries = Object.values(entryPoints).map((entry: string | { in: string }) =>
    typeof entry === "string" ? entry : entry.in,
  );
  const filename = resolve(root, stdin?.resolveDir ?? "", "<stdin>");
  return { root, entries, input: stdin && { filename, text: Buffer.from(stdin.contents).toString() } };
}

function isLoadedAsScript({ path, with: attributes }: OnLoadArgs, { initialOptions }: PluginBuild): boolean {
  const loaders = Object.entries(initialOptions.loader ?? {}).filter(([extension]) => path.endsWith(extension));
  const loader: Loader = loaders.sort(([a], [b]) => b.length - a.length)[0]?.[1] ?? "default";
  return attributes?.type === undefined && /^(?:[jt]sx?|default)$/.test(loader);
}

async function load(path: string, build: PluginBuild, splits: Splits | undefined): Promise<OnLoadResult> {
  const source = await readFile(path, "utf8");
  const externals = new Set<string>();
  const isExternal = async (specifier: string): Promise<boolean> =>
    (await build.resolve(specifier, { importer: path, resolveDir: dirname(path), kind: "import-statement" })).external;
  const ask = resolverOf(build, externals);
  const { result, error, dependencies, missing } = await compile(source, path, ask, { splits, externals, isExternal });
  const watched = { watchFiles: [path, ...dependencies, ...missing], watchDirs: missing.map(dirname) };
  if (error) return { ...watched, errors: [messageFor(error)] };
  const refusal = result && experimentalDtsError();
  if (refusal) return { ...watched, errors: [{ text: refusal.message }] };
  return result ? { ...watched, contents: contentsOf(result, path), loader: "default" } : watched;
}

function resolverOf(build: PluginBuild, externals: Set<string>): Resolver {
  return async (specifier, importer) => {
    const from = { importer, resolveDir: dirname(importer), namespace: "file", kind: "import-statement" } as const;
    const { path, external, namespace, errors } = await build.resolve(specifier, from);
    if (errors.length > 0) return undefined;
    if (!external) return namespace === "file" ? path : `${namespace}:${path}`;
    // An external module is read from its files, under the name that an alias may have given it.
    const file = resolveSpecifier(path, importer, "import");
    const outside = file ?? resolveSpecifier(specifier, importer, "import");
    if (outside) externals.add(outside);
    return path === specifier ? undefined : file;
  };
}

function contentsOf({ code, map }: TransformResult, path: string): string {
  // esbuild reads a source map's source as a URL that is relative to the file.
  return withInlineMap(code, { ...map, sources: [encodeURIComponent(basename(path))] });
}

/** esbuild draws the code frame itself, and counts columns in bytes from zero. */
function messageFor(error: CompileError): PartialMessage {
  const { code, file, line, column, range, reason, hint } = error;
  const lineText = textOf(file).split(LINE_BREAKS)[line - 1] ?? "";
  const before = lineText.slice(0, column - 1);
  const marked = lineText.slice(column - 1, column - 1 + range.end - range.start);
  return {
    id: code,
    text: `${code}: ${reason}`,
    location: {
      file: displayPath(file),
      line,
      lineText,
      column: Buffer.byteLength(before),
      length: Buffer.byteLength(marked),
    },
    notes: [{ text: `hint: ${hint}` }],
    detail: error,
  };
}

function textOf(file: string): string {
  return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
}
