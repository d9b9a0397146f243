// `ts-refinements/bun`: a plugin for `Bun.build` and for `Bun.plugin`.
import { dirname, isAbsolute } from "node:path";
import { transform, type TransformOptions } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { isFile } from "../../system/paths.js";
import { PLUGIN_NAME } from "../bundlers/compile.js";
import { createFilter, type Options } from "../bundlers/options.js";
import { namesPackage, splitFilter } from "../bundlers/splitting.js";
import { bannerFor } from "../bundlers/strict-mode.js";
import { withInlineMap } from "../../system/inline-map.js";
import { readSource } from "../read-source.js";

export type { Options };

type Loader = "jsx" | "ts" | "tsx";

/** The part of Bun's `PluginBuilder` that is needed. Only `Bun.build` gives it a `config`. */
export interface Builder {
  readonly config?: {
    readonly entrypoints?: readonly string[];
    readonly external?: readonly string[];
    readonly packages?: string;
    readonly format?: string;
    banner?: string;
  };
  onLoad(
    constraints: { filter: RegExp },
    load: (args: { path: string }) => { contents: string; loader: Loader } | undefined,
  ): unknown;
}

export interface Plugin {
  name: string;
  setup(build: Builder): void;
}

declare const Bun: {
  readonly version: string;
  readonly semver: { satisfies(version: string, range: string): boolean };
  resolveSync(specifier: string, folder: string): string;
};

export default function refinements(options?: Options): Plugin {
  const accepts = createFilter(options);
  return {
    name: PLUGIN_NAME,
    setup(build) {
      const isRuntime = build.config === undefined;
      // Before Bun 1.5, a plugin of the runtime cannot decline a file, and a file that it loads is never taken for
      // CommonJS.
      const mustLoad = isRuntime && !Bun.semver.satisfies(Bun.version, ">=1.5");
      const filter = mustLoad ? /^(?!.*[\\/]node_modules[\\/]).*\.m?[jt]sx?$/ : SCRIPT_FILE;

      const { config } = build;
      const files = config?.entrypoints && { entries: config.entrypoints, root: process.cwd() };
      const banner = files && (config.format ?? "esm") !== "esm" ? bannerFor(files, config.banner) : undefined;
      if (banner !== undefined) config!.banner = banner;
      const mayBeSplit = options?.splitMembers !== false && (config?.external ?? []).every(namesPackage);
      const runtimeIsExternal =
        config?.packages === "external" || config?.external?.some((name) => name.startsWith(PACKAGE_NAME));
      const splits = files && mayBeSplit ? splitFilter(accepts, files) : undefined;

      // The hook must be synchronous, or `require` could not load the file.
      build.onLoad({ filter }, ({ path }) => {
        if (!accepts(path) && !mustLoad) return undefined;
        const source = isFile(path) ? readSource(path).text : "";
        if (isRuntime) watch(path);
        const contents =
          (accepts(path) ? compile(source, path, { splitsMembersOf: splits, runtimeIsExternal }) : undefined) ??
          (mustLoad ? source : undefined);
        return contents === undefined ? undefined : { contents, loader: loaderOf(path) };
      });
    },
  };
}

function compile(source: string, filename: string, options: Partial<TransformOptions>): string | undefined {
  const result = transform(source, { ...options, filename, resolve, defaultFormat: "module" });
  return result ? withInlineMap(result.code, { ...result.map, sources: [filename] }) : undefined;
}

function resolve(specifier: string, importer: string): string | undefined {
  try {
    const file = Bun.resolveSync(specifier, dirname(importer));
    return isAbsolute(file) ? file : undefined;
  } catch {
    // The compiler reports a refinement expression that it cannot follow.
    return undefined;
  }
}

/** Bun watches only the files that it has read itself, so it is made to read the file again, as text. */
function watch(path: string): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  import(`${path}?watched`, { with: { type: "text" } }).catch(() => undefined);
}

/** Bun reads JSX in any JavaScript file. */
function loaderOf(path: string): Loader {
  return path.endsWith(".tsx") ? "tsx" : path.endsWith("ts") ? "ts" : "jsx";
}
