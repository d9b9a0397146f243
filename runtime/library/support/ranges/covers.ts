import type { Range } from "../../types.js";
import { orderOf } from "../equality/order.js";
import { isNil } from "../values/type-guards.js";
import { rangeIfAny } from "./shape.js";

/** Ruby's `cover?`: whether a value, or all of another range, lies between the ends. A value with no order does not. */
export function covers(range: Range<unknown>, value: unknown): boolean {
  const inner = rangeIfAny(value);
  return inner ? coversRange(range, inner) : reachesStart(range, value) && staysWithinEnd(range, value);
}

function coversRange(outer: Range<unknown>, { from, to, until }: Range<unknown>): boolean {
  const isEmpty = !isNil(from) && !staysWithinEnd({ to, until } as Range<unknown>, from);
  if (isEmpty || !reachesStart(outer, from)) return false;
  if (isNil(until)) return staysWithinEnd(outer, to);
  // Of integers, the last is one less than `until`.
  const last = Number.isInteger(from) && Number.isInteger(until) ? (until as number) - 1 : until;
  return staysWithinEnd(outer, last) || orderOf(until, outer.until) === 0;
}

function reachesStart({ from }: Range<unknown>, value: unknown): boolean {
  return isNil(from) || (orderOf(from, value) ?? 1) <= 0;
}

function staysWithinEnd({ to, until }: Range<unknown>, value: unknown): boolean {
  if (!isNil(until)) return orderOf(value, until) === -1;
  return isNil(to) || (orderOf(value, to) ?? 1) <= 0;
}
