import type { Types } from "../check/checker.js";
import type { RefinedFile } from "./refined-file.js";
import { Lookup } from "../check/lookup.js";

/**
 * One or two passes are usual. Each wrong guess that another guess depends on costs one more, and a cycle would never
 * end.
 */
const MOST_PASSES = 24;

type Revisable = Pick<RefinedFile, "hasGuesses" | "revise">;

/**
 * Revises the check views until every site is written for the type that its receiver has in them.
 *
 * @param load is told which views have changed, and gives the types of a program that has the views as they are now
 * @returns the types of the last program, whose checker has already done much of its work
 */
export function reviseUntilStable<File extends Revisable, Loaded extends Types>(
  files: readonly File[],
  load: (changed: readonly File[]) => Loaded,
): Loaded {
  let types = load(files);
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const lookup = new Lookup(types);
    const revise = (file: File): boolean => file.revise(types, lookup);
    // Files that still have guesses go first. The others are worth verifying only in a program that may be the last.
    const guessing = new Set(files.filter(({ hasGuesses }) => hasGuesses));
    const answered = [...guessing].filter(revise);
    const changed = answered.length > 0 ? answered : files.filter((file) => !guessing.has(file) && revise(file));
    if (changed.length === 0) break;
    types = load(changed);
  }
  return types;
}
