import { rejectElements, selectPositions } from "../support/arrays/elements.js";
import { keepOnly, replaceElements } from "../support/arrays/in-place.js";
import { isEqual } from "../support/equality/is-equal.js";
import { distinct } from "../support/equality/set-operations.js";
import { assertFunction, isGiven } from "../support/errors/arguments.js";
import { assertMutable } from "../support/errors/mutability.js";
import { isNil } from "../support/values/type-guards.js";

export { remove as delete };

/**
 * Removes every element, and returns the receiver.
 *
 * @ruby clear
 * @example
 * [1, 2].clear(); // []
 */
export function clear<A extends unknown[]>(this: A): A {
  assertMutable("clear", this);
  replaceElements("clear", this, []);
  return this;
}

/**
 * Returns a copy without `null`, `undefined` and holes.
 *
 * @ruby compact
 * @example
 * [0, null, "", undefined].compact(); // [0, ""]
 */
export function compact<T>(this: readonly T[]): NonNullable<T>[] {
  return rejectElements(this, isNil) as NonNullable<T>[];
}

/**
 * Removes `null`, `undefined` and holes. Returns the receiver, or `undefined` if there were none.
 *
 * @ruby compact!
 * @example
 * const values = [1, null];
 * values.compactInPlace(); // [1]
 * values.compactInPlace(); // undefined
 */
export function compactInPlace<A extends unknown[]>(this: A): A | undefined {
  return removeWhere("compactInPlace", this, isNil);
}

/**
 * Removes every element that equals `value`, and returns the last of them. If there is none, returns `fn(value)`, or
 * `undefined`.
 *
 * @ruby delete
 * @example
 * const letters = ["a", "b", "a"];
 * letters.delete("a"); // "a"
 * letters.delete("a", (letter) => `no ${letter}`); // "no a"
 * letters; // ["b"]
 */
function remove<T, Missing = undefined>(this: T[], value: NoInfer<T>, fn?: (value: T) => Missing): T | Missing;
function remove(this: unknown[], value: unknown, fn?: (value: unknown) => unknown): unknown {
  const hasFallback = isGiven("delete", fn);
  const last = this.findLast((element) => isEqual(element, value));
  if (removeWhere("delete", this, (element: unknown) => isEqual(element, value))) return last;
  return hasFallback ? fn(value) : undefined;
}

/**
 * Removes the elements that pass `fn`, and returns the receiver whether there were any or not.
 * Without `fn`, returns an iterator of the elements.
 *
 * @ruby delete_if
 * @example
 * [1, 2, 3].deleteIf((n) => n > 1); // [1]
 */
export function deleteIf<A extends unknown[]>(this: A, fn: (element: A[number]) => unknown): A;
export function deleteIf<T>(this: T[]): IterableIterator<T>;
export function deleteIf(this: unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  return removeWhere("deleteIf", this, fn) ?? this;
}

/**
 * Returns how many elements are not nil.
 *
 * @ruby nitems
 * @example
 * [0, null, "a"].nitems(); // 2
 */
export function nitems(this: readonly unknown[]): number {
  return this.reduce<number>((count, element) => (isNil(element) ? count : count + 1), 0);
}

/**
 * Returns the elements that fail `fn`. Without `fn`, returns an iterator of the elements.
 *
 * @ruby reject
 * @example
 * [1, 2, 3].reject((n) => n > 1); // [1]
 */
export function reject<T, Rejected extends T>(
  this: readonly T[],
  fn: (element: T) => element is Rejected,
): Exclude<T, Rejected>[];
export function reject<T>(this: readonly T[], fn: (element: T) => unknown): T[];
export function reject<T>(this: readonly T[]): IterableIterator<T>;
export function reject(this: readonly unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  assertFunction("reject", fn);
  return rejectElements(this, fn);
}

/**
 * Removes the elements that pass `fn`. Returns the receiver, or `undefined` if there were none.
 * Without `fn`, returns an iterator of the elements.
 *
 * @ruby reject!
 * @example
 * [1, 2, 3].rejectInPlace((n) => n > 1); // [1]
 * [1, 2, 3].rejectInPlace((n) => n > 5); // undefined
 */
export function rejectInPlace<A extends unknown[]>(this: A, fn: (element: A[number]) => unknown): A | undefined;
export function rejectInPlace<T>(this: T[]): IterableIterator<T>;
export function rejectInPlace(this: unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  return removeWhere("rejectInPlace", this, fn);
}

/**
 * Returns the elements that pass `fn`. Without `fn`, returns an iterator of the elements.
 *
 * @ruby select
 * @example
 * [1, 2, 3].select((n) => n > 1); // [2, 3]
 */
export function select<T, Selected extends T>(this: readonly T[], fn: (element: T) => element is Selected): Selected[];
export function select<T>(this: readonly T[], fn: (element: T) => unknown): T[];
export function select<T>(this: readonly T[]): IterableIterator<T>;
export function select(this: readonly unknown[], fn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  assertFunction("select", fn);
  return selectElements(this, fn);
}

/**
 * Returns a copy with only the first of any equal elements, or of any for which `fn` gives equal results.
 *
 * @ruby uniq
 * @example
 * [1, [2], 1, [2]].uniq(); // [1, [2]]
 * ["ant", "bee", "asp"].uniq((word) => word.charAt(0)); // ["ant", "bee"]
 */
export function uniq<T>(this: readonly T[], fn?: (element: T) => unknown): T[] {
  return distinct(this, isGiven("uniq", fn) ? fn : undefined);
}

/**
 * Removes what `uniq` leaves out. Returns the receiver, or `undefined` if there was nothing to remove.
 *
 * @ruby uniq!
 * @example
 * [1, 2, 1].uniqInPlace(); // [1, 2]
 * [1, 2].uniqInPlace(); // undefined
 */
export function uniqInPlace<A extends unknown[]>(this: A, fn?: (element: A[number]) => unknown): A | undefined {
  assertMutable("uniqInPlace", this);
  return keepOnly("uniqInPlace", this, distinct(this, isGiven("uniqInPlace", fn) ? fn : undefined));
}

function removeWhere<A extends unknown[]>(method: string, array: A, test: unknown): A | undefined {
  assertFunction(method, test);
  assertMutable(method, array);
  return keepOnly(method, array, rejectElements(array, test));
}

function selectElements<T>(array: readonly T[], test: (element: T) => unknown): T[] {
  return selectPositions(array, (index) => Boolean(test(array[index]!)));
}
