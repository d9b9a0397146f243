import { hashOf } from "../support/equality/hash-code.js";
import { isEqual } from "../support/equality/is-equal.js";
import { orderOf } from "../support/equality/order.js";
import { implicitArray } from "../support/values/conversions.js";
import type { ToAry } from "../types.js";

export { compare as "<=>", isEql as "==" };

/**
 * Returns -1, 0 or 1 by the first pair of elements that differ, and then by length; `undefined` if they have no order.
 * `<`, `<=`, `>` and `>=` follow it, and throw a `TypeError` where there is no order.
 *
 * @ruby <=>
 * @example
 * [1, 10].compare([1, 9]); // 1
 * [1, 2] < [1, 2, 0]; // true
 * [1].compare(["1"]); // undefined
 */
export function compare(this: readonly unknown[], other: ToAry<unknown>): -1 | 0 | 1 | undefined {
  const array = implicitArray("compare", other);
  return array && orderOf(this, array);
}

/**
 * Returns a 32-bit integer that is the same for equal arrays, and depends on their order. Do not store it: its value
 * may differ between runs.
 *
 * @ruby hash
 * @example
 * [1, { a: 2 }].hash() === [1, { a: 2 }].hash(); // true
 */
export function hash(this: readonly unknown[]): number {
  return hashOf(this);
}

/**
 * Returns whether `other` is an array with equal elements. `!=` is the opposite.
 *
 * @ruby eql?, ==
 * @difference An object with a `toAry` is not asked whether it is equal.
 * @example
 * [1, { a: [2] }] == [1, { a: [2] }]; // true
 * [1].isEql(["1"]); // false
 */
export function isEql(this: readonly unknown[], other: unknown): boolean {
  return isEqual(this, other);
}

/**
 * Returns whether the array has no elements.
 *
 * @ruby empty?
 * @example
 * [].isEmpty(); // true
 */
export function isEmpty(this: readonly unknown[]): boolean {
  return this.length === 0;
}

/**
 * Returns whether the array is frozen.
 *
 * @ruby frozen?
 * @example
 * Object.freeze([1]).isFrozen(); // true
 */
export function isFrozen(this: readonly unknown[]): boolean {
  return Object.isFrozen(this);
}

/**
 * Returns the length.
 *
 * @ruby size
 * @example
 * ["a", "b"].size(); // 2
 */
export function size(this: readonly unknown[]): number {
  return this.length;
}
