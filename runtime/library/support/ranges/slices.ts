import { copyElements } from "../arrays/elements.js";
import { positionOf } from "../arrays/positions.js";
import { asInteger } from "../errors/arguments.js";
import { outOfRange } from "../errors/messages.js";
import { isNil, isPlainObject } from "../values/type-guards.js";
import { asRange } from "./shape.js";

/** A range or a span as positions in an array. It is not clamped: `start` is negative if it lies before the front. */
export interface Slice {
  readonly start: number;
  readonly length: number;
}

export function resolveSpan(method: string, from: unknown, length: unknown, size: number): Slice {
  return { start: positionOf(method, from, size), length: asInteger(method, length) };
}

/** Where a range or a span lies in an array of that size. Only a span's length can be negative. */
export function resolveSlice(method: string, selector: unknown, size: number): Slice {
  if (isPlainObject(selector) && "length" in selector && Object.keys(selector).length === 2 && "from" in selector) {
    return resolveSpan(method, selector.from, selector.length, size);
  }
  const { from, to, until } = asRange(method, selector);
  const start = positionOf(method, from ?? 0, size);
  const end = isNil(until) ? positionOf(method, to ?? -1, size) + 1 : positionOf(method, until, size);
  return { start, length: end > start ? end - start : 0 };
}

/** As `resolveSlice`, but a start before the front of the array, or a negative length, is a `RangeError`. */
export function resolveSliceOrThrow(method: string, selector: unknown, size: number): Slice {
  const slice = resolveSlice(method, selector, size);
  if (slice.start < 0) throw outOfRange(method, `a start of ${-size} or more`, selector);
  if (slice.length < 0) throw outOfRange(method, "a length of 0 or more", selector);
  return slice;
}

/** `undefined` if the slice starts outside the array or has a negative length. */
export function copySlice<T>(array: readonly T[], { start, length }: Slice): T[] | undefined {
  return start < 0 || start > array.length || length < 0 ? undefined : copyElements(array, start, start + length);
}
