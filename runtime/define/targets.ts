import { isPrototypeInAnyRealm } from "../dispatch/realms.js";
import type { Guard } from "./types.js";

function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || isPrototypeInAnyRealm(prototype, Object);
}

/** The target for objects whose prototype is `null` or any realm's `Object.prototype`. */
export const PlainObject: Guard<Record<PropertyKey, unknown>> & { readonly isPlainObject: true } = {
  guard: isPlainObject,
  isPlainObject: true,
};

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
