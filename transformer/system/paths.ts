import { type Stats, statSync } from "node:fs";
import { dirname, sep } from "node:path";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A part of the path is a file, or may not be read.
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** The paths, and then every folder above them, nearest first. */
export function withAncestors(paths: Iterable<string>): Set<string> {
  const all = new Set(paths);
  for (const path of all) all.add(dirname(path));
  return all;
}

/** The folder, and then every folder above it up to the root. */
export const foldersUpFrom = (folder: string): string[] => [...withAncestors([folder])];

/** The path with forward slashes, which TypeScript, glob patterns and import specifiers have on Windows too. */
export const withSlashes = (path: string): string => path.replaceAll(sep, "/");
