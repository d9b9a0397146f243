import { wrongType } from "../errors/messages.js";
import { hasMarker, PATHNAME } from "../package-copies/class-markers.js";
import { convertedBy, implicitString, isString } from "../values/conversions.js";
import { nodeModule } from "./builtin-modules.js";

export function asPath(method: string, value: unknown): string {
  if (hasMarker(value, PATHNAME)) return String(value);
  const path = convertedBy(method, value, "toPath", isString, "a string") ?? implicitString(method, value);
  if (path === undefined) throw wrongType(method, "a string or a Pathname", value);
  return path;
}

/** `undefined` if nothing is at `path`. `lstatSync` describes a link itself, and `statSync` its target. */
export function statIfExists(
  path: string,
  stat: "statSync" | "lstatSync" = "statSync",
): { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean } | undefined {
  try {
    return nodeModule("fs")[stat](path, { throwIfNoEntry: false });
  } catch (error) {
    if (hasErrorCode(error, "ENOTDIR", "ELOOP")) return undefined;
    throw error;
  }
}

export function hasErrorCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code: string }).code);
}
