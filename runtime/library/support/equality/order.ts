import { describe } from "../errors/messages.js";
import { symbolName } from "../text/symbols.js";
import { isArray, isDate } from "../values/type-guards.js";
import { isEqual } from "./is-equal.js";
import { PairSet } from "./pair-set.js";

export type Order = -1 | 0 | 1;

/** The order of two numbers, strings, symbols, `Date`s or arrays. Other values have none, unless they are equal. */
export function orderOf(left: unknown, right: unknown): Order | undefined {
  if (isNumeric(left) && isNumeric(right)) {
    if (left < right) return -1;
    if (left > right) return 1;
    return Number.isNaN(left) === Number.isNaN(right) ? 0 : undefined;
  }
  if (typeof left === "string" && typeof right === "string") return orderOfTexts(left, right);
  if (typeof left === "symbol" && typeof right === "symbol") return orderOfTexts(symbolName(left), symbolName(right));
  if (isArray(left) && isArray(right)) return orderOfArrays(left, right);
  if (isDate(left) && isDate(right)) return orderOf(left.getTime(), right.getTime());
  return isEqual(left, right) ? 0 : undefined;
}

/** As `orderOf`, but throws if the values have no order. */
export function requireOrder(method: string, left: unknown, right: unknown): Order {
  const order = orderOf(left, right);
  if (order === undefined) throw new TypeError(`${method}: ${describe(left)} and ${describe(right)} have no order`);
  return order;
}

/** Whether `value` is greater than `other` (`direction` 1), or less (-1). */
export function isMoreExtreme(method: string, value: unknown, other: unknown, direction: 1 | -1): boolean {
  if (typeof value === "number" && typeof other === "number") {
    if (value < other) return direction === -1;
    if (value > other) return direction === 1;
  }
  return requireOrder(method, value, other) === direction;
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Compares by code point. `<` compares by UTF-16 unit, which puts an emoji before U+FF5E. */
export function orderOfTexts(left: string, right: string): Order {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) {
      return left.codePointAt(index)! < right.codePointAt(index)! ? -1 : 1;
    }
  }
  return Math.sign(left.length - right.length) as Order;
}

function orderOfArrays(left: unknown[], right: unknown[]): Order | undefined {
  const outer: [left: unknown[], right: unknown[], next: number][] = [];
  let entered: PairSet | undefined;
  for (let index = 0; ;) {
    if (index < left.length && index < right.length) {
      const mine = left[index];
      const theirs = right[index++];
      if (!isArray(mine) || !isArray(theirs)) {
        const order = orderOf(mine, theirs);
        if (order !== 0) return order;
      } else if (!(entered ??= new PairSet()).has(mine, theirs)) {
        entered.add(mine, theirs);
        outer.push([left, right, index]);
        [left, right, index] = [mine, theirs, 0];
      }
    } else if (left.length === right.length && outer.length > 0) {
      [left, right, index] = outer.pop()!;
    } else {
      return Math.sign(left.length - right.length) as Order;
    }
  }
}
