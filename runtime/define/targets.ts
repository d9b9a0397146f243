import { getOwnPropertyDescriptor, getPrototypeOf, ownKeys } from "../dispatch/builtins.js";
import { isBuiltIn, isPrototypeInAnyRealm } from "../dispatch/realms.js";
import type { Guard } from "./types.js";

const OBJECT_PROTOTYPE = Object.prototype;

function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = getPrototypeOf(value);
  return prototype === OBJECT_PROTOTYPE || inheritsNothing(prototype);
}

function inheritsNothing(prototype: object | null): boolean {
  while (prototype && !isPrototypeInAnyRealm(prototype)) {
    if (!isEmpty(prototype)) return false;
    prototype = getPrototypeOf(prototype);
  }
  return true;
}

/** A class's prototype is never empty. That of `process.env` has a constructor too, but a built-in one with no name. */
function isEmpty(prototype: object): boolean {
  const constructor: unknown = getOwnPropertyDescriptor(prototype, "constructor")?.value;
  if (typeof constructor === "function" && (constructor.name !== "" || !isBuiltIn(constructor))) return false;
  return ownKeys(prototype).length === (constructor ? 1 : 0);
}

/** The target for objects that inherit nothing but the members of `Object`, such as literals and parsed JSON. */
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

/** For compiled code: a global class, or one with no instances where the platform lacks it, as a server lacks `Element`. */
export function ifPresent(getTarget: () => unknown): unknown {
  try {
    return getTarget() ?? class {};
  } catch (error) {
    if (error instanceof ReferenceError) return class {};
    throw error;
  }
}
