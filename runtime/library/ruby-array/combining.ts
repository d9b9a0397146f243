import { concatenate, selectPositions } from "../support/arrays/elements.js";
import { firstOccurrences } from "../support/equality/first-occurrences.js";
import { distinct, without } from "../support/equality/set-operations.js";
import { asArray, asCount, asLength } from "../support/errors/arguments.js";
import { implicitString } from "../support/values/conversions.js";
import type { ToAry, ToStr } from "../types.js";
import { joinDeep } from "./converting.js";

export { plus as "+", minus as "-", times as "*", intersection as "&", union as "|" };

/**
 * Returns a new array with the elements of both. So `a += b` binds `a` to a new array.
 *
 * @ruby +
 * @example
 * [1, 2] + [2, 3]; // [1, 2, 2, 3]
 */
function plus<T, U>(this: readonly T[], other: ToAry<U>): (T | U)[] {
  return concatenate<T | U>(this, asArray("+", other));
}

/**
 * Returns the elements that equal none of the other's. Repeats stay.
 *
 * @ruby -
 * @example
 * [1, 1, 2, [3]] - [2, [3]]; // [1, 1]
 */
function minus<T>(this: readonly T[], other: ToAry<unknown>): T[] {
  return without(this, asArray("-", other));
}

/**
 * Returns the elements repeated `count` times. With a string, does as `joinDeep`.
 *
 * @ruby *
 * @example
 * [1, 2] * 2; // [1, 2, 1, 2]
 * [1, 2] * ", "; // "1, 2"
 */
function times<T>(this: readonly T[], count: number): T[];
function times(this: readonly unknown[], separator: ToStr): string;
function times(this: readonly unknown[], operand: unknown): unknown {
  const separator = implicitString("*", operand);
  if (separator !== undefined) return joinDeep.call(this, separator);
  const repeated = new Array<unknown>(asLength("*", this.length * asCount("*", operand)));
  for (let index = 0; index < repeated.length; index++) repeated[index] = this[index % this.length];
  return repeated;
}

/**
 * Returns the elements that both arrays have, once each and in the receiver's order.
 *
 * @ruby &
 * @example
 * [3, 1, 3, 2] & [2, 3]; // [3, 2]
 */
function intersection<T>(this: readonly T[], other: ToAry<unknown>): T[] {
  return commonElements(this, asArray("&", other));
}

/**
 * Returns the elements that either array has, once each and in order of first appearance.
 *
 * @ruby |
 * @example
 * [3, 1, 3] | [2, 1]; // [3, 1, 2]
 */
function union<T, U>(this: readonly T[], other: ToAry<U>): (T | U)[] {
  return distinct(concatenate<T | U>(this, asArray("|", other)));
}

/** The elements that equal one of `others`, once each. */
function commonElements<T>(elements: readonly T[], others: readonly unknown[]): T[] {
  const firsts = firstOccurrences(concatenate(elements, others));
  const isShared = new Uint8Array(firsts.length);
  for (let index = elements.length; index < firsts.length; index++) isShared[firsts[index]!] = 1;
  return selectPositions(elements, (index) => isShared[index] === 1);
}
