import type { Interval } from "../../quant/interval.js";

export { equals as "==" };

// So that a declaration file can name it in a program that does not import `ts-refinements/quant`.
export type { Interval };

/**
 * Returns what `equals` does: whether the other side is an `Interval`, a code or a name with this code. `!=` is the
 * opposite.
 *
 * @ruby ==
 * @example
 * Interval.daily() == Symbol.for("daily"); // true
 * Interval.minute() != "oneMinute"; // false
 */
function equals(this: Interval, other: unknown): boolean {
  return this.equals(other);
}
