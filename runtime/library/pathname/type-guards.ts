import type { Pathname } from "../../node/pathname.js";
import { hasMarker, PATHNAME } from "../support/package-copies/class-markers.js";

export function isPathname(value: unknown): value is Pathname {
  return hasMarker(value, PATHNAME);
}

export function isPathnameClass(value: unknown): value is typeof Pathname {
  return typeof value === "function" && isPathname(value.prototype);
}
