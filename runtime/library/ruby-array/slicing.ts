import { copyElements } from "../support/arrays/elements.js";
import { growTo, spliceElements } from "../support/arrays/in-place.js";
import { positionOf } from "../support/arrays/positions.js";
import { asCount, valueOrCallback } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import { assertMutable, assertResizable } from "../support/errors/mutability.js";
import { copySlice, resolveSlice, resolveSliceOrThrow, resolveSpan, type Slice } from "../support/ranges/slices.js";
import { implicitArray } from "../support/values/conversions.js";
import { isNil, isObject, type PlainRecord } from "../support/values/type-guards.js";
import type { Range, Span, ToAry } from "../types.js";

export { indexes as indices, read as "[]", write as "[]=" };

/**
 * Reads as `sliceAt` does: an index, which counts from the back if negative, a range, or `{ from, length }`.
 * A string or a symbol is an ordinary property key.
 *
 * @ruby []
 * @example
 * const letters = ["a", "b", "c", "d"];
 * letters[-1]; // "d"
 * letters[{ from: 1, to: -2 }]; // ["b", "c"]
 * letters[{ from: 2, length: 5 }]; // ["c", "d"]
 */
function read<T>(this: readonly T[], index: number): T | undefined;
function read<T>(this: readonly T[], slice: Range | Span): T[] | undefined;
function read<A extends readonly unknown[], Key extends keyof A>(this: A, key: Key): A[Key];
function read(this: readonly unknown[], key: unknown): unknown {
  if (isPlainIndex(key) || typeof key === "string" || typeof key === "symbol") return this[key as number];
  return isObject(key) ? copySlice(this, resolveSlice("[]", key, this.length)) : elementAt("[]", this, key);
}

/**
 * Stores at an index, with `undefined` in any gap. For a range or `{ from, length }`, replaces that slice with the
 * elements of an array, or with any other value. A place before the front is a `RangeError`.
 *
 * @ruby []=
 * @example
 * const letters = ["a", "b", "c"];
 * letters[-1] = "z";
 * letters[{ from: 0, to: 1 }] = ["x"];
 * letters; // ["x", "z"]
 */
function write<T>(this: T[], index: number, value: NoInfer<T>): void;
function write<T>(
  this: T[],
  slice: Range | Span,
  value: ToAry<NoInfer<T>> | NoInfer<Exclude<T, readonly unknown[]>>,
): void;
function write<A extends unknown[], Key extends keyof A>(this: A, key: Key, value: A[Key]): void;
function write(this: unknown[], key: unknown, value: unknown): void {
  assertMutable("[]=", this);
  if (typeof key === "string" || typeof key === "symbol") {
    (this as unknown as PlainRecord)[key] = value;
  } else if (isObject(key)) {
    const { start, length } = resolveSliceOrThrow("[]=", key, this.length);
    spliceElements("[]=", this, start, length, implicitArray("[]=", value) ?? [value]);
  } else {
    const position = positionOf("[]=", key, this.length);
    if (position < 0) throw outOfRange("[]=", `an index of ${-this.length} or more`, key);
    if (position > this.length) growTo("[]=", this, position + 1);
    else if (position === this.length) assertResizable("[]=", this);
    this[position] = value;
  }
}

/**
 * Removes and returns the element at `index`; `undefined` if that is outside.
 *
 * @ruby delete_at
 * @example
 * const letters = ["a", "b", "c"];
 * letters.deleteAt(-2); // "b"
 * letters; // ["a", "c"]
 */
export function deleteAt<T>(this: T[], index: number): T | undefined {
  return removeAt("deleteAt", this, index);
}

/**
 * Returns the element at `index`, even a nil one. Outside the array, returns `fn(index)` or the fallback, and without
 * either throws a `RangeError`.
 *
 * @ruby fetch
 * @example
 * ["a", "b"].fetch(-1); // "b"
 * ["a", "b"].fetch(5, "none"); // "none"
 * ["a", "b"].fetch(5); // throws RangeError
 */
export function fetch<T>(this: readonly T[], index: number): T;
export function fetch<T, Fallback>(
  this: readonly T[],
  index: number,
  fallback: ((index: number) => Fallback) | Fallback,
): T | Fallback;
export function fetch<T, Fallback>(
  this: readonly T[],
  index: number,
  fallback: unknown,
  fn: (index: number) => Fallback,
): T | Fallback;
export function fetch(this: readonly unknown[], index: number, ...rest: unknown[]): unknown {
  const position = positionOf("fetch", index, this.length);
  if (position >= 0 && position < this.length) return this[position];
  if (rest.length === 0) throw outOfRange("fetch", `an index within an array of length ${this.length}`, index);
  const fallback = valueOrCallback("fetch", rest);
  return typeof fallback === "function" ? fallback(index) : fallback;
}

/**
 * Returns the first element, or an array of up to `count` from the front.
 *
 * @ruby first
 * @example
 * [1, 2, 3].first(); // 1
 * [1, 2, 3].first(2); // [1, 2]
 */
