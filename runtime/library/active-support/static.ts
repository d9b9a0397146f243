import { hasMethod, isArray, isNil } from "../support/values/type-guards.js";
import type { Nil } from "../types.js";

export type Element<T> = T extends Nil
  ? never
  : T extends readonly (infer Item)[]
    ? Item
    : T extends { toAry(): infer Result }
      ? Result extends readonly (infer Item)[]
        ? Item
        : T
      : T;

/**
 * Returns `[]` for nil, an array as it is, the result of a `toAry` method unless that is nil, and otherwise the value
 * in an array. It never iterates.
 *
 * @ruby Array.wrap
 * @example
 * Array.wrap(null); // []
 * Array.wrap("ab"); // ["ab"]
 * Array.wrap([1, 2]); // [1, 2]
 */
export function wrap<T>(this: unknown, value: T): Element<T>[];
export function wrap(this: unknown, value: unknown): unknown {
  if (isNil(value)) return [];
  if (isArray(value)) return value;
  return (hasMethod(value, "toAry") ? value.toAry() : undefined) ?? [value];
}
