import { hasMethod, isArray, isNil, isObject } from "../values/type-guards.js";
import { nameIfSymbol } from "./symbols.js";

/** Ruby's `to_s`: nil is `""`, a symbol its name, an object its `toS()`, and anything else as `String` gives it. */
export function textOf(value: unknown): string {
  if (!isObject(value)) return isNil(value) ? "" : String(nameIfSymbol(value));
  if (hasMethod(value, "toS")) return String(value.toS());
  // `String` throws for an object without a prototype, and for an array that holds a symbol.
  if (!("toString" in value)) return "[object Object]";
  return isArray(value) && value.toString === Array.prototype.toString ? listOf(value, []) : String(value);
}

function listOf(array: readonly unknown[], ancestors: readonly unknown[]): string {
  if (ancestors.includes(array)) return "";
  return array.map((element) => (isArray(element) ? listOf(element, [...ancestors, array]) : textOf(element))).join();
}

/** Joins words as a list in a sentence. */
export function joinAsList(words: readonly string[], between: string, betweenTwo: string, beforeLast: string): string {
  return words.length < 3 ? words.join(betweenTwo) : words.slice(0, -1).join(between) + beforeLast + words.at(-1);
}
