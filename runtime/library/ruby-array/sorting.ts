import { copyElements } from "../support/arrays/elements.js";
import { replaceElements } from "../support/arrays/in-place.js";
import { requireOrder } from "../support/equality/order.js";
import { isGiven } from "../support/errors/arguments.js";
import { describe } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";

export type Compare<T> = (left: T, right: T) => number | undefined;

/**
 * Returns a sorted copy: numbers by value, strings by code point, symbols by description, `Date`s by time and arrays by
 * their elements, or else by `compare`. The sort is stable. Two elements that have no order are a `TypeError`.
 *
 * @ruby sort
 * @example
 * [10, 9, 100].sorted(); // [9, 10, 100]
 * ["bb", "a"].sorted((left, right) => right.length - left.length); // ["bb", "a"]
 */
export function sorted<T>(this: readonly T[], compare?: Compare<T>): T[] {
  return sortedCopy("sorted", this, compare);
}

/**
 * Sorts the receiver as `sorted` does, and returns it. If that throws, nothing has moved.
 *
 * @ruby sort!
 * @example
 * [10, 9, 100].sortInPlace(); // [9, 10, 100]
 */
export function sortInPlace<A extends unknown[]>(this: A, compare?: Compare<A[number]>): A {
  assertMutable("sortInPlace", this);
  replaceElements("sortInPlace", this, sortedCopy("sortInPlace", this, compare));
  return this;
}

function sortedCopy<T>(method: string, array: readonly T[], compare: Compare<T> | undefined): T[] {
  const copy = copyElements(array);
  if (isGiven(method, compare)) return sortBy(copy, withResultCheck(method, compare));
  if (copy.every(sortsAsDouble)) {
    const doubles = new Float64Array(copy as number[]).sort();
    for (let index = 0; index < copy.length; index++) copy[index] = doubles[index] as T;
    return copy;
  }
  if (copy.every(sortsByUnit)) return copy.sort();
  return sortBy(copy, (left, right) => requireOrder(method, left, right));
}

/** A typed array sorts several times faster, but would order `NaN`, and put -0 before an earlier 0. */
function sortsAsDouble(value: unknown): boolean {
  return typeof value === "number" && !Number.isNaN(value) && !Object.is(value, -0);
}

/** Without surrogates, the native order by UTF-16 unit is the order by code point. */
function sortsByUnit(value: unknown): boolean {
  return typeof value === "string" && !/[\ud800-\udfff]/.test(value);
}

function withResultCheck<T>(method: string, compare: Compare<T>): (left: T, right: T) => number {
  return (left, right) => {
    const order = compare(left, right);
    if (typeof order === "number" && !Number.isNaN(order)) return order;
    throw new TypeError(`${method}: comparing ${describe(left)} with ${describe(right)} gave ${describe(order)}`);
  };
}

function sortBy<T>(elements: T[], compare: (left: T, right: T) => number): T[] {
  if (!elements.includes(undefined as T)) return elements.sort(compare);
  // The native sort moves `undefined` to the end without calling `compare`, so each element is wrapped in an object.
  const wrappers = elements.map((element) => ({ element }));
  return wrappers.sort((left, right) => compare(left.element, right.element)).map(({ element }) => element);
}
