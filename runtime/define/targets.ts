import { getPrototypeOf } from "../dispatch/builtins.js";
import { isPrototypeInAnyRealm } from "../dispatch/realms.js";
import type { Guard } from "./types.js";

const OBJECT_PROTOTYPE = Object.prototype;

function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: object | null = getPrototypeOf(value);
  return prototype === OBJECT_PROTOTYPE || prototype === null || isPrototypeInAnyRealm(prototype);
}

/** The target for objects whose prototype is `null` or any realm's `Object.prototype`. */
export const PlainObject: Guard<Record<PropertyKey, unknown>> & { readonly isPlainObject: true } = {
  guard: isPlainObject,
  isPlainObject: true,
};

/** Fake timers put a subclass in the place of `Date`. A refinement of `Date` is meant for every date all the same. */
export function withoutFakeDate<T>(target: T): T {
  if (target !== globalThis.Date) return target;
  let prototype: object = Date.prototype;
  while (getPrototypeOf(getPrototypeOf(prototype))) prototype = getPrototypeOf(prototype)!;
  return prototype.constructor as T;
}

/**
 * A target for the values that pass a type guard. The guard never sees `null` or `undefined`.
 *
 * @example
 * const Sized = when((value: object): value is { size: number } => "size" in Object(value));
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard may declare any parameter type
export function when<Receiver>(guard: (value: any) => value is Receiver): Guard<Receiver> {
  if (typeof guard !== "function") throw new TypeError(`when() takes a function, but got ${typeof guard}.`);
  return { guard };
}
