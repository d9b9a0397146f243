import { differences, hasSameKeys } from "../support/equality/differences.js";
import { putAll } from "../support/values/entries.js";
import { isPlainObject } from "../support/values/type-guards.js";
import type { Differences } from "../types.js";

/**
 * Returns `{ member: [mine, theirs] }` for the members that are not equal. Every member differs, with `undefined` as
 * theirs, from a value that is no instance of the receiver's class; or, for a plain receiver, that has other keys.
 *
 * @ruby diff
 * @example
 * class Size { constructor(public width: number, public height: number) {} }
 * new Size(4, 3).diff(new Size(4, 9)); // { height: [3, 9] }
 * new Size(4, 3).diff(null); // { width: [4, undefined], height: [3, undefined] }
 */
export function diff<T extends object, Other>(this: T, other: Other): Differences<T, Other>;
export function diff(this: object, other: unknown): object {
  const isAlike = isPlainObject(this)
    ? isPlainObject(other) && hasSameKeys(this, other)
    : Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(this), other as object);
  return putAll("diff", {}, differences(this, isAlike ? (other as object) : undefined));
}
