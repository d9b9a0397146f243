import { hasAtLeastTwo } from "../support/arrays/count.js";
import { differences, hasSameKeys } from "../support/equality/differences.js";
import { isGiven } from "../support/errors/arguments.js";
import { describe } from "../support/errors/messages.js";
import { symbolName } from "../support/text/symbols.js";
import { emptyLike, entriesOf, hasKey, isHash, putAll, sizeOf, valueAt } from "../support/values/entries.js";
import { isNil, type PlainRecord } from "../support/values/type-guards.js";
import type { Differences, Nil } from "../types.js";
import type { AnyKeyOf, AnyMap, KeyOf, ValueOf } from "./types.js";

export type HashDifferences<H, Other> = H extends AnyMap
  ? Map<KeyOf<H>, [mine: ValueOf<H>, theirs: (Other extends object ? ValueOf<Other> : unknown) | undefined]>
  : Differences<H, Other>;

export type Fetched<H, Key> = H extends AnyMap ? ValueOf<H> : Key extends keyof H ? H[Key] : unknown;

export type NilAsUndefined<T> = T extends Nil ? undefined : T;

export type Fields<H> = H extends AnyMap
  ? Record<string, ValueOf<H> | undefined>
  : [Extract<keyof H, symbol>] extends [never]
    ? H
    : H & Record<string, unknown>;

/**
 * Returns `key → [mine, theirs]` for the values that are not equal. Unless `other` is a hash with the same keys, every
 * entry differs, with `undefined` as theirs.
 *
 * @ruby diff
 * @example
 * ({ a: 1, b: [2] }).diff({ a: 9, b: [2] }); // { a: [1, 9] }
 * ({ a: 1 }).diff({ z: 1 }); // { a: [1, undefined] }
 */
export function diff<H extends object, Other>(this: H, other: Other): HashDifferences<H, Other>;
export function diff(this: object, other: unknown): object {
  const comparable = isHash(other) && hasSameKeys(this, other) ? other : undefined;
  return putAll("diff", emptyLike(this), differences(this, comparable));
}

/**
 * Returns the value at `key`, or `fallback` if that is nil or missing. A function as `fallback` is called with the key.
 * With both, `fn` is asked first. A missing key with no fallback is a `RangeError`.
 *
 * @ruby fetch_value
 * @difference `false` is a value like any other, and does not bring the fallback.
 * @example
 * const options = { retries: 0, host: null };
 * options.fetchValue("retries", 3); // 0
 * options.fetchValue("host", (key) => `no ${key}`); // "no host"
 * new Map().fetchValue("port"); // throws RangeError
 */
export function fetchValue<H extends object, const Key extends KeyOf<H>>(
  this: H,
  key: Key,
): NilAsUndefined<Fetched<H, Key>>;
export function fetchValue<H extends object, const Key extends AnyKeyOf<H>, Fallback>(
  this: H,
  key: Key,
  fallback: ((key: Key) => Fallback) | Fallback,
): Exclude<Fetched<H, Key>, Nil> | Fallback;
export function fetchValue<H extends object, const Key extends AnyKeyOf<H>, Fallback, Result>(
  this: H,
  key: Key,
  fallback: Fallback,
  fn: (key: Key) => Result,
): Exclude<Fetched<H, Key>, Nil> | NonNullable<Result> | Fallback;
// The overloads from here on serve a type parameter, for which TypeScript leaves the conditional types unresolved.
export function fetchValue<Key, Value, Fallback = never>(
  this: ReadonlyMap<Key, Value>,
  key: NoInfer<Key> | keyof AnyMap,
  fallback?: ((key: Key) => Fallback) | Fallback,
): NilAsUndefined<Value> | Fallback;
export function fetchValue<H extends object, Key extends keyof H>(this: H, key: Key): NilAsUndefined<H[Key]>;
export function fetchValue<H extends object, Key extends keyof H, Fallback, Result = never>(
  this: H,
  key: Key,
  fallback: ((key: Key) => Fallback) | Fallback,
  fn?: (key: Key) => Result,
): NonNullable<H[Key] | Result> | Fallback;
export function fetchValue(this: object, key: unknown, ...rest: unknown[]): unknown {
  if (rest.length === 0 && !hasKey(this, key)) {
    throw new RangeError(`fetchValue: no key ${describe(key)} in ${describe(this)}`);
  }
  const [fallback, fn] = rest;
  if (isGiven("fetchValue", fn)) return valueAt(this, key) ?? (fn as (key: unknown) => unknown)(key) ?? fallback;
  return valueAt(this, key) ?? (typeof fallback === "function" ? fallback(key) : fallback);
}

/**
 * Returns whether there are two entries or more, or two that pass `fn(key, value)`.
 *
 * @ruby many?
 * @example
 * ({ a: 1, b: 2 }).hasMany(); // true
 * ({ a: 1, b: 2 }).hasMany((key, value) => value > 1); // false
 */
export function hasMany<H extends object>(
  this: H,
  fn?: (key: H extends AnyMap ? KeyOf<H> : KeyAsRead<keyof H>, value: ValueOf<H>) => unknown,
): boolean;
export function hasMany(this: object, fn?: (key: never, value: never) => unknown): boolean {
  if (!isGiven("hasMany", fn)) return sizeOf(this) > 1;
  return hasAtLeastTwo(entriesOf(this), ([key, value]) => fn(key as never, value as never));
}

export type KeyAsRead<Key> = Key extends number ? `${Key}` : Key;

/**
 * Returns `fn(fields)`, to be destructured. `fields` has the string keys, and the symbol keys by their description; a
 * symbol's value wins unless it is nil. Without `fn`, returns `[]`.
 *
 * @ruby use
 * @example
 * ({ width: 4, height: 3 }).use(({ width, height }) => width * height); // 12
 * new Map([[Symbol("unit"), "cm"]]).use(({ unit }) => unit); // "cm"
 */
export function use<H extends object, Result>(this: H, fn: (fields: Fields<H>) => Result): Result;
export function use(this: object): [];
export function use(this: object, fn?: (fields: never) => unknown): unknown {
  if (!isGiven("use", fn)) return [];
  const fields: PlainRecord = Object.create(null);
  const entries = entriesOf(this);
  for (const [key, value] of entries) if (typeof key === "string") fields[key] = value;
  for (const [key, value] of entries) {
    if (typeof key === "symbol" && !(isNil(value) && symbolName(key) in fields)) fields[symbolName(key)] = value;
  }
  return fn(fields as never);
}
