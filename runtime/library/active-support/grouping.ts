import { copyElements } from "../support/arrays/elements.js";
import { toPredicate } from "../support/equality/value-or-predicate.js";
import { asInteger, asLength, isGiven, valueOrCallback } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import type { ValueOrPredicate } from "../types.js";

/** `false` stands for no padding. */
export type Group<T, Fill> = (T | Exclude<Fill, false>)[];

/**
 * Returns exactly `count` groups. When they cannot be of one length, the earlier ones have an element more and the rest
 * end in `fill` (`undefined`), unless that is `false`. `fn` is called with each group.
 *
 * @ruby in_groups
 * @difference A negative count is a `RangeError`.
 * @example
 * [1, 2, 3, 4].inGroups(3); // [[1, 2], [3, undefined], [4, undefined]]
 * [1, 2, 3, 4].inGroups(3, false); // [[1, 2], [3], [4]]
 */
export function inGroups<T>(
  this: readonly T[],
  count: number,
  fn?: (group: (T | undefined)[]) => unknown,
): (T | undefined)[][];
export function inGroups<T>(this: readonly T[], count: number, fill: false, fn?: (group: T[]) => unknown): T[][];
export function inGroups<T, Fill>(
  this: readonly T[],
  count: number,
  fill: Fill,
  fn?: (group: Group<T, Fill>) => unknown,
): Group<T, Fill>[];
export function inGroups(this: readonly unknown[], count: number, ...rest: unknown[]): unknown[][] {
  const total = asLength("inGroups", asPositive("inGroups", count));
  const shortest = Math.floor(this.length / total);
  const longer = this.length % total;
  const groups: unknown[][] = [];
  for (let index = 0, start = 0; index < total; index++) {
    groups.push(copyElements(this, start, (start += shortest + (index < longer ? 1 : 0))));
  }
  return padAndVisit("inGroups", groups, groups[0]!.length, rest);
}

/**
 * Returns groups of `size` elements. The last is padded with `fill` (`undefined`), unless that is `false`. `fn` is
 * called with each group.
 *
 * @ruby in_groups_of
 * @difference With a function, the result is still the groups.
 * @example
 * [1, 2, 3].inGroupsOf(2, 0); // [[1, 2], [3, 0]]
 * [1, 2, 3].inGroupsOf(2, false); // [[1, 2], [3]]
 */
export function inGroupsOf<T>(
  this: readonly T[],
  size: number,
  fn?: (group: (T | undefined)[]) => unknown,
): (T | undefined)[][];
export function inGroupsOf<T>(this: readonly T[], size: number, fill: false, fn?: (group: T[]) => unknown): T[][];
export function inGroupsOf<T, Fill>(
  this: readonly T[],
  size: number,
  fill: Fill,
  fn?: (group: Group<T, Fill>) => unknown,
): Group<T, Fill>[];
export function inGroupsOf(this: readonly unknown[], size: number, ...rest: unknown[]): unknown[][] {
  const length = asPositive("inGroupsOf", size);
  const groups = new Array<unknown[]>(Math.ceil(this.length / Math.min(length, this.length || 1)));
  for (let index = 0, start = 0; start < this.length; start += length) {
    groups[index++] = copyElements(this, start, start + length);
  }
  return padAndVisit("inGroupsOf", groups, length, rest);
}

/**
 * Returns the pieces between the elements that equal a value (nil by default) or pass a function. Empty pieces stay.
 *
 * @ruby split
 * @example
 * [1, 0, 2, 3, 0].split(0); // [[1], [2, 3], []]
 * [1, 20, 3].split((n) => n > 9); // [[1], [3]]
 */
export function split<T>(this: readonly T[], valueOrFn?: ValueOrPredicate<T>, fn?: (element: T) => unknown): T[][] {
  const isSeparator = toPredicate(valueOrCallback("split", [valueOrFn, fn]));
  const pieces: T[][] = [];
  let start = 0;
  for (let index = 0; index < this.length; index++) {
    if (!isSeparator(this[index])) continue;
    pieces.push(copyElements(this, start, index));
    start = index + 1;
  }
  pieces.push(copyElements(this, start));
  return pieces;
}

function asPositive(method: string, value: unknown): number {
  const count = asInteger(method, value);
  if (count < 1) throw outOfRange(method, "1 or more", value);
  return count;
}

function padAndVisit(method: string, groups: unknown[][], length: number, rest: readonly unknown[]): unknown[][] {
  const [fill, fn] = typeof rest[0] === "function" && rest[1] === undefined ? [undefined, rest[0]] : rest;
  // The short groups are at the back.
  for (let index = groups.length - 1; fill !== false && index >= 0 && groups[index]!.length < length; index--) {
    const group = groups[index]!;
    const filled = group.length;
    group.length = asLength(method, length);
    group.fill(fill, filled);
  }
  if (isGiven(method, fn)) for (const group of groups) (fn as (group: unknown[]) => unknown)(group);
  return groups;
}
