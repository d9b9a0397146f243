import { firstOccurrences } from "../support/equality/first-occurrences.js";
import { isEqual } from "../support/equality/is-equal.js";
import { assertFunction } from "../support/errors/arguments.js";
import { assertMutable } from "../support/errors/mutability.js";
import { entriesOf, hasKey, isHash } from "../support/values/entries.js";
import { isPlainObject } from "../support/values/type-guards.js";

/**
 * Removes and returns the last element if it is a plain object. Otherwise returns a new `{}`.
 *
 * @ruby extract_options!
 * @example
 * const args = ["file.txt", { force: true }];
 * args.extractOptionsInPlace(); // { force: true }
 * args.extractOptionsInPlace(); // {}
 * args; // ["file.txt"]
 */
export function extractOptionsInPlace(this: unknown[]): Record<string, unknown> {
  assertMutable("extractOptionsInPlace", this);
  return isPlainObject(this.at(-1)) ? (this.pop() as Record<string, unknown>) : {};
}

/**
 * Returns whether some element is a plain object or a `Map` with that key of its own.
 *
 * @ruby has_hash_key?
 * @example
 * [1, { id: null }].hasHashKey("id"); // true
 */
export function hasHashKey(this: readonly unknown[], key: unknown): boolean {
  return this.some((element) => isHash(element) && hasKey(element, key));
}

/**
 * Returns whether some element is a plain object or a `Map` that holds an equal value, at its top level.
 *
 * @ruby has_hash_value?
 * @example
 * [{ tags: ["a"] }].hasHashValue(["a"]); // true
 * [{ tags: ["a"] }].hasHashValue("a"); // false
 */
export function hasHashValue(this: readonly unknown[], value: unknown): boolean {
  return this.some((element) => isHash(element) && entriesOf(element).some(([, held]) => isEqual(held, value)));
}

/**
 * Returns a `Map` from each element to `fn(element)`. Equal elements share the first one's entry, with the last value.
 *
 * @ruby hashify
 * @example
 * ["to", "the"].hashify((word) => word.length); // new Map([["to", 2], ["the", 3]])
 */
export function hashify<T, U>(this: readonly T[], fn: (element: T) => U): Map<T, U> {
  assertFunction("hashify", fn);
  const table = new Map<T, U>();
  firstOccurrences(this).forEach((first, index) => table.set(this[first]!, fn(this[index]!)));
  return table;
}
