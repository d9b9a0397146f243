import { copyElements, mapElements } from "../support/arrays/elements.js";
import { flattenElements } from "../support/arrays/flatten.js";
import { asImplicitString } from "../support/errors/arguments.js";
import { inspectValue } from "../support/text/inspect.js";
import { textOf } from "../support/text/to-text.js";
import { implicitString } from "../support/values/conversions.js";
import type { ToStr } from "../types.js";

export { inspect as toS };

/**
 * Returns the array in Ruby's notation, with `[...]` where it contains itself. An element with an `inspect` method is
 * written by that.
 *
 * @ruby inspect, to_s
 * @example
 * [1, "a", null, Symbol("b"), { c: true }].inspect(); // '[1, "a", nil, :b, {"c"=>true}]'
 */
export function inspect(this: readonly unknown[]): string {
  return inspectValue(this);
}

/**
 * Joins the elements, and those of nested arrays, with `separator` (`""`). Nil is written as nothing, and a symbol as
 * its description. A cycle is a `RangeError`.
 *
 * @ruby join
 * @example
 * [1, [2, [3]], null].joinDeep("-"); // "1-2-3-"
 */
export function joinDeep(this: readonly unknown[], separator?: ToStr | null): string {
  const between = asImplicitString("joinDeep", separator ?? "");
  const leaves = flattenElements("joinDeep", this, Infinity, (flat) => flat.push(""));
  return mapElements(leaves, (leaf) => implicitString("joinDeep", leaf) ?? textOf(leaf)).join(between);
}

/**
 * Returns the receiver, or a plain copy of an instance of a subclass.
 *
 * @ruby to_a
 * @example
 * class Stack extends Array<number> {}
 * Stack.of(1, 2).toA() instanceof Stack; // false
 */
export function toA<T>(this: T[]): T[];
export function toA<T>(this: readonly T[]): readonly T[];
export function toA<T>(this: readonly T[]): readonly T[] {
  // In any realm, `Array.prototype` is itself an array, and a subclass's prototype is not.
  return Array.isArray(Object.getPrototypeOf(this)) ? this : copyElements(this);
}

/**
 * Returns the receiver.
 *
 * @ruby to_ary
 * @example
 * const list = [1, 2];
 * list.toAry() === list; // true
 */
export function toAry<A extends readonly unknown[]>(this: A): A {
  return this;
}
