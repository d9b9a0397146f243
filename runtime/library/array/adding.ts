import { appendElements, copyElements } from "../support/arrays/elements.js";
import { flattenElements } from "../support/arrays/flatten.js";
import { asInteger, asLength, isGiven } from "../support/errors/arguments.js";
import type { Leaf } from "../types.js";

/**
 * Returns a copy with the items at the end. Arrays among the items are flattened fully.
 *
 * @ruby including
 * @example
 * [1].including(2, [3, [4]]); // [1, 2, 3, 4]
 */
export function including<T, Items extends unknown[]>(this: readonly T[], ...items: Items): (T | Leaf<Items[number]>)[];
export function including(this: readonly unknown[], ...items: unknown[]): unknown[] {
  return appendElements(copyElements(this), flattenElements("including", items));
}

/**
 * Returns a copy with the items between each element and the next. Arrays among the items are flattened fully.
 *
 * @ruby intersperse
 * @difference The receiver's own elements are not flattened, and `[]` gives `[]`.
 * @example
 * ["a", "b", "c"].intersperse("|"); // ["a", "|", "b", "|", "c"]
 * [].intersperse("|"); // []
 */
export function intersperse<T, Items extends unknown[]>(
  this: readonly T[],
  ...items: Items
): (T | Leaf<Items[number]>)[];
export function intersperse(this: readonly unknown[], ...items: unknown[]): unknown[] {
  const gap = flattenElements("intersperse", items);
  const result: unknown[] = [];
  for (let index = 0; index < this.length; index++) {
    if (index > 0) appendElements(result, gap);
    result.push(this[index]);
  }
  return result;
}

/**
 * Returns a copy, lengthened with `value` to `max` elements. A longer array is not cut.
 *
 * @ruby pad
 * @example
 * [1, 2].pad(0, 4); // [1, 2, 0, 0]
 * [1, 2].pad(0, 1); // [1, 2]
 */
export function pad<T, U = T>(this: readonly T[], value: U, max?: number): (T | U)[] {
  const length = asLength("pad", Math.max(asInteger("pad", max ?? 0), this.length));
  const padded: (T | U)[] = copyElements(this);
  padded.length = length;
  return padded.fill(value, this.length);
}

/**
 * Returns each element between its neighbours, as if the ends were joined. With `fn`, passes each triple to it and
 * returns the receiver.
 *
 * @ruby ring
 * @difference With a function, the result is the receiver.
 * @example
 * [1, 2, 3].ring(); // [[3, 1, 2], [1, 2, 3], [2, 3, 1]]
 */
export function ring<T>(this: readonly T[]): [previous: T, element: T, next: T][];
export function ring<A extends readonly unknown[]>(
  this: A,
  fn: (triple: [previous: A[number], element: A[number], next: A[number]]) => unknown,
): A;
export function ring<T>(this: readonly T[], fn?: (triple: [T, T, T]) => unknown): readonly unknown[] {
  const { length } = this;
  const triples: [T, T, T][] = [];
  for (let index = 0; index < length; index++) {
    triples.push([this[(index || length) - 1]!, this[index]!, this[(index + 1) % length]!]);
  }
  if (!isGiven("ring", fn)) return triples;
  for (const triple of triples) fn(triple);
  return this;
}
