import type { Stream, TextStream } from "../../types.js";
import { hasMarker, STRING_IO } from "../package-copies/class-markers.js";
import { hasMethod, isObject } from "../values/type-guards.js";

/** Tests the shape, since an HTTP response is a writable stream without being a `Writable`. */
export function isStream(value: unknown): value is Stream {
  return isObject(value) && "writableEnded" in value && hasMethod(value, "write");
}

export function isStringIO(value: unknown): value is TextStream {
  return hasMarker(value, STRING_IO);
}
