import { appendElements } from "../support/arrays/elements.js";
import { replaceElements, spliceElements } from "../support/arrays/in-place.js";
import { positionOf } from "../support/arrays/positions.js";
import { isEqual } from "../support/equality/is-equal.js";
import { outOfRange } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";

/**
 * Puts the items in place of the element at `index`, and returns the receiver. A negative index counts from the end,
 * and is a `RangeError` before the start. Past the end, `undefined` fills the gap.
 *
 * @ruby replace_at
 * @example
 * ["a", "b", "c"].replaceAt(1, "x", "y"); // ["a", "x", "y", "c"]
 * ["a", "b", "c"].replaceAt(-1); // ["a", "b"]
 */
export function replaceAt<A extends unknown[]>(this: A, index: number, ...items: A[number][]): A {
  assertMutable("replaceAt", this);
  const start = positionOf("replaceAt", index, this.length);
  if (start < 0) throw outOfRange("replaceAt", `an index of ${-this.length} or more`, index);
  if (start < this.length || items.length > 0) spliceElements("replaceAt", this, start, 1, items);
  return this;
}

/**
 * Puts the items in place of the first element that equals `target`, and returns the receiver.
 *
 * @ruby supplant
 * @difference When no element matches, nothing changes.
 * @example
 * ["a", "?", "?"].supplant("?", "b", "c"); // ["a", "b", "c", "?"]
 */
export function supplant<A extends unknown[]>(this: A, target: A[number], ...items: A[number][]): A {
  assertMutable("supplant", this);
  const index = this.findIndex((element) => isEqual(element, target));
  if (index >= 0) spliceElements("supplant", this, index, 1, items);
  return this;
}

/**
 * Puts the items in place of every element that equals `target`, and returns the receiver.
 *
 * @ruby supplant_if
 * @difference It makes one pass, so an inserted item is never replaced in its turn.
 * @example
 * ["a", "?", "?"].supplantIf("?", "b", "c"); // ["a", "b", "c", "b", "c"]
 */
export function supplantIf<A extends unknown[]>(this: A, target: A[number], ...items: A[number][]): A {
  assertMutable("supplantIf", this);
  const result: unknown[] = [];
  for (const element of this) {
    if (isEqual(element, target)) appendElements(result, items);
    else result.push(element);
  }
  replaceElements("supplantIf", this, result);
  return this;
}
