// The same operations for a `Map`'s entries and for any other object's own enumerable properties.
// Nothing here reads a missing key, because a hash from `withDefault` or `infinite` stores every key that is read.

import { describe, wrongType } from "../errors/messages.js";
import { assertMutable, assertResizable } from "../errors/mutability.js";
import { convertedBy } from "./conversions.js";
import { copyObject, hasOwnKey, isPropertyKey, ownKeys, setOwn } from "./own-properties.js";
import { isMap, isPlainObject, type PlainRecord } from "./type-guards.js";

export type Entry = readonly [key: unknown, value: unknown];

/** A hash is a plain object or a `Map`. */
export function isHash(value: unknown): value is PlainRecord | Map<unknown, unknown> {
  return isPlainObject(value) || isMap(value);
}

export function asHash(method: string, value: unknown): object {
  const hash = hashBy(method, value, "toHash") ?? value;
  if (!isHash(hash)) throw wrongType(method, "a plain object or a Map", value);
  return hash;
}

/** The hash that an object converts itself to; `undefined` if it has no such method. */
export function hashBy(method: string, value: unknown, name: "toH" | "toHash"): object | undefined {
  return convertedBy(method, value, name, isHash, "a plain object or a Map");
}

export function keysOf(hash: object): unknown[] {
  return isMap(hash) ? [...hash.keys()] : ownKeys(hash);
}

export function entriesOf(hash: object): Entry[] {
  return isMap(hash) ? [...hash] : ownKeys(hash).map((key) => [key, (hash as PlainRecord)[key]]);
}

export function sizeOf(hash: object): number {
  return isMap(hash) ? hash.size : ownKeys(hash).length;
}

export function hasKey(hash: object, key: unknown): boolean {
  return isMap(hash) ? hash.has(key) : isPropertyKey(key) && hasOwnKey(hash, key);
}

export function valueAt(hash: object, key: unknown): unknown {
  if (!hasKey(hash, key)) return undefined;
  return isMap(hash) ? hash.get(key) : (hash as PlainRecord)[key as PropertyKey];
}

export function put(method: string, hash: object, key: unknown, value: unknown): void {
  if (isMap(hash)) hash.set(key, value);
  else if (isPropertyKey(key)) setOwn(hash, key, value);
  else throw wrongType(method, "a key that an object can have", key);
}

export function emptyLike(hash: object): object {
  return isMap(hash) ? new Map() : Object.create(Object.getPrototypeOf(hash));
}

export function copyOf(hash: object): object {
  return isMap(hash) ? new Map(hash) : copyObject(hash);
}

export function putAll(method: string, hash: object, entries: readonly Entry[]): object {
  for (const [key, value] of entries) put(method, hash, key, value);
  return hash;
}

/** Stores all the entries in a user's object, or throws and stores none. */
export function assignEntries<H extends object>(method: string, hash: H, entries: readonly Entry[]): H {
  assertMutable(method, hash);
  for (const [key] of isMap(hash) ? [] : entries) {
    const property = Object.getOwnPropertyDescriptor(hash, key as PropertyKey);
    if (!property) assertResizable(method, hash);
    else if (!property.writable && !property.set) throw new TypeError(`${method}: ${describe(key)} is read-only`);
  }
  putAll(method, hash, entries);
  return hash;
}

/** Removes all the keys from a user's object, or throws and removes none. */
export function removeKeys(method: string, hash: object, keys: readonly unknown[]): void {
  assertMutable(method, hash);
  if (isMap(hash)) return keys.forEach((key) => hash.delete(key));
  const fixed = keys.find((key) => !Object.getOwnPropertyDescriptor(hash, key as PropertyKey)?.configurable);
  if (fixed !== undefined) throw new TypeError(`${method}: cannot remove ${describe(fixed)} from ${describe(hash)}`);
  for (const key of keys) delete (hash as PlainRecord)[key as PropertyKey];
}

/** Gives a user's object the entries of `source`, in their order, and no others. */
export function replaceEntries<H extends object>(method: string, hash: H, source: object): H {
  if (!isMap(hash)) assertResizable(method, hash);
  removeKeys(method, hash, keysOf(hash));
  putAll(method, hash, entriesOf(source));
  return hash;
}
