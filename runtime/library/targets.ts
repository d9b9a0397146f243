// What the bundled refinements refine. Compiled code imports these by name, so a name must never change.
// Node's classes are matched by guards: with an import of them the main entry would not load in a browser, and
// `instanceof` would miss the instances made by another copy of this package.

import { isBinding } from "../define/binding.js";
import { when, withoutFakeDate } from "../define/targets.js";
import type { Interval } from "../quant/interval.js";
import { isPathname, isPathnameClass } from "./pathname/type-guards.js";
import { hasNodeModules, nodeModule } from "./support/node/builtin-modules.js";
import { hasMarker, INTERVAL } from "./support/package-copies/class-markers.js";
import { isStream, isStringIO } from "./support/streams/type-guards.js";
import { isClassInstance } from "./support/values/class-instances.js";
import { hasMethod, isPlainObject } from "./support/values/type-guards.js";
import type { Logger, Stream } from "./types.js";

export { PlainObject as plainObject } from "../define/targets.js";

export const array = Array;
export const date = /* @__PURE__ */ withoutFakeDate(Date);
export const fn = Function;
export const map = Map;
export const nil = null;
export const object = Object;
export const string = String;
export const symbol = Symbol;

export const binding = /* @__PURE__ */ when(isBinding);
export const data = /* @__PURE__ */ when(isData);
export const interval = /* @__PURE__ */ when(isInterval);
export const logger = /* @__PURE__ */ when(isLogger);
export const pathname = /* @__PURE__ */ when(isPathname);
export const pathnameClass = /* @__PURE__ */ when(isPathnameClass);
export const stream = /* @__PURE__ */ when(isStream);
export const streamClass = /* @__PURE__ */ when(isStreamClass);
export const stringIO = /* @__PURE__ */ when(isStringIO);
export const struct = /* @__PURE__ */ when(isStruct);

function isData(value: unknown): value is object {
  return isPlainObject(value) ? Object.isFrozen(value) : isClassInstance(value);
}

function isStruct(value: unknown): value is object {
  return isPlainObject(value) ? !Object.isFrozen(value) : isClassInstance(value);
}

function isInterval(value: unknown): value is Interval {
  return hasMarker(value, INTERVAL);
}

function isLogger(value: unknown): value is Logger {
  return (
    value === console || (hasMethod(value, "log") && hasNodeModules() && value instanceof nodeModule("console").Console)
  );
}

function isStreamClass(value: unknown): value is abstract new (...args: never[]) => Stream {
  if (typeof value !== "function" || !hasNodeModules()) return false;
  const { Writable } = nodeModule("stream");
  return value === Writable || Object.prototype.isPrototypeOf.call(Writable, value);
}
