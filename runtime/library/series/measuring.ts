import { meanOf } from "../support/arrays/mean.js";
import { asNumber } from "../support/errors/arguments.js";
import { windowOf, windowStart, type WindowOptions } from "./window.js";

export { stddev as standardDeviation, stddev as stdDev, variance as var };

/**
 * Returns the arithmetic mean of the last `n` elements, or of all; 0 if there are none.
 *
 * @ruby mean
 * @example
 * [50, 2, 4].mean({ n: 2 }); // 3
 */
export function mean(this: readonly number[], options?: WindowOptions): number {
  const start = windowStart("mean", this, options);
  return start === this.length ? 0 : meanOf("mean", this, start);
}

/**
 * Returns the greatest magnitude among the last `n` elements, or among all; 0 if there are none.
 *
 * @ruby peak
 * @example
 * [2, -8, 5].peak(); // 8
 */
export function peak(this: readonly number[], options?: WindowOptions): number {
  return windowOf("peak", this, options).reduce((greatest, value) => Math.max(greatest, Math.abs(value)), 0);
}

/**
 * Returns the square root of `variance`.
 *
 * @ruby stddev, std_dev, standard_deviation
 * @example
 * [1, 7].stddev(4); // 3
 */
export function stddev(this: readonly number[], reference: number, options?: WindowOptions): number {
  return Math.sqrt(meanSquare("stddev", this, reference, options));
}

/**
 * Returns the mean squared distance from `reference` of the last `n` elements, or of all; 0 if there are none.
 *
 * @ruby variance, var
 * @example
 * [1, 7].variance(4); // 9
 * [1, 7].var(5, { n: 1 }); // 4
 */
export function variance(this: readonly number[], reference: number, options?: WindowOptions): number {
  return meanSquare("variance", this, reference, options);
}

function meanSquare(method: string, series: readonly number[], reference: unknown, options: unknown): number {
  const centre = asNumber(method, reference);
  const squares = windowOf(method, series, options);
  for (let index = 0; index < squares.length; index++) squares[index] = (squares[index]! - centre) ** 2;
  return squares.length === 0 ? 0 : meanOf(method, squares);
}
