// Whether what a compilation read is still as it was. A path that ends in a separator stands for the names of the
// folders in a folder, by which TypeScript finds packages of types.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, type Stats } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isFolder, statOf, withAncestors } from "../system/paths.js";

export function listingOf(folder: string): string {
  return join(resolve(folder), sep);
}

export function isListing(input: string): boolean {
  return input.endsWith(sep) && dirname(input) !== input;
}

/** What the compiler may have read for some refined files, beside what TypeScript did. */
export function inputsOf(files: Iterable<{ filename: string; dependencies: readonly string[] }>): string[] {
  const all = [...files];
  const dependencies = all.flatMap((file) => file.dependencies);
  const scripts = [...all.map(({ filename }) => resolve(filename)), ...dependencies];
  const folders = withAncestors(scripts.map((script) => dirname(script)));
  return [...dependencies, ...[...folders].map((folder) => join(folder, "package.json"))];
}

/** Changes whenever the input is written to, and is quick to take. */
export function timeStamp(input: string): string {
  return stamp(input, ({ ctimeMs }) => String(ctimeMs));
}

/** Changes only with the input's content, and so outlasts a checkout or a new installation. */
export function contentStamp(input: string): string {
  return stamp(input, () => hash(readFileSync(input)));
}

/** Changes when a file or a folder comes into a folder, or leaves it. */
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
export function changedSince(input: string, since: number, wasRead = false): boolean {
  const stats = statOf(input);
  if (!stats) return wasRead;
  // A folder's own times change with every file in it.
  const time = stats.isDirectory() && !isListing(input) ? stats.birthtimeMs : stats.ctimeMs;
  return time >= since && time <= Date.now() + 1;
}

function stamp(input: string, ofFile: (stats: Stats) => string): string {
  const stats = statOf(input);
  try {
    if (!stats) return "absent";
    const content = isListing(input)
      ? hash(foldersIn(input).join("/"))
      : stats.isDirectory()
        ? "folder"
        : ofFile(stats);
    // Imports are resolved from the end of a link.
    const real = realpathSync.native(input);
    return real === resolve(input) ? content : `${content} ${hash(real)}`;
  } catch {
    return "unreadable";
  }
}

function foldersIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith(".") && isFolder(join(folder, name)))
    .sort();
}
