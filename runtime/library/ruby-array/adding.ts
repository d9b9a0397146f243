import { appendElements } from "../support/arrays/elements.js";
import { growTo, replaceElements, spliceElements } from "../support/arrays/in-place.js";
import { positionOf } from "../support/arrays/positions.js";
import { asArray, asInteger, assertFunction } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import { assertMutable, assertResizable } from "../support/errors/mutability.js";
import { resolveSliceOrThrow, type Slice } from "../support/ranges/slices.js";
import { isNil, isObject } from "../support/values/type-guards.js";
import type { Nil, Range, ToAry } from "../types.js";

export { appendOne as "<<" };

/**
 * Appends one element, and returns the receiver.
 *
 * @ruby <<
 * @example
 * [1] << 2 << 3; // [1, 2, 3]
 */
function appendOne<A extends unknown[]>(this: A, value: A[number]): A {
  assertResizable("<<", this);
  this[this.length] = value;
  return this;
}

/**
 * Appends the elements of each array, and returns the receiver.
 *
 * @ruby concat
 * @example
 * [1].concatInPlace([2], [3, 4]); // [1, 2, 3, 4]
 */
export function concatInPlace<A extends unknown[]>(this: A, ...arrays: ToAry<A[number]>[]): A {
  assertMutable("concatInPlace", this);
  const added: unknown[] = [];
  for (const array of arrays) appendElements(added, asArray("concatInPlace", array));
  spliceElements("concatInPlace", this, this.length, 0, added);
  return this;
}

/**
 * Overwrites a slice with `fn(index)`, as `fillWith` does with a value. Returns the receiver.
 *
 * @ruby fill { }
 * @example
 * [0, 0, 0].fillBy((index) => index + 1); // [1, 2, 3]
 * [0, 0, 0].fillBy(2, 2, (index) => index); // [0, 0, 2, 3]
 */
export function fillBy<A extends unknown[]>(
  this: A,
  ...args:
    | [fn: (index: number) => A[number]]
    | [startOrRange: number | Range | Nil, fn: (index: number) => A[number]]
    | [start: number | Nil, length: number | Nil, fn: (index: number) => A[number]]
): A {
  const [[start, length], fn] = valuesAndCallback(args);
  assertFunction("fillBy", fn);
  const slice = prepareFill("fillBy", this, start, length);
  for (let index = slice.start; index < slice.start + slice.length; index++) this[index] = fn(index);
  return this;
}

/**
 * Overwrites a slice with `value`: everything, `length` elements from `start`, or a range. The array grows as needed,
 * with `undefined` in any gap. Returns the receiver.
 *
 * @ruby fill
 * @example
 * [1, 2, 3].fillWith(0, 1); // [1, 0, 0]
 * [1, 2, 3].fillWith(0, { from: 2, to: 3 }); // [1, 2, 0, 0]
 */
export function fillWith<A extends unknown[]>(
  this: A,
  value: A[number],
  ...where: [start?: number | null, length?: number | null] | [range: Range]
): A {
  const { start, length } = prepareFill("fillWith", this, where[0], where[1]);
  if (length > 0) this.fill(value, start, start + length);
  return this;
}

/**
 * Puts the values before `index`, or after it if it is negative, and returns the receiver. Past the end, `undefined`
 * fills the gap.
 *
 * @ruby insert
 * @example
 * ["a", "d"].insert(1, "b", "c"); // ["a", "b", "c", "d"]
 * ["a"].insert(-1, "z"); // ["a", "z"]
 */
export function insert<A extends unknown[]>(this: A, index: number, ...values: A[number][]): A {
  assertMutable("insert", this);
  const start = positionOf("insert", index, this.length + 1);
  if (values.length === 0) return this;
  if (start < 0) throw outOfRange("insert", `an index of ${-this.length - 1} or more`, index);
  spliceElements("insert", this, start, 0, values);
  return this;
}

/**
 * Makes the receiver hold the elements of `other`, and returns it.
 *
 * @ruby replace
 * @example
 * [1, 2, 3].replace([9]); // [9]
 */
export function replace<A extends unknown[]>(this: A, other: ToAry<A[number]>): A {
  assertMutable("replace", this);
  replaceElements("replace", this, asArray("replace", other));
  return this;
}

/** Finds the slice to fill, and grows the array to hold it. */
function prepareFill(method: string, array: unknown[], from: unknown, count: unknown): Slice {
  assertMutable(method, array);
  let slice: Slice;
  if (isObject(from) && isNil(count)) {
    slice = resolveSliceOrThrow(method, from, array.length);
  } else {
    const start = Math.max(positionOf(method, from ?? 0, array.length), 0);
    slice = { start, length: asInteger(method, count ?? array.length - start) };
  }
  if (slice.length >= 0) growTo(method, array, slice.start + slice.length);
  return slice;
}

/** Reads `(...values, fn?)`: a function in last place is the callback. Trailing `undefined`s count as left out. */
function valuesAndCallback(args: readonly unknown[]): [values: unknown[], fn?: (...args: unknown[]) => unknown] {
  const values = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
  return typeof values.at(-1) === "function" ? [values, values.pop() as () => unknown] : [values];
}
