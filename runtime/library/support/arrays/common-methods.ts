// The methods that ActiveSupport and RubyArray both have.

import { isGiven } from "../errors/arguments.js";
import { assertMutable, assertResizable } from "../errors/mutability.js";
import { appendElements, backwards } from "./elements.js";
import { spliceElements } from "./in-place.js";

/**
 * Adds the values at the back, and returns the receiver.
 *
 * @ruby append, push
 * @example
 * [1].append(2, 3); // [1, 2, 3]
 */
export function append<A extends unknown[]>(this: A, ...values: A[number][]): A {
  assertResizable("append", this);
  appendElements(this, values);
  return this;
}

/**
 * Adds the values at the front, in the order given, and returns the receiver.
 *
 * @ruby prepend, unshift
 * @example
 * [3].prepend(1, 2); // [1, 2, 3]
 */
export function prepend<A extends unknown[]>(this: A, ...values: A[number][]): A {
  assertMutable("prepend", this);
  spliceElements("prepend", this, 0, 0, values);
  return this;
}

/**
 * Calls `fn` with each element from the last to the first, and returns the receiver. Without `fn`, returns an iterator.
 *
 * @ruby reverse_each
 * @example
 * [...[1, 2, 3].reverseEach()]; // [3, 2, 1]
 */
export function reverseEach<A extends readonly unknown[]>(this: A, fn: (element: A[number]) => unknown): A;
export function reverseEach<T>(this: readonly T[]): IterableIterator<T>;
export function reverseEach<T>(this: readonly T[], fn?: (element: T) => unknown): unknown {
  if (!isGiven("reverseEach", fn)) return backwards(this);
  for (const element of backwards(this)) fn(element);
  return this;
}
