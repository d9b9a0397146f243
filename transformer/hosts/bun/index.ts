// `ts-refinements/bun`: a plugin for `Bun.build` and for `Bun.plugin`.
import { dirname, isAbsolute } from "node:path";
import { transform } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { readText } from "../../system/files.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import { createFilter, type Options } from "../shared/bundlers/options.js";
import { withInlineMap } from "../shared/inline-map.js";

export type { Options };

type Loader = "jsx" | "ts" | "tsx";

/** The part of Bun's `PluginBuilder` that is needed. Only `Bun.build` gives it a `config`. */
export interface Builder {
  readonly config?: object;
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
      // Before 1.5 a plugin of the runtime cannot decline a file, and what it loads is never taken for CommonJS.
      const mustLoad = isRuntime && !Bun.semver.satisfies(Bun.version, ">=1.5");
      const filter = mustLoad ? /^(?!.*[\\/]node_modules[\\/]).*\.m?[jt]sx?$/ : SCRIPT_FILE;

      // Synchronous, or `require` could not load the file.
      build.onLoad({ filter }, ({ path }) => {
        if (!accepts(path) && !mustLoad) return undefined;
        const source = readText(path) ?? "";
        if (isRuntime) watch(path);
        const contents = (accepts(path) ? compile(source, path) : undefined) ?? (mustLoad ? source : undefined);
        return contents === undefined ? undefined : { contents, loader: loaderOf(path) };
      });
    },
  };
}

function compile(source: string, filename: string): string | undefined {
  const result = transform(source, { filename, resolve, defaultFormat: "module" });
  return result ? withInlineMap(result.code, { ...result.map, sources: [filename] }) : undefined;
}

function resolve(specifier: string, importer: string): string | undefined {
  try {
    const file = Bun.resolveSync(specifier, dirname(importer));
    return isAbsolute(file) ? file : undefined;
  } catch {
    // The compiler reports an operand that it cannot follow.
    return undefined;
  }
}

/** Bun watches only the files that it has read itself, so it is asked for this one again, as text. */
function watch(path: string): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  import(`${path}?watched`, { with: { type: "text" } }).catch(() => undefined);
}

/** Bun reads JSX in any JavaScript file. */
function loaderOf(path: string): Loader {
  return path.endsWith(".tsx") ? "tsx" : path.endsWith("ts") ? "ts" : "jsx";
}
