import { hasMarker, INTERVAL, PATHNAME } from "../package-copies/class-markers.js";
import { isArray, isDate, isMap, isObject, isPlainObject, isSet } from "../values/type-guards.js";

export type ContentKind = "array" | "object" | "map" | "set" | "date" | "path" | "interval";

/** The kind of a value that is compared by its content; `undefined` for one that is compared by identity. */
export function contentKind(value: unknown): ContentKind | undefined {
  if (!isObject(value)) return undefined;
  if (isArray(value)) return "array";
  if (isPlainObject(value)) return "object";
  if (isMap(value)) return "map";
  if (isSet(value)) return "set";
  if (isDate(value)) return "date";
  if (hasMarker(value, PATHNAME)) return "path";
  return hasMarker(value, INTERVAL) ? "interval" : undefined;
}
