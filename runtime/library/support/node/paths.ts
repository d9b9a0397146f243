import { wrongType } from "../errors/messages.js";
import { hasBrand, PATHNAME } from "../package-copies/class-markers.js";
import { node } from "./builtin-modules.js";

export function asPath(method: string, value: unknown): string {
  if (typeof value !== "string" && !hasBrand(value, PATHNAME)) throw wrongType(method, "a string or a Pathname", value);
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