export function first<A extends readonly unknown[]>(
  this: A,
): A extends readonly [infer First, ...unknown[]] ? First : A[number] | undefined;
export function first<T>(this: readonly T[], count: number): T[];
export function first(this: readonly unknown[], count?: number): unknown {
  return isNil(count) ? this[0] : copyElements(this, 0, asCount("first", count));
}

/**
 * Does as `valuesAt`.
 *
 * @deprecated Use `valuesAt`.
 * @ruby indexes, indices
 * @example
 * ["a", "b", "c"].indexes(2, 0); // ["c", "a"]
 */
export function indexes<T>(this: readonly T[], ...selectors: (number | Range)[]): (T | undefined)[] {
  return selectValues("indexes", this, selectors);
}

/**
 * Returns the last element, or an array of up to `count` from the back, in their order.
 *
 * @ruby last
 * @example
 * [1, 2, 3].last(); // 3
 * [1, 2, 3].last(2); // [2, 3]
 */
export function last<A extends readonly unknown[]>(
  this: A,
): A extends readonly [...unknown[], infer Last] ? Last : A[number] | undefined;
export function last<T>(this: readonly T[], count: number): T[];
export function last(this: readonly unknown[], count?: number): unknown {
  return isNil(count) ? this.at(-1) : copyElements(this, Math.max(this.length - asCount("last", count), 0));
}

/**
 * Returns the element at an index, or a copy of a slice, cut short at the end of the array. A start outside the
 * array, or a negative length, gives `undefined`; a slice that starts just at the end gives `[]`.
 *
 * @ruby slice
 * @difference A range has no step, here or in `[]`.
 * @example
 * ["a", "b", "c"].sliceAt(1, 5); // ["b", "c"]
 * ["a", "b", "c"].sliceAt({ from: 3 }); // []
 * ["a", "b", "c"].sliceAt({ from: 4 }); // undefined
 */
export function sliceAt<T>(this: readonly T[], index: number): T | undefined;
export function sliceAt<T>(
  this: readonly T[],
  ...slice: [start: number, length: number] | [range: Range | Span]
): T[] | undefined;
export function sliceAt(this: readonly unknown[], selector: unknown, length?: unknown): unknown {
  const slice = sliceForArguments("sliceAt", this, selector, length);
  return slice ? copySlice(this, slice) : elementAt("sliceAt", this, selector);
}

/**
 * Removes and returns what `sliceAt` gives.
 *
 * @ruby slice!
 * @example
 * const letters = ["a", "b", "c", "d"];
 * letters.sliceInPlace(1, 2); // ["b", "c"]
 * letters; // ["a", "d"]
 */
export function sliceInPlace<T>(this: T[], index: number): T | undefined;
export function sliceInPlace<T>(
  this: T[],
  ...slice: [start: number, length: number] | [range: Range | Span]
): T[] | undefined;
export function sliceInPlace(this: unknown[], selector: unknown, length?: unknown): unknown {
  assertMutable("sliceInPlace", this);
  const slice = sliceForArguments("sliceInPlace", this, selector, length);
  if (!slice) return removeAt("sliceInPlace", this, selector);
  const removed = copySlice(this, slice);
  if (removed) spliceElements("sliceInPlace", this, slice.start, removed.length, []);
  return removed;
}

/**
 * Returns the elements at the given indices and ranges, in one array. Each place past the end gives `undefined`.
 *
 * @ruby values_at
 * @example
 * ["a", "b", "c"].valuesAt(-1, { from: 1, to: 3 }); // ["c", "b", "c", undefined]
 */
export function valuesAt<T>(this: readonly T[], ...selectors: (number | Range)[]): (T | undefined)[] {
  return selectValues("valuesAt", this, selectors);
}

/** The fast path: nearly every `a[i]` has a non-negative integer as its key, which needs no further checks. */
function isPlainIndex(key: unknown): boolean {
  return typeof key === "number" && key >>> 0 === key;
}

function elementAt<T>(method: string, array: readonly T[], index: unknown): T | undefined {
  const position = positionOf(method, index, array.length);
  return position < 0 ? undefined : array[position];
}

function removeAt<T>(method: string, array: T[], index: unknown): T | undefined {
  assertMutable(method, array);
  const position = positionOf(method, index, array.length);
  if (position < 0 || position >= array.length) return undefined;
  assertResizable(method, array);
  return array.splice(position, 1)[0];
}

/** `undefined` if the arguments are a single index. */
function sliceForArguments(
  method: string,
  array: readonly unknown[],
  selector: unknown,
  length: unknown,
): Slice | undefined {
  if (length !== undefined) return resolveSpan(method, selector, length, array.length);
  return isObject(selector) ? resolveSlice(method, selector, array.length) : undefined;
}

function selectValues<T>(method: string, array: readonly T[], selectors: readonly unknown[]): (T | undefined)[] {
  const values: (T | undefined)[] = [];
  for (const selector of selectors) {
    if (isObject(selector)) {
      const { start, length } = resolveSliceOrThrow(method, selector, array.length);
      const offset = values.length;
      growTo(method, values, offset + length);
      for (let index = 0; index < length && start + index < array.length; index++) {
        values[offset + index] = array[start + index];
      }
    } else {
      values.push(elementAt(method, array, selector));
    }
  }
  return values;
}
