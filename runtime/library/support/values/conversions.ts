// Ruby asks an object to convert itself, through `to_ary`, `to_str`, `to_hash` and the like.

import { wrongType } from "../errors/messages.js";
import { hasMethod, isArray, isNil, isObject } from "./type-guards.js";

/** The result of the value's method `name`; `undefined` if it has none or that gives nil. Any other type throws. */
export function convertedBy<T>(
  method: string,
  value: unknown,
  name: string,
  isWanted: (result: unknown) => result is T,
  wanted: string,
): T | undefined {
  const result = isObject(value) && hasMethod(value, name) ? value[name]!() : undefined;
  if (isNil(result)) return undefined;
  if (!isWanted(result)) throw wrongType(method, `${name}() to return ${wanted}`, result);
  return result;
}

/** An array as it is, or an object's `toAry()`. */
export function implicitArray(method: string, value: unknown): unknown[] | undefined {
  if (isArray(value)) return value;
  // Flattening asks this of every element, and `in` with a constant key is the fastest way to say no.
  return isObject(value) && "toAry" in value ? convertedBy(method, value, "toAry", isArray, "an array") : undefined;
}

/** A string as it is, or an object's `toStr()`. */
export function implicitString(method: string, value: unknown): string | undefined {
  return isString(value) ? value : convertedBy(method, value, "toStr", isString, "a string");
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}
