import { isObject, isPlainObject } from "./type-guards.js";

/** Whether it is an instance of a program's own class: neither plain, nor a built-in or a subclass of one. */
export function isClassInstance(value: unknown): value is object {
  if (!isObject(value) || isPlainObject(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  if (!(Symbol.toStringTag in value)) return Object.prototype.toString.call(value) === "[object Object]";
  // Built-in and web classes have a read-only `Symbol.toStringTag`. A program's own class uses a getter or a field.
  for (let level: object | null = value; level; level = Object.getPrototypeOf(level)) {
    if (Object.getOwnPropertyDescriptor(level, Symbol.toStringTag)?.writable === false) return false;
  }
  return !(value instanceof Error || value instanceof Date || value instanceof RegExp);
}
