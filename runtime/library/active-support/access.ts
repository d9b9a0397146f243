import { copyElements } from "../support/arrays/elements.js";
import { positionOf } from "../support/arrays/positions.js";

/**
 * Returns the elements from `position` on, or `[]` if it lies outside. A negative position counts from the back.
 *
 * @ruby from
 * @example
 * ["a", "b", "c"].from(1); // ["b", "c"]
 * ["a", "b", "c"].from(-5); // []
 */
export function from<T>(this: readonly T[], position: number): T[] {
  const start = positionOf("from", position, this.length);
  return start < 0 ? [] : copyElements(this, start);
}

/**
 * Returns one element, chosen with `Math.random`, or `undefined` for an empty array.
 *
 * @deprecated The original deprecates it.
 * @ruby random_element
 * @difference It prints no deprecation warning.
 * @example
 * ["only"].randomElement(); // "only"
 */
export function randomElement<T>(this: readonly T[]): T | undefined {
  return this[Math.floor(Math.random() * this.length)];
}

/**
 * Returns the element at index 1.
 *
 * @ruby second
 * @example
 * ["a", "b", "c"].second(); // "b"
 */
export function second<T>(this: readonly T[]): T | undefined {
  return this[1];
}

/**
 * Returns the elements up to and including `position`. A negative position counts from the back.
 *
 * @ruby to
 * @example
 * ["a", "b", "c"].to(1); // ["a", "b"]
 * ["a", "b", "c"].to(-3); // ["a"]
 */
export function to<T>(this: readonly T[], position: number): T[] {
  return copyElements(this, 0, positionOf("to", position, this.length) + 1);
}
