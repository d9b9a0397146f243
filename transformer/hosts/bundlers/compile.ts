// Compiles one file for a bundler, with the bundler's resolver, and tells which files the bundler must watch.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve as resolvePath } from "node:path";
import { CompileError, transform, type TransformResult } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled, Packages } from "../../resolve/packages.js";
import { isBundled } from "../../system/files.js";
import { nodeSystem } from "../../system/index.js";
import { resolveSpecifier } from "../../system/resolver.js";
import type { ComponentOptions, transformComponent } from "../../components/index.js";
import { mentionsRefinements } from "../../components/kinds.js";
import { type Resolver, withGuesses } from "../guesses.js";
import type { Splits } from "./splitting.js";

export const PLUGIN_NAME = "ts-refinements";

export interface Outcome {
  /** It is `null` for a file that needs no change, and after an error. */
  readonly result: TransformResult | null;
  readonly error?: CompileError;
  /**
   * The files that were read. Even a file that needed no change can have some, since an edit to them may make it need
   * one.
   */
  readonly dependencies: string[];
  /** After an error, the paths at which the modules that could not be found may yet appear. */
  readonly missing: string[];
}

interface Lookup {
  readonly specifier: string;
  readonly importer: string;
}

export interface BuildTraits extends Pick<ComponentOptions, "delimiters"> {
  /** Whether the host keeps a result even when one of the file's imports comes to mean another file. */
  readonly mayGoStale?: boolean;
  readonly splits?: Splits;
  /** The files that the bundle will import and not hold. The resolver adds to them as it is asked. */
  readonly externals?: ReadonlySet<string>;
  /** Whether the bundle will import what a specifier names, and not hold it. */
  readonly isExternal?: (specifier: string, importer: string) => boolean | Promise<boolean>;
}

export async function compile(
  source: string,
  filename: string,
  ask: Resolver,
  traits: BuildTraits = {},
): Promise<Outcome> {
  const { splits, externals } = traits;
  const outcome = await compileOnce(source, filename, ask, traits);
  if (!splits || !outcome.dependencies.some((file) => externals?.has(file) && !isInstalled(file))) return outcome;
  // Another build compiles an external module and those behind it, so they may not have the exports of split members.
  return compileOnce(source, filename, ask, { ...traits, splits: (file) => file === filename && splits(file) });
}

async function compileOnce(
  source: string,
  filename: string,
  ask: Resolver,
  { mayGoStale = false, splits, isExternal, delimiters }: BuildTraits,
): Promise<Outcome> {
  const compiler = await compilerFor(source, filename);
  const runtime = splits && /\brefine\b/.test(source) && `${new Packages(nodeSystem).runtimeOf(filename)}/runtime`;
  const runtimeIsExternal = !!runtime && (await isExternal?.(runtime, filename));
  return withGuesses(ask, (resolveByBundler) => {
    const dependencies: string[] = [];
    const unresolved: Lookup[] = [];
    const resolve = (specifier: string, importer: string): string | undefined => {
      const file = resolveByBundler(specifier, importer);
      if (file === undefined) unresolved.push({ specifier, importer });
      return file;
    };
    const readFile = (file: string): undefined => {
      if (isAbsolute(file) && !isBundled(file) && !dependencies.includes(file)) dependencies.push(file);
    };

    try {
      const result = compiler(source, {
        filename,
        resolve,
        readFile,
        defaultFormat: "module",
        checksStaleness: mayGoStale,
        splitsMembersOf: splits,
        runtimeIsExternal,
        delimiters,
      });
      return { result: result && withSourcePath(result, filename), dependencies, missing: [] };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { result: null, error, dependencies, missing: unresolved.flatMap(placesFor) };
    }
  });
}

/** The map is still made only when it is read. */
function withSourcePath(result: TransformResult, filename: string): TransformResult {
  return Object.create(result, { map: { get: () => ({ ...result.map, sources: [filename] }) } });
}

/** The parsers of markup are loaded only for a file that needs them. */
async function compilerFor(source: string, filename: string): Promise<typeof transformComponent> {
  if (SCRIPT_FILE.test(filename)) return transform;
  return mentionsRefinements(source) ? (await import("../../components/index.js")).transformComponent : () => null;
}

const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

/** Returns the paths at which a new file would make a relative specifier resolve. */
function placesFor({ specifier, importer }: Lookup): string[] {
  if (!specifier.startsWith(".") || resolveSpecifier(specifier, importer, "import")) return [];
  const stem = resolvePath(dirname(importer), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  const stems = existsSync(stem) ? [stem, join(stem, "index")] : [stem];
  const files = stems.flatMap((each) => EXTENSIONS.map((extension) => `${each}.${extension}`));
  return [stem, ...files].filter((place) => !existsSync(place));
}
