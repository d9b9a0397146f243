import { mapElements } from "../support/arrays/elements.js";
import { wrongType } from "../support/errors/messages.js";
import { copySlice, resolveSlice } from "../support/ranges/slices.js";
import { symbolName } from "../support/text/symbols.js";
import { hasOwnKey, isPropertyKey } from "../support/values/own-properties.js";
import { isArray, isMap, isNil, isObject, isPlainObject, type PlainRecord } from "../support/values/type-guards.js";
import type { AnyMap } from "../hash/types.js";
import type { Range } from "../types.js";

/** The keys of any member of the union `T`. */
export type KeyOf<T> =
  T extends ReadonlyMap<infer Key, unknown>
    ? Key
    : keyof T | symbol | (T extends readonly unknown[] | string ? Range : never);

export type ValueAt<T, Key> =
  T extends ReadonlyMap<unknown, infer Value>
    ? Value | undefined
    : Key extends keyof T
      ? T[Key]
      : Key extends symbol
        ? unknown
        : Key extends object
          ? (T extends readonly (infer Item)[] ? Item[] : string) | undefined
          : undefined;

export type ValuesAt<T, Keys> = { -readonly [Index in keyof Keys]: ValueAt<T, Keys[Index]> };

/** One key gives a value and several give a tuple. A list of unknown length may give either. */
export type Plucked<T, Keys extends readonly unknown[]> = Keys extends readonly []
  ? never
  : Keys extends readonly [infer Key]
    ? ValueAt<T, Key>
    : Keys extends readonly [unknown, unknown, ...unknown[]]
      ? ValuesAt<T, Keys>
      : ValueAt<T, Keys[number]> | ValuesAt<T, Keys>;

// TypeScript leaves those conditional types unresolved for a type parameter. So each method has further overloads
// without them: one for maps, which is there to keep a map's own properties out of the others, and two for objects.
export type Columns<T, Keys extends readonly (keyof T)[]> = { -readonly [Index in keyof Keys]: T[Keys[Index]] };

/**
 * Returns the first element's value for a key, or an array of its values for several. With no element or no key,
 * returns `undefined`. A `Map` is read with `get`. An array or a string takes a negative index or a range.
 *
 * @ruby pick
 * @example
 * const users = [{ id: 1, name: "Ada" }, { id: 2, name: "Lin" }];
 * users.pick("name"); // "Ada"
 * users.pick("id", "name"); // [1, "Ada"]
 */
export function pick<T, const Keys extends readonly KeyOf<T>[]>(
  this: readonly T[],
  ...keys: Keys
): Plucked<T, Keys> | undefined;
export function pick<Key, Value>(
  this: readonly ReadonlyMap<Key, Value>[],
  key: NoInfer<Key> | keyof AnyMap,
): Value | undefined;
export function pick<T, Key extends keyof T>(this: readonly T[], key: Key): T[Key] | undefined;
export function pick<T, const Keys extends readonly (keyof T)[]>(
  this: readonly T[],
  ...keys: Keys
): Columns<T, Keys> | undefined;
export function pick(this: readonly unknown[], ...keys: unknown[]): unknown {
  return this.length === 0 || keys.length === 0 ? undefined : valuesOf("pick", this[0], keys);
}

/**
 * Returns each element's value for a key, or an array of its values for several. A missing key gives `undefined`,
 * and no key gives `[]`. A `Map` is read with `get`. An array or a string takes a negative index or a range.
 *
 * @ruby pluck
 * @example
 * const users = [{ id: 1, name: "Ada" }, { id: 2, name: "Lin" }];
 * users.pluck("name"); // ["Ada", "Lin"]
 * users.pluck("id", "name"); // [[1, "Ada"], [2, "Lin"]]
 */
export function pluck<T, const Keys extends readonly KeyOf<T>[]>(this: readonly T[], ...keys: Keys): Plucked<T, Keys>[];
export function pluck<Key, Value>(
  this: readonly ReadonlyMap<Key, Value>[],
  key: NoInfer<Key> | keyof AnyMap,
): (Value | undefined)[];
export function pluck<T, Key extends keyof T>(this: readonly T[], key: Key): T[Key][];
export function pluck<T, const Keys extends readonly (keyof T)[]>(
  this: readonly T[],
  ...keys: Keys
): Columns<T, Keys>[];
export function pluck(this: readonly unknown[], ...keys: unknown[]): unknown[] {
  return keys.length === 0 ? [] : mapElements(this, (element) => valuesOf("pluck", element, keys));
}

function valuesOf(method: string, element: unknown, keys: readonly unknown[]): unknown {
  if (isNil(element)) throw wrongType(method, "an element that has keys", element);
  return keys.length === 1 ? valueAt(method, element, keys[0]) : keys.map((key) => valueAt(method, element, key));
}

function valueAt(method: string, element: object | string, key: unknown): unknown {
  if (typeof key === "number" || isObject(key)) {
    if (isArray(element)) return partOf(method, element, key);
    if (typeof element === "string") {
      const part = partOf(method, [...element], key);
      return isArray(part) ? part.join("") : part;
    }
  }
  if (isMap(element)) return element.get(key);
  if (!isPropertyKey(key)) return undefined;
  if (hasOwnKey(element as object, key)) return (element as PlainRecord)[key];
  if (isPlainObject(element) || key === "__proto__") return undefined;
  if (typeof key === "symbol" && !(key in Object(element))) return valueAt(method, element, symbolName(key));
  // Inherited getters and `length` are read too, because the type checker treats them as fields. Methods are not.
  const member = (element as PlainRecord)[key];
  return typeof member === "function" ? undefined : member;
}

function partOf(method: string, items: readonly unknown[], key: number | object): unknown {
  return typeof key === "number" ? items.at(key) : copySlice(items, resolveSlice(method, key, items.length));
}
