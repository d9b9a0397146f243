// Each check takes the name of the method, for its message, and returns the value in the form that the method needs.

import type { ToAry } from "../../types.js";
import { nameIfSymbol } from "../text/symbols.js";
import { implicitArray, implicitString } from "../values/conversions.js";
import { isDate, isNil, isPlainObject, type PlainRecord } from "../values/type-guards.js";
import { describe, outOfRange, wrongType } from "./messages.js";

export function asString(method: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(method, "a string", value);
  return value;
}

/** For an argument that Ruby converts with `to_str`. */
export function asImplicitString(method: string, value: unknown): string {
  return asString(method, implicitString(method, value) ?? value);
}

/** For an argument that Ruby interpolates. */
export function asText(method: string, value: unknown): string {
  if (isNil(value) || Object(value) === value) throw wrongType(method, "a string, a symbol or a number", value);
  return String(nameIfSymbol(value));
}

export function asNumber(method: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType(method, "a number", value);
  return value;
}

/** Truncates a fraction. Infinity passes, as an index past either end. */
export function asInteger(method: string, value: unknown): number {
  if (Number.isNaN(value)) throw outOfRange(method, "a whole number", value);
  // Adding 0 turns -0 into 0.
  return Math.trunc(asNumber(method, value)) + 0;
}

export function asCount(method: string, value: unknown): number {
  const count = asInteger(method, value);
  if (count < 0) throw outOfRange(method, "a count of 0 or more", value);
  return count;
}

/** A count below 2 ** 32, the limit for the length of an array. */
export function asLength(method: string, value: unknown): number {
  const length = asCount(method, value);
  if (length >= 2 ** 32) throw outOfRange(method, "a length that an array can have", value);
  return length;
}

export function asArray<T>(method: string, value: ToAry<T>): readonly T[];
export function asArray(method: string, value: unknown): readonly unknown[];
export function asArray(method: string, value: unknown): readonly unknown[] {
  const array = implicitArray(method, value);
  if (!array) throw wrongType(method, "an array", value);
  return array;
}

export function assertFunction(method: string, value: unknown): asserts value is (...args: unknown[]) => unknown {
  if (typeof value !== "function") throw wrongType(method, "a function", value);
}

/** Whether an optional function was given. Anything but a function or nil throws. */
export function isGiven<F>(method: string, fn: F): fn is NonNullable<F> {
  if (isNil(fn)) return false;
  assertFunction(method, fn);
  return true;
}

export function asOptions(method: string, options: unknown, names: readonly string[]): PlainRecord {
  if (isNil(options)) return {};
  if (!isPlainObject(options)) throw wrongType(method, "an options object", options);
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) {
      throw new TypeError(`${method}: unknown option ${describe(name)}; the options are ${names.join(", ")}`);
    }
  }
  return options;
}

/** Reads `(value?, options?)`, where the value may be left out before the options. */
export function valueAndOptions(
  method: string,
  [first, second]: readonly unknown[],
  names: readonly string[],
): [value: unknown, options: PlainRecord] {
  return isPlainObject(first) && isNil(second)
    ? [undefined, asOptions(method, first, names)]
    : [first, asOptions(method, second, names)];
}

export function asDate(method: string, value: unknown): Date {
  if (!isDate(value)) throw wrongType(method, "a Date", value);
  if (Number.isNaN(value.getTime())) throw new RangeError(`${method}: expected a valid Date, got Invalid Date`);
  return value;
}

/** Reads `(valueOrFn?, fn?)`. Where Ruby is given both a value and a block, the block wins. */
export function valueOrCallback(method: string, [valueOrFn, fn]: readonly unknown[]): unknown {
  return isGiven(method, fn) ? fn : valueOrFn;
}
