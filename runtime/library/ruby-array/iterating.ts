import { mapElements } from "../support/arrays/elements.js";
import { assertFunction, isGiven } from "../support/errors/arguments.js";
import { assertMutable } from "../support/errors/mutability.js";

export { collectInPlace as mapInPlace };

/**
 * Returns the results of `fn`, which is given each element and nothing else.
 * Without `fn`, returns an iterator of the elements.
 *
 * @ruby collect
 * @example
 * ["10", "10"].collect(parseInt); // [10, 10]
 */
export function collect<T, U>(this: readonly T[], fn: (element: T) => U): U[];
export function collect<T>(this: readonly T[]): IterableIterator<T>;
export function collect(this: readonly unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  assertFunction("collect", fn);
  return mapElements(this, fn);
}

/**
 * Overwrites each element with the result of `fn`, and returns the receiver.
 * Without `fn`, returns an iterator of the elements.
 *
 * @ruby collect!, map!
 * @example
 * [1, 2].mapInPlace((n) => n * 10); // [10, 20]
 */
export function collectInPlace<A extends unknown[]>(this: A, fn: (element: A[number]) => A[number]): A;
export function collectInPlace<T>(this: T[]): IterableIterator<T>;
export function collectInPlace(this: unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  assertFunction("collectInPlace", fn);
  assertMutable("collectInPlace", this);
  for (let index = 0; index < this.length; index++) this[index] = fn(this[index]);
  return this;
}

/**
 * Calls `fn` with each element, those added on the way too, and returns the receiver. Without `fn`, returns an iterator.
 *
 * @ruby each
 * @example
 * let sum = 0;
 * [1, 2].each((n) => (sum += n)); // [1, 2]
 * sum; // 3
 */
export function each<A extends readonly unknown[]>(this: A, fn: (element: A[number]) => unknown): A;
export function each<T>(this: readonly T[]): IterableIterator<T>;
export function each<T>(this: readonly T[], fn?: (element: T) => unknown): unknown {
  if (!isGiven("each", fn)) return this.values();
  for (let index = 0; index < this.length; index++) fn(this[index]!);
  return this;
}

/**
 * Calls `fn` with each index, those added on the way too, and returns the receiver. Without `fn`, returns an iterator.
 *
 * @ruby each_index
 * @example
 * [...["a", "b"].eachIndex()]; // [0, 1]
 */
export function eachIndex<A extends readonly unknown[]>(this: A, fn: (index: number) => unknown): A;
export function eachIndex(this: readonly unknown[]): IterableIterator<number>;
export function eachIndex(this: readonly unknown[], fn?: (index: number) => unknown): unknown {
  if (!isGiven("eachIndex", fn)) return this.keys();
  for (let index = 0; index < this.length; index++) fn(index);
  return this;
}
