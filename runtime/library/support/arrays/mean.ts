import { wrongType } from "../errors/messages.js";

export function assertNumberAt(method: string, value: unknown, index: number): asserts value is number {
  if (typeof value !== "number") throw wrongType(method, `a number at index ${index}`, value);
}

/** The mean of the elements from `start` on, of which there must be one. */
export function meanOf(method: string, values: readonly unknown[], start = 0): number {
  // Like Ruby's `sum`, this keeps what each addition rounds away, so that ten times 0.1 is 1.
  let sum = 0;
  let lost = 0;
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    assertNumberAt(method, value, index);
    const next = sum + value;
    const added = next - sum;
    lost += sum - (next - added) + (value - added);
    sum = next;
  }
  return (Number.isFinite(lost) ? sum + lost : sum) / (values.length - start);
}
