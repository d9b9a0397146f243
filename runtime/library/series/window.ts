import { copyElements } from "../support/arrays/elements.js";
import { assertNumberAt } from "../support/arrays/mean.js";
import { asCount, asOptions } from "../support/errors/arguments.js";

export interface WindowOptions {
  /** How many of the last elements to use. By default, all. */
  n?: number | null;
}

export function windowStart(method: string, series: readonly unknown[], options: unknown): number {
  const { n } = asOptions(method, options, ["n"]);
  return Math.max(series.length - asCount(method, n ?? Infinity), 0);
}

/** A copy of the window, all of whose elements are numbers. */
export function windowOf(method: string, series: readonly number[], options: unknown): number[] {
  const start = windowStart(method, series, options);
  for (let index = start; index < series.length; index++) assertNumberAt(method, series[index], index);
  return copyElements(series, start);
}
