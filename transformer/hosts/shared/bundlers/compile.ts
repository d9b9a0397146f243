// The compiler is synchronous and a bundler's resolver is not. So the compiler runs on guesses, the bundler is then
// asked about each, and the compiler runs again if one was wrong.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve as resolvePath } from "node:path";
import { CompileError, transform, type TransformResult } from "../../../index.js";
import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { isBundled } from "../../../system/files.js";
import { forgetResolutions, resolveSpecifier } from "../../../system/resolver.js";
import { mentionsRefinements } from "../components/kinds.js";

export const PLUGIN_NAME = "ts-refinements";

/** The bundler's file for a specifier, or `undefined` to leave it to the compiler. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

export interface Outcome {
  /** `null` for a file that needs no change, and after an error. */
  readonly result: TransformResult | null;
  readonly error?: CompileError;
  /** The files that were read. A file that needed no change can have some, since an edit to them may change that. */
  readonly dependencies: string[];
  /** After an error: where the modules that could not be found may yet appear. */
  readonly missing: string[];
}

interface Lookup {
  readonly specifier: string;
  readonly importer: string;
  readonly guess: string | undefined;
}

/** @param mayGoStale whether the host keeps a result even when one of the file's imports comes to mean another file */
export async function compile(source: string, filename: string, ask: Resolver, mayGoStale = false): Promise<Outcome> {
  const answers = new Map<string, string | undefined>();
  const compiler = await compilerFor(source, filename);

  for (;;) {
    const unconfirmed = new Map<string, Lookup>();
    const dependencies = new Set<string>();
    const unresolved: Lookup[] = [];

    const resolve = (specifier: string, importer: string): string | undefined => {
      const key = `${importer}\0${specifier}`;
      const answer = answers.get(key);
      if (answer !== undefined) return answer;

      if (answers.size + unconfirmed.size === 0) forgetResolutions();
      const lookup = { specifier, importer, guess: resolveSpecifier(specifier, importer, "import") };
      if (lookup.guess === undefined) unresolved.push(lookup);
      if (answers.has(key)) return undefined;
      unconfirmed.set(key, lookup);
      return lookup.guess;
    };
    const readFile = (dependency: string): undefined => void dependencies.add(dependency);

    let result: TransformResult | null = null;
    let error: CompileError | undefined;
    try {
      result = compiler(source, { filename, resolve, readFile, defaultFormat: "module", checksStaleness: mayGoStale });
    } catch (thrown) {
      if (!(thrown instanceof CompileError)) throw thrown;
      error = thrown;
    }

    const confirmations = [...unconfirmed].map(async ([key, { specifier, importer, guess }]) => {
      const answer = await ask(specifier, importer);
      answers.set(key, answer);
      return answer === guess;
    });
    if ((await Promise.all(confirmations)).includes(false)) continue;

    return {
      result: result && { ...result, map: { ...result.map, sources: [filename] } },
      error,
      dependencies: [...dependencies].filter((dependency) => isAbsolute(dependency) && !isBundled(dependency)),
      missing: error ? unresolved.flatMap(placesFor) : [],
    };
  }
}

/** The parsers of markup are loaded only for a file that needs them. */
async function compilerFor(source: string, filename: string): Promise<typeof transform> {
  if (SCRIPT_FILE.test(filename)) return transform;
  return mentionsRefinements(source) ? (await import("../components/index.js")).transformComponent : () => null;
}

const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

/** The paths at which a new file would make a relative specifier resolve. */
function placesFor({ specifier, importer }: Lookup): string[] {
  if (!specifier.startsWith(".")) return [];
  const stem = resolvePath(dirname(importer), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  const stems = existsSync(stem) ? [stem, join(stem, "index")] : [stem];
  const files = stems.flatMap((each) => EXTENSIONS.map((extension) => `${each}.${extension}`));
  return [stem, ...files].filter((place) => !existsSync(place));
}
