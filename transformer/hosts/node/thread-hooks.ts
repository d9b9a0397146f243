// The hooks for `import` on a Node without `registerHooks`. It runs them in a thread of their own.
import type { LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import { resolveSpecifier } from "../../system/resolver.js";
import { type Loaded, loadImported } from "./imports.js";
import type { ImportResolver } from "./operands.js";
import { attemptsFor, isUsersFile, pathOf } from "./specifiers.js";
import { showToTsx } from "./tsx-watch.js";

type Ask = (specifier: string, importer: string) => Promise<ResolveFnOutput>;

const entries = new Set<string>();

/** A load hook is given no way to resolve, so each file keeps the one that led to it. */
const askers = new Map<string, Ask>();

export const resolve: ResolveHook = async (specifier, context, next) => {
  const start = { ...context, importAttributes: {} };
  const resolved = await resolveWith(specifier, context, next);
  const filename = pathOf(resolved.url);
  if (start.parentURL === undefined) entries.add(resolved.url);
  if (isUsersFile(filename) && !askers.has(filename)) {
    askers.set(filename, async (each, importer) =>
      resolveWith(each, { ...start, parentURL: pathToFileURL(importer).href }, next),
    );
  }
  return resolved;
};

const resolveWith: ResolveHook = async (specifier, context, next) => {
  const { parentURL, first, second } = attemptsFor(specifier, context);
  try {
    return await next(first, { ...context, parentURL });
  } catch (error) {
    return next(second(error), { ...context, parentURL });
  }
};

export const load: LoadHook = async (url, context, next) => {
  const ask = askers.get(pathOf(url) ?? "");
  const loadWith = (resolveImport: ImportResolver): Loaded | undefined =>
    loadImported(url, entries.has(url), resolveImport);
  const loaded = ask ? await withAnswers(loadWith, ask) : loadWith(() => undefined);
  if (loaded) await showToTsx(() => next(url, context));
  return loaded ?? next(url, context);
};

/** The compiler cannot wait for Node's answers. So it runs on guesses, and again if Node then contradicts one. */
async function withAnswers<Result>(run: (resolveImport: ImportResolver) => Result, ask: Ask): Promise<Result> {
  const answers = new Map<string, string | undefined>();
  for (;;) {
    const guesses = new Map<string, [specifier: string, importer: string, guess: string | undefined]>();
    const resolveImport: ImportResolver = (specifier, importer) => {
      const key = `${importer}\0${specifier}`;
      if (answers.has(key)) return answers.get(key);
      const filename = resolveSpecifier(specifier, importer, "import");
      guesses.set(key, [specifier, importer, filename]);
      return filename && pathToFileURL(filename).href;
    };
    const [outcome] = await Promise.allSettled([(async () => run(resolveImport))()]);

    let isConfirmed = true;
    for (const [key, [specifier, importer, guess]] of guesses) {
      const url = await ask(specifier, importer).then(
        ({ url }) => url,
        () => undefined,
      );
      answers.set(key, url);
      isConfirmed &&= url === undefined || pathOf(url) === guess;
    }
    if (!isConfirmed) continue;
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }
}
