import { wrongType } from "../errors/messages.js";

export function assertNumberAt(method: string, value: unknown, index: number): asserts value is number {
  if (typeof value !== "number") throw wrongType(method, `a number at index ${index}`, value);
}

/** The mean of the elements from `start` on, of which there must be at least one. */
export function meanOf(method: string, values: readonly unknown[], start = 0): number {
  // Compensated summation, as in Ruby's `sum`: the rounding errors are added back, so that ten times 0.1 is 1.
  let sum = 0;
  let roundingError = 0;
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    assertNumberAt(method, value, index);
    const next = sum + value;
    const added = next - sum;
    roundingError += sum - (next - added) + (value - added);
    sum = next;
  }
  return (Number.isFinite(roundingError) ? sum + roundingError : sum) / (values.length - start);
}
