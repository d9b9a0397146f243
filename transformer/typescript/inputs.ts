// Tells whether what a compilation read is still as it was. An input is a path. One that ends in a separator is a
// listing: it stands for the names of the folders in that folder, by which TypeScript finds packages of types.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isFolder, statOf, withAncestors } from "../system/paths.js";

export function listingOf(folder: string): string {
  return join(resolve(folder), sep);
}

export function isListing(input: string): boolean {
  return input.endsWith(sep) && dirname(input) !== input;
}

/** Adds to the files that this package's compiler has read each package.json by which it may have found them. */
export function withManifests(files: Iterable<string>): string[] {
  const folders = withAncestors(Array.from(files, (file) => dirname(file)));
  return [...files, ...[...folders].map((folder) => join(folder, "package.json"))];
}

/** This stamp changes whenever the input is written to or a link leads elsewhere, and is quick to take. */
export function timeStamp(input: string, stats = statOf(input)): string {
  if (!stats) return "absent";
  return `${stats.ino} ${isListing(input) ? foldersIn(input) : stats.isDirectory() ? "folder" : stats.ctimeMs}`;
}

/** Some file systems keep times only to the second or two, so a write within that long may leave a file's time as it is. */
const COARSEST_TIME = 2000;
const contentStamps = new Map<string, { time: string; stamp: string }>();

/** This stamp changes only with the input's content, and so outlasts a checkout or a new installation. */
export function contentStamp(input: string): string {
  const stats = statOf(input);
  if (!stats) return "absent";
  const [time, known] = [timeStamp(input, stats), contentStamps.get(input)];
  if (known?.time === time) return known.stamp;
  try {
    const isSettled = stats.ctimeMs < Date.now() - COARSEST_TIME;
    const content = isListing(input)
      ? hash(foldersIn(input))
      : stats.isDirectory()
        ? "folder"
        : hash(readFileSync(input));
    // The target of a link is part of the stamp, because TypeScript resolves a file's imports from its real path.
    const real = realpathSync.native(input);
    const stamp = real === resolve(input) ? content : `${content} ${hash(real)}`;
    if (isSettled) contentStamps.set(input, { time, stamp });
    return stamp;
  } catch {
    return "unreadable";
  }
}

/** Whether a file holds the text that has this hash. */
export function holds(filename: string, textHash: string): boolean {
  return contentStamp(filename).startsWith(textHash);
}

/** This stamp changes when a file or a folder comes into the folder, or leaves it. */
export function entriesStamp(folder: string): string {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const target = entry.isSymbolicLink() ? statOf(join(folder, entry.name)) : entry;
      return `${entry.name} ${target?.isDirectory()}`;
    });
    return hash(entries.sort().join("/"));
  } catch {
    return "absent";
  }
}

export function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

/**
 * Whether a compilation that began at some time may have seen the input in an earlier state.
 *
 * @param wasRead whether the compilation found a file there
 */
export function changedSince(input: string, since: number, wasRead = false, stats = statOf(input)): boolean {
  if (!stats) return wasRead;
  // A folder's change time moves with every file in it, so where only its existence matters, its birth time is used.
  const time = stats.isDirectory() && !isListing(input) ? stats.birthtimeMs : stats.ctimeMs;
  return time >= since && time <= Date.now() + 1;
}

/** The state that a compilation found its inputs in, taken once it has ended. */
export class InputStamps {
  /** An input that changed while the compilation ran has no stamp, since either state may have been read. */
  readonly #stamps = new Map<string, string | undefined>();

  /**
   * @param since when the compilation began
   * @param found the inputs at which it found a file
   */
  constructor(inputs: Iterable<string>, since: number, found: ReadonlySet<string>) {
    for (const input of inputs) {
      if (this.#stamps.has(input)) continue;
      const stats = statOf(input);
      this.#stamps.set(
        input,
        changedSince(input, since, found.has(input), stats) ? undefined : timeStamp(input, stats),
      );
    }
  }

  changed(): string[] {
    return [...this.#stamps].flatMap(([input, stamp]) => (timeStamp(input) === stamp ? [] : input));
  }
}

function foldersIn(folder: string): string {
  try {
    const names = readdirSync(folder).filter((name) => !name.startsWith(".") && isFolder(join(folder, name)));
    return names.sort().join("/");
  } catch {
    return "";
  }
}
