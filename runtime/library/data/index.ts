import { differences, hasSameKeys } from "../support/equality/differences.js";
import { entriesOf, hashBy, hasKey, putAll } from "../support/values/entries.js";
import { isNil, isPlainObject } from "../support/values/type-guards.js";
import type { Differences, MembersOf } from "../types.js";

/**
 * Returns `{ member: [mine, theirs] }` for the members that are not equal. Every member differs, with `undefined` as
 * theirs, from a value that is no instance of the receiver's class; or, for a plain receiver, that has other keys.
 * The members of an object with a `toH` method are what that gives.
 *
 * @ruby diff
 * @example
 * class Size { constructor(public width: number, public height: number) {} }
 * new Size(4, 3).diff(new Size(4, 9)); // { height: [3, 9] }
 * new Size(4, 3).diff(null); // { width: [4, undefined], height: [3, undefined] }
 */
export function diff<T extends object, Other>(this: T, other: Other): Differences<MembersOf<T>, MembersOf<Other>>;
export function diff(this: object, other: unknown): object {
  const isAlike = isPlainObject(this)
    ? isPlainObject(other) && hasSameKeys(this, other)
    : Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(this), other as object);
  const mine = hashBy("diff", this, "toH");
  const theirs = isAlike ? (hashBy("diff", other, "toH") ?? (other as object)) : undefined;
  const found = differences(mine ?? this, theirs);
  // A `toH` may leave out the members that are nil.
  for (const [key, value] of mine && theirs ? entriesOf(theirs) : []) {
    if (!hasKey(mine!, key) && !isNil(value)) found.push([key, [undefined, value]]);
  }
  return putAll("diff", {}, found);
}
