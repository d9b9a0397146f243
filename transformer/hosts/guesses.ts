// The compiler is synchronous, and the resolvers of bundlers and of Node's hooks are not. So the compiler runs on
// guesses, the host is then asked about each guess, and the compiler runs again if one was wrong.
import { ModuleResolver } from "../system/resolver.js";

/** Returns the host's file for a specifier, or `undefined` to leave the specifier to the compiler. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

export type SyncResolver = (specifier: string, importer: string) => string | undefined;

/** Returns or throws what `run` does, once the host has confirmed every answer that `run` was given. */
export async function withGuesses<Result>(ask: Resolver, run: (resolve: SyncResolver) => Result): Promise<Result> {
  const answers = new Map<string, string | undefined>();
  const resolver = new ModuleResolver();
  for (;;) {
    const guesses = new Map<string, { specifier: string; importer: string; guess: string | undefined }>();
    const resolve: SyncResolver = (specifier, importer) => {
      const key = `${importer}\0${specifier}`;
      if (answers.has(key)) return answers.get(key);
      const guess = resolver.resolve(specifier, importer, "import");
      guesses.set(key, { specifier, importer, guess });
      return guess;
    };
    const [outcome] = await Promise.allSettled([(async () => run(resolve))()]);

    // The questions are asked one at a time, because Node's hooks share one context among them.
    for (const [key, { specifier, importer }] of guesses) answers.set(key, await ask(specifier, importer));
    if ([...guesses].some(([key, { guess }]) => answers.get(key) !== guess)) continue;
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }
}
