import type { Range } from "../../types.js";
import { asLength, asNumber } from "../errors/arguments.js";
import { isNil } from "../values/type-guards.js";

/** The integers in a range of numbers, or the first `limit` of them. */
export function integersOf(method: string, { from, to, until }: Range<unknown>, limit = Infinity): number[] {
  const start = Math.ceil(asNumber(method, from));
  const end = isNil(to) ? Math.ceil(asNumber(method, until ?? Infinity)) : Math.floor(asNumber(method, to)) + 1;
  const integers = new Array<number>(asLength(method, Math.min(Math.max(end - start, 0), limit)));
  for (let index = 0; index < integers.length; index++) integers[index] = start + index;
  return integers;
}
