// Removes types, and compiles the syntax that this Node lacks.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { TransformOptions } from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import type { ModuleFormat } from "../../parse/module-format.js";
import type { Source } from "../../parse/errors.js";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";
import type { Range } from "../../text/positions.js";
import { withInlineMap } from "../../system/inline-map.js";
import { withDecoratorMetadata } from "./decorator-metadata.js";
import { factsOf } from "./file-facts.js";
import { checkEsbuild, renamesFunction, withoutNameHelper } from "./function-names.js";
import { resolver } from "./specifiers.js";

/** Code, and its map to the text that it was made from. Code without a map is that text unchanged. */
export interface Step {
  readonly code: string;
  readonly map?: object | string;
}

/** @returns the code, with a map to the source */
export function lower(compiled: Step, source: Source, format: ModuleFormat): string {
  checkEsbuild((code, more) => byEsbuild(code, "sample.js", "module", {}, more).code);
  const options = compilerOptionsFor(source, format);
  const wantsMetadata =
    options.emitDecoratorMetadata && options.experimentalDecorators && TYPESCRIPT_FILE.test(source.filename);
  const decorator = wantsMetadata && source.text.includes("@") ? decoratorIn(source) : undefined;
  const steps = decorator ? [compiled, withDecoratorMetadata(compiled.code, source, decorator, options)] : [compiled];

  const { code } = steps.at(-1)!;
  let lowered = byEsbuild(code, source.filename, format, options);
  if (renamesFunction(code, lowered.code)) {
    lowered = byEsbuild(code, source.filename, format, options, { keepNames: true });
    steps.push(lowered, withoutNameHelper(lowered.code));
  } else steps.push(lowered);

  const maps = steps.flatMap(({ map }) => (map ?? []) as SourceMapInput[]).reverse();
  const map = {
    ...remapping(maps, () => null),
    sources: [pathToFileURL(source.filename).href],
    sourcesContent: [source.text],
  };
  return withInlineMap(steps.at(-1)!.code, map);
}

/** A file with syntax that only esbuild knows is taken to have a decorator, so that no metadata is lost. */
function decoratorIn(source: Source): Range | undefined {
  const facts = factsOf(source);
  return facts ? facts.firstDecorator : { start: 0, end: 0 };
}

function byEsbuild(
  code: string,
  filename: string,
  format: ModuleFormat,
  compilerOptions: TsConfigJson.CompilerOptions,
  more?: TransformOptions,
): Step {
  const { transformSync } = createRequire(import.meta.url)("esbuild") as typeof import("esbuild");
  return transformSync(code, {
    sourcefile: pathToFileURL(filename).href,
    loader: filename.endsWith(".tsx") ? "tsx" : /\.[cm]?ts$/.test(filename) ? "ts" : "jsx",
    target: `node${process.versions.node}`,
    platform: "node",
    format: format === "module" ? undefined : "cjs",
    sourcemap: "external",
    sourcesContent: false,
    jsx: "automatic",
    tsconfigRaw: JSON.stringify({ compilerOptions }),
    logOverride: { "empty-import-meta": "error" },
    ...more,
  });
}

function compilerOptionsFor(source: Source, format: ModuleFormat): TsConfigJson.CompilerOptions {
  const { jsx, ...options } = resolver.tsconfigs.of(source.filename)?.config.compilerOptions ?? {};
  const mayLoseStrictMode =
    format === "commonjs" && !(options.alwaysStrict ?? options.strict) && /\b(?:import|export)\b/.test(source.text);
  return {
    ...options,
    // Node cannot run JSX that is preserved.
    ...(jsx?.startsWith("react") && jsx !== "react-native" && { jsx }),
    // A module stays strict when it is made CommonJS.
    ...(mayLoseStrictMode && factsOf(source)?.importsOrExports && { alwaysStrict: true }),
  };
}
