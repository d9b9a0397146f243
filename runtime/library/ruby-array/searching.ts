import { backwards } from "../support/arrays/elements.js";
import { isEqual } from "../support/equality/is-equal.js";
import { toPredicate } from "../support/equality/value-or-predicate.js";
import { implicitArray } from "../support/values/conversions.js";
import type { Nil, ValueOrPredicate } from "../types.js";

export type Rows<T> = unknown extends T
  ? unknown[]
  : T extends readonly unknown[]
    ? T
    : T extends { toAry(): infer Row }
      ? Row
      : never;

/**
 * Returns the first element that is an array whose first item equals `key`.
 *
 * @ruby assoc
 * @example
 * [["a", 1], ["b", 2]].assoc("b"); // ["b", 2]
 */
export function assoc<T>(this: readonly T[], key: unknown): Rows<T> | undefined {
  return rowWith("assoc", this, 0, key);
}

/**
 * Returns the position of the first element that equals a value or passes a function; `undefined`, not -1, if none does.
 * Without an argument, returns an iterator of the elements.
 *
 * @ruby index
 * @example
 * [[1], [2]].index([2]); // 1
 * [1, 2].index((n) => n > 5); // undefined
 */
export function index<T>(this: readonly T[], valueOrFn: ValueOrPredicate<T>): number | undefined;
export function index<T>(this: readonly T[]): IterableIterator<T>;
export function index(this: readonly unknown[], valueOrFn?: unknown): unknown {
  if (arguments.length === 0) return this.values();
  const test = toPredicate(valueOrFn);
  return indexOrUndefined(this.findIndex((element) => test(element)));
}

/**
 * Returns whether some element equals `value`. The native `includes` goes by identity.
 *
 * @ruby include?
 * @example
 * [{ id: 1 }].isInclude({ id: 1 }); // true
 */
export function isInclude<T>(this: readonly T[], value: NoInfer<T> | Nil): boolean {
  return this.findIndex((element) => isEqual(element, value)) >= 0;
}

/**
 * Returns the first element that is an array whose second item equals `value`.
 *
 * @ruby rassoc
 * @example
 * [["a", 1], ["b", 2]].rassoc(1); // ["a", 1]
 */
export function rassoc<T>(this: readonly T[], value: unknown): Rows<T> | undefined {
  return rowWith("rassoc", this, 1, value);
}

/**
 * Returns the position of the last element that equals a value or passes a function; `undefined` if none does.
 * Without an argument, returns an iterator of the elements, from the back.
 *
 * @ruby rindex
 * @example
 * ["a", "b", "a"].rindex("a"); // 2
 */
export function rindex<T>(this: readonly T[], valueOrFn: ValueOrPredicate<T>): number | undefined;
export function rindex<T>(this: readonly T[]): IterableIterator<T>;
export function rindex(this: readonly unknown[], valueOrFn?: unknown): unknown {
  if (arguments.length === 0) return backwards(this);
  const test = toPredicate(valueOrFn);
  return indexOrUndefined(this.findLastIndex((element) => test(element)));
}

function indexOrUndefined(position: number): number | undefined {
  return position < 0 ? undefined : position;
}

function rowWith<T>(method: string, rows: readonly T[], column: number, value: unknown): Rows<T> | undefined {
  for (const element of rows) {
    const row = implicitArray(method, element);
    if (row && row.length > column && isEqual(row[column], value)) return row as Rows<T>;
  }
  return undefined;
}
