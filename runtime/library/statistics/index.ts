import { meanOf } from "../support/arrays/mean.js";
import { distinct } from "../support/equality/set-operations.js";
import { asInteger, asNumber } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";

/**
 * Returns the element nearest to that fraction of the way from the first to the last, the later one at a tie.
 * A fraction outside 0 to 1 is a `RangeError`.
 *
 * @ruby at_fraction
 * @example
 * ["a", "b", "c", "d", "e"].atFraction(0.75); // "d"
 */
export function atFraction<T>(this: readonly T[], fraction: number): T | undefined {
  return elementAt(this, asFraction("atFraction", fraction, 1));
}

/**
 * Returns the arithmetic mean, or `undefined` for an empty array.
 *
 * @ruby average
 * @example
 * [1, 2, 6].average(); // 3
 */
export function average(this: readonly number[]): number | undefined {
  return this.length === 0 ? undefined : meanOf("average", this);
}

/**
 * Returns the middle element of an array that is already sorted. Of two middle ones it takes the later.
 *
 * @ruby sorted_median
 * @example
 * [1, 4, 9, 16].sortedMedian(); // 9
 */
export function sortedMedian<T>(this: readonly T[]): T | undefined {
  return elementAt(this, 0.5);
}

/**
 * Returns the element at a percentile, from 0 to 100, of an array that is already sorted.
 *
 * @ruby sorted_percentile
 * @example
 * [1, 4, 9, 16, 25].sortedPercentile(90); // 25
 */
export function sortedPercentile<T>(this: readonly T[], percentile: number): T | undefined {
  return elementAt(this, asFraction("sortedPercentile", percentile, 100));
}

/**
 * Does as `takeNths`.
 *
 * @deprecated Use `takeNths`.
 * @ruby sorted_sample
 * @example
 * [1, 2, 3].sortedSample(1); // [2]
 */
export function sortedSample<T>(this: readonly T[], count: number): T[] {
  return evenlySpaced(this, asInteger("sortedSample", count));
}

/**
 * Cuts the array into `count` equal parts and returns the element in the middle of each, leaving out repeated values.
 *
 * @ruby take_nths
 * @example
 * [0, 1, 2, 3, 4, 5, 6, 7, 8].takeNths(2); // [2, 6]
 */
export function takeNths<T>(this: readonly T[], count: number): T[] {
  return evenlySpaced(this, asInteger("takeNths", count));
}

function asFraction(method: string, value: unknown, whole: number): number {
  const part = asNumber(method, value);
  if (!(part >= 0 && part <= whole)) throw outOfRange(method, `a number from 0 to ${whole}`, value);
  return part / whole;
}

function elementAt<T>(array: readonly T[], fraction: number): T | undefined {
  return array[Math.round((array.length - 1) * fraction)];
}

function evenlySpaced<T>(array: readonly T[], count: number): T[] {
  // With two or more parts for each element, every element is picked, so a huge count needs no loop.
  if (count >= 2 * array.length) return distinct(array);
  const picked: T[] = [];
  for (let part = 0; part < count; part++) picked.push(elementAt(array, (part + 0.5) / count)!);
  return distinct(picked);
}
