import type { Pathname } from "../../node/pathname.js";
import { hasBrand, PATHNAME } from "../support/package-copies/class-markers.js";

export function isPathname(value: unknown): value is Pathname {
  return hasBrand(value, PATHNAME);
}

export function isPathnameClass(value: unknown): value is typeof Pathname {
  return typeof value === "function" && isPathname(value.prototype);
}
