import type { Pathname } from "../../../node/pathname.js";
import { hasBrand, PATHNAME } from "../package-copies/class-markers.js";
import { wrongType } from "../errors/messages.js";
import { node } from "./builtin-modules.js";

export type PathLike = string | Pathname;

/**
 * What a `Pathname` lends to the refined methods, under its brand. They cannot import it: the main entry would then
 * bring Node and the glob library into a browser. This is a stored format, shared between versions.
 */
export interface PathnameTools {
  create(path: string): Pathname;
  glob(root: string, pattern: string, kind: "file" | "directory", dot: boolean): string[];
}

export function isPathname(value: unknown): value is Pathname {
  return hasBrand(value, PATHNAME);
}

export function isPathnameClass(value: unknown): value is typeof Pathname {
  return typeof value === "function" && isPathname(value.prototype);
}

export function asPath(method: string, value: unknown): string {
  if (typeof value !== "string" && !isPathname(value)) throw wrongType(method, "a string or a Pathname", value);
  return String(value);
}

/** What is at `path`, if anything. `lstatSync` describes a link itself, and `statSync` what it leads to. */
export function entryAt(
  path: string,
  stat: "statSync" | "lstatSync" = "statSync",
): { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean } | undefined {
  try {
    return node("fs")[stat](path, { throwIfNoEntry: false });
  } catch (error) {
    if (hasCode(error, "ENOTDIR", "ELOOP")) return undefined;
    throw error;
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code: string }).code);
}
