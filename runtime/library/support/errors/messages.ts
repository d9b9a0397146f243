import { isArray, isObject, isPlainObject } from "../values/type-guards.js";

const MAX_TEXT_LENGTH = 60;
const MAX_ITEMS = 5;

/** A short description of a value for an error message. It runs none of the value's own code. */
export function describe(value: unknown, isNested = false): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value);
  if (isArray(value)) return `[${isNested ? "…" : list(value, (element) => describe(element, true))}]`;
  if (!isPlainObject(value)) return `an instance of ${Object.getPrototypeOf(value).constructor?.name || "a class"}`;
  const entry = (key: string): string =>
    `${key}: ${describe(Object.getOwnPropertyDescriptor(value, key)?.value, true)}`;
  return `{${isNested ? "…" : list(Object.keys(value), entry)}}`;
}

function list<T>(items: readonly T[], show: (item: T) => string): string {
  return items.slice(0, MAX_ITEMS).map(show).join(", ") + (items.length > MAX_ITEMS ? ", …" : "");
}

export function wrongType(method: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${method}: expected ${expected}, got ${describe(value)}`);
}

export function outOfRange(method: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${method}: expected ${expected}, got ${describe(value)}`);
}

export function cyclic(method: string, value: unknown): RangeError {
  return new RangeError(`${method}: ${describe(value)} contains itself`);
}
