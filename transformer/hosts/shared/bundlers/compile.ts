// The compiler is synchronous and a bundler's resolver is not. So the compiler runs on guesses, the bundler is then
// asked about each, and the compiler runs again if one was wrong.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve as resolvePath } from "node:path";
import { CompileError, transform, type TransformResult } from "../../../index.js";
import { isBundled } from "../../../system/files.js";
import { forgetResolutions, resolveSpecifier } from "../../../system/resolver.js";

export const PLUGIN_NAME = "ts-refinements";

/** The bundler's file for a specifier, or `undefined` to leave it to the compiler. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

export interface Outcome {
  /** `null` for a file that needs no change, and after an error. */
  readonly result: TransformResult | null;
  readonly error?: CompileError;
  /** The files that were read. A file that needs no change today has some too, if a change in them could make it. */
  readonly dependencies: string[];
  /** After an error: where the modules that could not be found may yet appear. */
  readonly missing: string[];
}

interface Question {
  readonly specifier: string;
  readonly importer: string;
  readonly guess: string | undefined;
}

export async function compile(source: string, filename: string, ask: Resolver): Promise<Outcome> {
  const answers = new Map<string, string | undefined>();

  for (;;) {
    const questions = new Map<string, Question>();
    const dependencies = new Set<string>();
    const unresolved: Question[] = [];

    const resolve = (specifier: string, importer: string): string | undefined => {
      const key = `${importer}\0${specifier}`;
      const answer = answers.get(key);
      if (answer !== undefined) return answer;

      if (answers.size + questions.size === 0) forgetResolutions();
      const question = { specifier, importer, guess: resolveSpecifier(specifier, importer, "import") };
      if (question.guess === undefined) unresolved.push(question);
      if (answers.has(key)) return undefined;
      questions.set(key, question);
      return question.guess;
    };
    const readFile = (dependency: string): undefined => void dependencies.add(dependency);

    let result: TransformResult | null = null;
    let error: CompileError | undefined;
    try {
      result = transform(source, { filename, resolve, readFile, defaultFormat: "module" });
    } catch (thrown) {
      if (!(thrown instanceof CompileError)) throw thrown;
      error = thrown;
    }

    const verdicts = [...questions].map(async ([key, { specifier, importer, guess }]) => {
      const answer = await ask(specifier, importer);
      answers.set(key, answer);
      return answer === guess;
    });
    if ((await Promise.all(verdicts)).includes(false)) continue;

    return {
      result: result && { ...result, map: { ...result.map, sources: [filename] } },
      error,
      dependencies: [...dependencies].filter((dependency) => isAbsolute(dependency) && !isBundled(dependency)),
      missing: error ? unresolved.flatMap(placesFor) : [],
    };
  }
}

const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

function placesFor({ specifier, importer }: Question): string[] {
  if (!specifier.startsWith(".")) return [];
  const stem = resolvePath(dirname(importer), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  const stems = existsSync(stem) ? [stem, join(stem, "index")] : [stem];
  const files = stems.flatMap((each) => EXTENSIONS.map((extension) => `${each}.${extension}`));
  return [stem, ...files].filter((place) => !existsSync(place));
}
