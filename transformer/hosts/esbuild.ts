// `ts-refinements/esbuild`
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { CompileError, TransformResult } from "../index.js";
import { displayPath } from "#platform";
import { LINE_BREAKS } from "../text/positions.js";
import { SCRIPT_FILE } from "../parse/syntax.js";
import { resolveSpecifier } from "../system/resolver.js";
import { compile, PLUGIN_NAME, type Resolver } from "./shared/bundlers/compile.js";
import { createFilter, type Options } from "./shared/bundlers/options.js";
import { withInlineMap } from "./shared/inline-map.js";
import { experimentalDtsError, guardTsup } from "./shared/typescript-users.js";

export type { Options };

/** List it first: esbuild gives each file to one plugin only, and this one takes just those with refinements. */
export default function refinements(options?: Options): Plugin {
  guardTsup();
  // Not unplugin's `transform`, which also takes other plugins' namespaces and scripts that are imported as text.
  const setup = (build: PluginBuild): void => {
    const accepts = createFilter(options, build.initialOptions.absWorkingDir);
    build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, (args) =>
      accepts(args.path) && isLoadedAsScript(args, build) ? load(args.path, build) : undefined,
    );
  };
  return createEsbuildPlugin<void, false>(() => ({ name: PLUGIN_NAME, esbuild: { setup } }))();
}

function isLoadedAsScript({ path, with: attributes }: OnLoadArgs, { initialOptions }: PluginBuild): boolean {
  const loaders = Object.entries(initialOptions.loader ?? {}).filter(([extension]) => path.endsWith(extension));
  const loader: Loader = loaders.sort(([a], [b]) => b.length - a.length)[0]?.[1] ?? "default";
  return attributes?.type === undefined && /^(?:[jt]sx?|default)$/.test(loader);
}

async function load(path: string, build: PluginBuild): Promise<OnLoadResult> {
  const source = await readFile(path, "utf8");
  const { result, error, dependencies, missing } = await compile(source, path, resolverOf(build));
  const watched = { watchFiles: [path, ...dependencies, ...missing], watchDirs: missing.map(dirname) };
  if (error) return { ...watched, errors: [messageFor(error)] };
  const refusal = result && experimentalDtsError();
  if (refusal) return { ...watched, errors: [{ text: refusal.message }] };
  return result ? { ...watched, contents: contentsOf(result, path), loader: "default" } : watched;
}

function resolverOf(build: PluginBuild): Resolver {
  return async (specifier, importer) => {
    const from = { importer, resolveDir: dirname(importer), namespace: "file", kind: "import-statement" } as const;
    const { path, external, namespace, errors } = await build.resolve(specifier, from);
    if (errors.length > 0) return undefined;
    // An external module is read from its files, under the name that an alias may have given it.
    if (external) return path === specifier ? undefined : resolveSpecifier(path, importer, "import");
    return namespace === "file" ? path : `${namespace}:${path}`;
  };
}

function contentsOf({ code, map }: TransformResult, path: string): string {
  // esbuild reads a source as a URL, counted from the file.
  return withInlineMap(code, { ...map, sources: [encodeURIComponent(basename(path))] });
}

/** esbuild draws the frame itself, and counts in bytes from zero. */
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
