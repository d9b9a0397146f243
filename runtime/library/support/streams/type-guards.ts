import { hasBrand, STRING_IO } from "../package-copies/class-markers.js";
import { hasMethod, isObject } from "../values/type-guards.js";
import { hasNodeModules, node } from "../node/builtin-modules.js";
import type { Logger, Stream, TextStream } from "./types.js";

/** By shape, since an HTTP response is a writable stream without being a `Writable`. */
export function isStream(value: unknown): value is Stream {
  return isObject(value) && "writableEnded" in value && hasMethod(value, "write");
}

export function isStreamClass(value: unknown): value is abstract new (...args: never[]) => Stream {
  if (typeof value !== "function" || !hasNodeModules()) return false;
  const { Writable } = node("stream");
  return value === Writable || Object.prototype.isPrototypeOf.call(Writable, value);
}

export function isStringIO(value: unknown): value is TextStream {
  return hasBrand(value, STRING_IO);
}

export function isLogger(value: unknown): value is Logger {
  return value === console || (hasMethod(value, "log") && hasNodeModules() && value instanceof node("console").Console);
}
