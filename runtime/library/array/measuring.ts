import { meanOf } from "../support/arrays/mean.js";
import { isMoreExtreme } from "../support/equality/order.js";
import { describe, wrongType } from "../support/errors/messages.js";
import { symbolName } from "../support/text/symbols.js";
import { isPropertyKey } from "../support/values/own-properties.js";
import { isNil, type PlainRecord } from "../support/values/type-guards.js";

/** A property's type, or what it returns if it is a method. */
export type PropertyResult<Member> = Member extends (...args: never[]) => infer Result ? Result : Member;

/**
 * Returns the greatest value, not the element, that `key` gives: a property, a method to call, or a function of the
 * element. A symbol that is no key names one by its description. An element without the property is a `TypeError`.
 *
 * @ruby maximum
 * @example
 * [{ age: 31 }, { age: 47 }].maximum("age"); // 47
 * [-5, 3].maximum(Math.abs); // 5
 * [].maximum("age"); // undefined
 */
export function maximum<T, Key extends keyof T>(this: readonly T[], key: Key): PropertyResult<T[Key]> | undefined;
export function maximum<T, U>(this: readonly T[], key: (element: T) => U): U | undefined;
export function maximum(this: readonly unknown[], key: symbol): unknown;
export function maximum(this: readonly unknown[], key: unknown): unknown {
  return extremeBy("maximum", this, key, 1);
}

/**
 * Returns the arithmetic mean, or 0 for an empty array. An element that is no number is a `TypeError`.
 *
 * @ruby mean
 * @example
 * [1, 2, 6].mean(); // 3
 * [].mean(); // 0
 */
export function mean(this: readonly number[]): number {
  return this.length === 0 ? 0 : meanOf("mean", this);
}

/**
 * Returns the least value, not the element, that `key` gives: a property, a method to call, or a function of the
 * element. A symbol that is no key names one by its description. An element without the property is a `TypeError`.
 *
 * @ruby minimum
 * @example
 * ["three", "two"].minimum("length"); // 3
 * ["b", "a"].minimum("toUpperCase"); // "A"
 */
export function minimum<T, Key extends keyof T>(this: readonly T[], key: Key): PropertyResult<T[Key]> | undefined;
export function minimum<T, U>(this: readonly T[], key: (element: T) => U): U | undefined;
export function minimum(this: readonly unknown[], key: symbol): unknown;
export function minimum(this: readonly unknown[], key: unknown): unknown {
  return extremeBy("minimum", this, key, -1);
}

function extremeBy(method: string, elements: readonly unknown[], key: unknown, direction: 1 | -1): unknown {
  if (typeof key !== "function" && !isPropertyKey(key)) throw wrongType(method, "a key or a function", key);
  if (elements.length === 0) return undefined;
  const valueOf = typeof key === "function" ? key : (element: unknown) => read(method, element, key);
  let best: unknown = valueOf(elements[0]);
  for (let index = 1; index < elements.length; index++) {
    const value: unknown = valueOf(elements[index]);
    if (isMoreExtreme(method, value, best, direction)) best = value;
  }
  return best ?? undefined;
}

function read(method: string, element: unknown, key: PropertyKey): unknown {
  const object: object = typeof element === "object" && element !== null ? element : Object(element);
  const name = typeof key === "symbol" && !(key in object) ? symbolName(key) : key;
  if (isNil(element) || !(name in object)) {
    throw new TypeError(`${method}: ${describe(element)} has no property ${describe(key)}`);
  }
  const member = (element as PlainRecord)[name];
  return typeof member === "function" ? member.call(element) : member;
}
