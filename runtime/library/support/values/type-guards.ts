// Every test here also holds for a value from another realm, where `instanceof` fails.

import type { Nil } from "../../types.js";

export type PlainRecord = Record<PropertyKey, unknown>;

export function isNil(value: unknown): value is Nil {
  return value === null || value === undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** `Array.isArray`, without its narrowing to `any[]`. */
export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isPlainObject(value: unknown): value is PlainRecord {
  if (!isObject(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

function hasTag(value: object, tag: string): boolean {
  return Object.prototype.toString.call(value) === tag;
}

function isFromOtherRealm(value: unknown, tag: string): boolean {
  return isObject(value) && !(value instanceof Object) && !isPlainObject(value) && hasTag(value, tag);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isFromOtherRealm(value, "[object Map]");
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || isFromOtherRealm(value, "[object Set]");
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || isFromOtherRealm(value, "[object Date]");
}

export function isRegExp(value: unknown): value is RegExp {
  return value instanceof RegExp || isFromOtherRealm(value, "[object RegExp]");
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return !isNil(value) && typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === "function";
}

/** Tests with `in` before it reads, because a hash from `withDefault` or `infinite` stores every key that is read. */
export function hasMethod<Name extends PropertyKey>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> {
  return !isNil(value) && name in Object(value) && typeof (value as Record<Name, unknown>)[name] === "function";
}

/** The primitive inside a wrapper object such as `new String("a")`; any other value as it is. */
export function unbox(value: unknown): unknown {
  if (!isObject(value) || isPlainObject(value)) return value;
  const isWrapper = /^\[object (?:String|Number|Boolean|BigInt|Symbol)\]$/.test(Object.prototype.toString.call(value));
  return isWrapper ? value.valueOf() : value;
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || isFromOtherRealm(value, "[object Uint8Array]");
}
