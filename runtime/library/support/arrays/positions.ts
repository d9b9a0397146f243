import { asInteger } from "../errors/arguments.js";

/** The position of an index in an array of that size: a negative index counts from the back. */
export function positionOf(method: string, index: unknown, size: number): number {
  const whole = asInteger(method, index);
  return whole < 0 ? whole + size : whole;
}
