import type { PlainRecord } from "./type-guards.js";

export function hasOwnKey(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** The own enumerable keys: strings, then symbols. */
export function ownKeys(object: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) if (hasOwnKey(object, symbol)) keys.push(symbol);
  return keys;
}

/** Stores an own property, bypassing whatever is inherited, such as the `__proto__` setter. */
export function setOwn(object: object, key: PropertyKey, value: unknown): void {
  if (key in object && !Object.hasOwn(object, key)) {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (object as PlainRecord)[key] = value;
  }
}

/** A shallow copy with the same prototype, made without the constructor. */
export function copyObject<T extends object>(object: T): T {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype === Object.prototype ? { ...object } : Object.setPrototypeOf({ ...object }, prototype);
}

export function isPropertyKey(value: unknown): value is PropertyKey {
  return typeof value === "string" || typeof value === "number" || typeof value === "symbol";
}
