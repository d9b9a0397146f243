import { hasAtLeastTwo } from "../support/arrays/count.js";
import { rejectElements } from "../support/arrays/elements.js";
import { flattenElements } from "../support/arrays/flatten.js";
import { keepOnly } from "../support/arrays/in-place.js";
import { without } from "../support/equality/set-operations.js";
import { asArray, isGiven } from "../support/errors/arguments.js";
import { assertMutable } from "../support/errors/mutability.js";
import { isNilOrEmpty } from "../support/values/emptiness.js";
import { isNil } from "../support/values/type-guards.js";
import type { Nested, Nil, NonEmpty, ToAry } from "../types.js";

/**
 * Returns a copy without nil, `""`, and empty arrays, plain objects, `Map`s and `Set`s. It looks at the top level only.
 *
 * @ruby compress
 * @example
 * ["a", null, "", [], {}, 0, false].compress(); // ["a", 0, false]
 */
export function compress<T>(this: readonly T[]): NonEmpty<T>[] {
  return rejectElements(this, isNilOrEmpty) as NonEmpty<T>[];
}

/**
 * Removes what `compress` leaves out. Returns the receiver, or `undefined` if there was nothing to remove.
 *
 * @ruby compress!
 * @difference The receiver is returned whenever anything was removed, nil or empty.
 * @example
 * const tags = ["a", null, ""];
 * tags.compressInPlace(); // ["a"]
 * tags.compressInPlace(); // undefined
 */
export function compressInPlace<A extends unknown[]>(this: A): A | undefined {
  assertMutable("compressInPlace", this);
  return keepOnly("compressInPlace", this, rejectElements(this, isNilOrEmpty));
}

/**
 * Returns a copy without the elements that equal an item. Arrays among the items are flattened fully.
 *
 * @ruby excluding
 * @example
 * [1, 2, 3, 2].excluding(2); // [1, 3]
 * [{ id: 1 }, { id: 2 }].excluding([{ id: 1 }]); // [{ id: 2 }]
 */
export function excluding<T>(this: readonly T[], ...items: Nested<NoInfer<T> | Nil>[]): T[] {
  return without(this, flattenElements("excluding", items));
}

/**
 * Returns the first result of `fn` that is neither nil nor `false`, and asks no further. Without `fn`, returns an
 * iterator of the elements.
 *
 * @ruby filter_find
 * @difference It prints no deprecation warning.
 * @example
 * ["x", "a1", "b2"].filterFind((text) => /\d/.exec(text)?.[0]); // "1"
 * [5].filterFind((n) => n - 5); // 0
 */
export function filterFind<T, U>(this: readonly T[], fn: (element: T) => U): Exclude<U, Nil | false> | undefined;
export function filterFind<T>(this: readonly T[]): IterableIterator<T>;
export function filterFind<T>(this: readonly T[], fn?: (element: T) => unknown): unknown {
  if (!isGiven("filterFind", fn)) return this.values();
  for (const element of this) {
    const result = fn(element);
    if (!isNil(result) && result !== false) return result;
  }
  return undefined;
}

/**
 * Returns whether there are two elements or more, or two that pass `fn`.
 *
 * @ruby many?
 * @example
 * [1, 2].hasMany(); // true
 * [1, 2].hasMany((n) => n > 1); // false
 */
export function hasMany<T>(this: readonly T[], fn?: (element: T) => unknown): boolean {
  return isGiven("hasMany", fn) ? hasAtLeastTwo(this, fn) : this.length > 1;
}

/**
 * Returns whether `other` is not empty and is drawn wholly from the receiver's elements, in any order.
 *
 * @ruby combinatorial?
 * @difference Repeated elements, on either side, do not change the result.
 * @example
 * ["r", "w", "x"].isCombinatorial(["x", "r"]); // true
 * ["r", "w", "x"].isCombinatorial(["r", "d"]); // false
 * ["r", "w", "x"].isCombinatorial([]); // false
 */
export function isCombinatorial(this: readonly unknown[], other: ToAry<unknown>): boolean {
  const wanted = asArray("isCombinatorial", other);
  return wanted.length > 0 && without(wanted, this).length === 0;
}
