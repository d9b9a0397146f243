import type { Range } from "../../types.js";
import { asLength, asString } from "../errors/arguments.js";
import { wrongType } from "../errors/messages.js";
import { nameIfSymbol } from "../text/symbols.js";
import { isNil } from "../values/type-guards.js";
import { integersOf } from "./integers.js";
import { stringsBetween } from "./strings.js";

/** The items of a range of numbers, bigints, strings or symbols, or the first `limit` of them. */
export function itemsOf(method: string, range: Range<unknown>, limit = Infinity): unknown[] {
  const { from, to, until } = range;
  const end = to ?? until;
  if (isNil(from)) throw wrongType(method, "a range with a start", range);
  if (!isNil(end) && end !== Infinity && typeof end !== typeof from) {
    throw wrongType(method, "a range whose ends are of one type", range);
  }
  if (typeof from === "bigint") {
    const size = typeof end === "bigint" ? Number(end - from) + (isNil(to) ? 0 : 1) : Infinity;
    return Array.from({ length: asLength(method, Math.min(Math.max(size, 0), limit)) }, (_, at) => from + BigInt(at));
  }
  if (typeof from !== "string" && typeof from !== "symbol") return integersOf(method, range, limit);

  const last = isNil(end) ? undefined : asString(method, nameIfSymbol(end));
  const items: unknown[] = [];
  for (const text of stringsBetween(nameIfSymbol(from), last)) {
    if (items.length === limit || (text === last && isNil(to))) break;
    items.push(typeof from === "symbol" ? Symbol.for(text) : text);
  }
  return items;
}
