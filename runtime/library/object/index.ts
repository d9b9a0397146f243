import { isEqual } from "../support/equality/is-equal.js";
import { wrongType } from "../support/errors/messages.js";
import { covers } from "../support/ranges/covers.js";
import { rangeIfAny } from "../support/ranges/shape.js";
import { implicitString } from "../support/values/conversions.js";
import { isHash, keysOf } from "../support/values/entries.js";
import { hasMethod, isIterable, isNil, unbox } from "../support/values/type-guards.js";
import type { Range, ToStr } from "../types.js";

/**
 * Returns whether the receiver is a substring of a string, equals a key of a plain object or `Map`, lies within a
 * range, or equals an item of another iterable, which is read no further than needed. Any other object is asked through
 * its `includes` method.
 *
 * @ruby in?
 * @difference A range is a plain object too, so its own keys, such as `"to"`, are in it. A range with no end
 *   is never exclusive.
 * @example
 * "ell".isIn("hello"); // true
 * (3).isIn({ from: 1, until: 5 }); // true
 * "id".isIn({ id: 7 }); // true
 * [1, 2].isIn([[1, 2], [3]]); // true
 * (1).isIn("123"); // throws TypeError
 */
export function isIn<T>(this: T, other: object | ([T] extends [ToStr] ? string : never)): boolean;
export function isIn(this: unknown, other: unknown): boolean {
  "use strict"; // A bundler may drop the module's, and a nullish receiver would then be the global object.
  const value = unbox(this);
  const container = unbox(other);
  if (typeof container === "string") {
    const text = implicitString("isIn", value);
    if (text === undefined) throw wrongType("isIn", "a string to look for in a string", value);
    return container.includes(text);
  }
  const range = rangeIfAny(container);
  if (range && isInRange(value, range)) return true;
  const items = isHash(container) ? keysOf(container) : container;
  if (isIterable(items)) {
    for (const item of items) if (isEqual(value, item)) return true;
    return false;
  }
  if (hasMethod(container, "includes")) return Boolean(container.includes(value));
  throw wrongType("isIn", "a string, a hash, a range, an iterable or an object with an includes method", other);
}

/**
 * Returns a function that hands its arguments to the receiver's `call` method. A function returns itself.
 *
 * @ruby to_proc
 * @example
 * const doubler = { factor: 2, call(n: number) { return n * this.factor; } };
 * [1, 2].map(doubler.toProc()); // [2, 4]
 */
export function toProc<Fn extends (...args: never[]) => unknown>(this: Fn): Fn;
export function toProc<Args extends unknown[], Result>(this: {
  call(...args: Args): Result;
}): (...args: Args) => Result;
export function toProc(this: unknown): unknown {
  if (typeof this === "function") return this;
  if (!hasMethod(this, "call")) throw wrongType("toProc", "a receiver with a call method", this);
  return (...args: unknown[]) => this.call(...args);
}

function isInRange(value: unknown, range: Range<unknown>): boolean {
  // Without any end, a string is more likely being looked for among the keys.
  return !(typeof value === "string" && isNil(range.from ?? range.to ?? range.until)) && covers(range, value);
}
