// Removes types, and compiles the syntax that this Node lacks.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { TransformOptions } from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import MagicString from "magic-string";
import type { ModuleFormat } from "../../emit/imports.js";
import type { Source } from "../../parse/errors.js";
import { tsconfigFor } from "../../system/tsconfig.js";
import { withInlineMap } from "../shared/inline-map.js";
import { withDecoratorMetadata } from "./decorator-metadata.js";

/** Code, and its map to the text that it was made from. Without one, it is that text. */
export interface Step {
  readonly code: string;
  readonly map?: object | string;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const WORDS = new RegExp(NAME, "gu");

/** A name that a function or a class takes from its declaration, its variable or its default, as esbuild prints them. */
const FUNCTION_NAMES = new RegExp(
  String.raw`\b(?:function\*?|class) (${NAME})|(?<![.\w$])(${NAME}) (?:\?\?|\|\||&&)?= (?=(?:async|function|class)\b|\(.*\) =>)`,
  "gu",
);

/** @returns the code, with a map to the source */
export function lower(compiled: Step, source: Source, format: ModuleFormat): string {
  const options = compilerOptionsFor(source);
  const steps = [compiled];
  let lowered = byEsbuild(compiled.code, source.filename, format, options);
  if (options.emitDecoratorMetadata && lowered.code.includes("__decorateClass(")) {
    steps.push(withDecoratorMetadata(compiled.code, source, options));
    lowered = byEsbuild(steps.at(-1)!.code, source.filename, format, options);
  }

  const { code } = steps.at(-1)!;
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

function compilerOptionsFor({ filename, text }: Source): TsConfigJson.CompilerOptions {
  const { jsx, ...options } = tsconfigFor(filename)?.config.compilerOptions ?? {};
  return {
    ...options,
    // Node cannot run JSX that is preserved.
    ...(jsx?.startsWith("react") && jsx !== "react-native" && { jsx }),
    // A module stays strict when it is made CommonJS.
    ...(/^(?:import|export)[ {*"']/m.test(text) && { alwaysStrict: true }),
  };
}

/** esbuild renames a variable that shadows another, which changes the `name` of the function in it. */
function renamesFunction(before: string, after: string): boolean {
  const written = new Set(before.match(WORDS));
  // Its helpers begin with two underscores.
  const isMadeUp = (name: string): boolean => !written.has(name) && !name.startsWith("__");
  return [...after.matchAll(FUNCTION_NAMES)].some(([, declared, assigned]) => isMadeUp(declared ?? assigned!));
}

/** `keepNames` puts the names back by a helper at the top of the file, which a function that is sent as text loses. */
function withoutNameHelper(code: string): Step {
  const helper = /^var (__name\d*) = \(target, value\) => __defProp/m.exec(code)?.[1];
  const edited = new MagicString(code);
  const inline = '((target, value) => Object.defineProperty(target, "name", { value, configurable: true }))';
  for (const { index } of helper
    ? code.matchAll(new RegExp(String.raw`(?<=^ *|@__PURE__ \*/ )${helper}\(`, "gm"))
    : []) {
    edited.update(index, index + helper!.length, inline);
  }
  return { code: edited.toString(), map: edited.generateMap({ hires: "boundary" }) };
}
